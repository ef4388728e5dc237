import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { configure, loadConfiguration, parseConfiguration } from "../../../host/config/load";
import { scratch } from "../../support/cli";

const CLEAN =
  "board: espruino-rp2040\npos: { dialect: escpos }\nidle:\n  messages: [Grüße]\ndisplays:\n  - type: horter\n    i2c: 0x60\n";

function errorOf(text) {
  try {
    parseConfiguration(text, "till.yaml");
  } catch (error) {
    expect(error.code).toBe("BAD_CONFIGURATION");
    return error.message;
  }
  throw new Error("It was accepted");
}

const withDisplays = (...displays) =>
  `board: espruino-rp2040\npos:\ndisplays:\n${displays.map((display) => `  - { ${display} }\n`).join("")}`;

test("an adapter takes ten HD44780s, and says what to do about an eleventh", () => {
  const addresses = [0x20, 0x21, 0x22, 0x23, 0x24, 0x25, 0x26, 0x27, 0x38, 0x39, 0x3a];
  const lcds = addresses.map((address) => `type: hd44780, i2c: ${address}`);
  expect(parseConfiguration(withDisplays(...lcds.slice(1)), "till.yaml").displays).toHaveLength(10);
  expect(errorOf(withDisplays(...lcds))).toMatch(/at most 10 entries. Use a second adapter/);
});

test.each([
  ["espruino-rp2040", ["Serial1 D0 D1", "Serial2 D4 D5"], "I2C1 D9 D8"],
  ["espruino-pico", ["Serial1 B6 B7", "Serial2 A2 A3"], "I2C1 B8 B9"],
  ["espruino-esp32", ["Serial2 D4 D5", "Serial3 D17 D16"], "I2C1 D22 D21"],
])("%s has default pins that do not clash", (board, uarts, i2c) => {
  const { ports, bus } = configure({
    board,
    pos: {},
    displays: [{ type: "cdp" }, { type: "horter", i2c: 0x60 }],
  });
  expect([
    ports.map(({ name, tx, rx }) => `${name} ${tx} ${rx}`),
    `${bus.name} ${bus.scl} ${bus.sda}`,
  ]).toEqual([uarts, i2c]);
});

test("a device that names its port gets it, whatever its place", () => {
  expect(
    parseConfiguration(withDisplays("type: cdp, port: serial1"), "").ports.map(({ name }) => name),
  ).toEqual(["Serial2", "Serial1"]);
});

test.each([
  ["0x60", 0x30],
  ["0x6E", 0x37],
  ["0x37", 0x37],
  ["98", 0x31],
  ['"0x64"', 0x32],
])("the address %s goes on the bus as %i", (given, address) => {
  expect(parseConfiguration(withDisplays(`type: horter, i2c: ${given}`), "").displays[0].address).toBe(
    address,
  );
});

describe("an error gives the line, the cause and the remedy", () => {
  test.each([
    [
      CLEAN.replace("rp2040", "rp204"),
      /^till.yaml:1: board cannot be "espruino-rp204". Did you mean espruino-rp2040\?/,
    ],
    [
      CLEAN.replace("dialect", "dialekt"),
      /^till.yaml:2: pos.dialekt is not a setting. Did you mean dialect\?/,
    ],
    [
      CLEAN.replace("dialect: escpos", "baud: fast"),
      /^till.yaml:2: pos.baud must be a whole number from 300 to 921600/,
    ],
    [CLEAN.replace("dialect: escpos", "size: 40x4"), /^till.yaml:2: pos.size cannot be 40x4.*80 cells/],
    [CLEAN.replace("0x60", "0x61"), /^till.yaml:7: displays\[0\].i2c .*read address: use 0x60/],
    [CLEAN.replace("0x60", "60"), /^till.yaml:7: .*Did you mean 0x60\?/],
    [CLEAN.replace("0x60", "0x27"), /^till.yaml:7: .*0x60 to 0x6E/],
    [CLEAN.replace("    i2c", "\ti2c"), /^till.yaml:7: This is not valid YAML: .*Indent with spaces/],
    [
      CLEAN.replace("escpos", "escpos, baud:19200"),
      /^till.yaml:2: A setting here has no space after its colon/,
    ],
    [`${CLEAN}board: host\n`, /^till.yaml:8: This is not valid YAML: Map keys must be unique/],
    [`version: 2\n${CLEAN}`, /^till.yaml:1: version is not 1.*Update polebridge/],
    ["", /^till.yaml:1: board is missing. Use one of/],
    ["- a list", /^till.yaml:1: The configuration must have settings such as/],
    [
      withDisplays("type: cdp, size: 20x4"),
      /^till.yaml:4: displays\[0\].size cannot be 20x4 for cdp.*20x2, 16x2/,
    ],
    [withDisplays("type: mcrs232a, size: 40x4"), /:4: .*8 to 20 in 4/],
    [withDisplays("type: cdp, i2c: 0x60"), /:4: displays\[0\].i2c is for horter and hd44780 only/],
    [withDisplays("type: cdp, baud: 2400"), /:4: .*Use one of: 9600/],
    [withDisplays("type: horter, frameGapUs: 5000"), /:4: .*below the 10000/],
    [withDisplays("type: horter, byteGapUs: 4000"), /:4: .*could end a transmission/],
    [
      withDisplays("type: horter, i2c: 0x62", "type: horter, i2c: 0x31"),
      /:5: displays\[1\].i2c is 0x62 .*as for displays\[0\]/,
    ],
    [
      withDisplays("type: cdp", "type: cd109"),
      /:5: displays\[1\] needs a UART.*Serial1 for pos, Serial2 for displays\[0\]/,
    ],
    [withDisplays("type: cdp, port: Serial3"), /:4: .*no such port.*Serial1, Serial2/],
    [withDisplays("type: cdp, tx: D0"), /:4: .*Serial2 does not reach that pin. Use one of: D4, D8, D20/],
    [
      withDisplays("type: cdp, tx: D8", "type: horter, i2c: 0x60"),
      /i2c.sda is D8, which displays\[0\].tx uses too. Use one of/,
    ],
    [withDisplays("type: cdp, shows: scans"), /:4: .*there is no `scanner`/],
    [withDisplays("type: cdp, pages: [{ product: '4006381333931' }]"), /:4: .*needs a price list/],
    ["board: espruino-pico\nscanner:\ndisplays: [{ type: cdp }]", /:2: scanner needs a price list/],
  ])("case %#", (text, message) => expect(errorOf(text)).toMatch(message));

  test("for every problem at once", () => {
    expect(errorOf(withDisplays("type: cdp, size: 8x1", "type: horter, i2c: 1")).split("\n")).toHaveLength(2);
  });
});

test.each([
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["Windows line ends", Buffer.from(CLEAN.replaceAll("\n", "\r\n"))],
  ["old Mac line ends", Buffer.from(CLEAN.replaceAll("\n", "\r"))],
  ["UTF-16", iconv.encode(CLEAN, "utf16le", { addBOM: true })],
  ["UTF-16 big-endian with no mark", iconv.encode(CLEAN, "utf16be")],
  ["UTF-8 with a stray byte", Buffer.concat([Buffer.from(`${CLEAN}# caf`), Buffer.of(0xe9)])],
  ["no-break spaces", Buffer.from(CLEAN.replaceAll(" ", "\u00a0"))],
  ["Windows-1252", iconv.encode(CLEAN, "cp1252")],
  [
    "names in capitals and an empty key",
    Buffer.from(`${CLEAN.replace("horter", "Horter").replace("escpos", "ESCPOS")}    size:\n`),
  ],
])("a file with %s reads like a clean one", (_name, contents) => {
  expect(loadConfiguration(scratch()("till.yaml", contents)).settings).toEqual(
    parseConfiguration(CLEAN, "").settings,
  );
});

test("a file beyond the limit is refused", () => {
  expect(() => loadConfiguration(scratch()("till.yaml", "#".repeat(2 ** 20 + 1)))).toThrow(/limit of 1 MB/);
});

test.each(["&x", "#x"])("a token of %s, which YAML reads as none, gets a warning", (token) => {
  const warnings = [];
  const text = `board: host\nhttp:\n  token: ${token}\ndisplays: [{ type: cdp, port: a }]\n`;
  parseConfiguration(text, "till.yaml", (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringMatching(/^till.yaml:3: http.token is empty.*quotes/)]);
});
