import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detect, SAMPLE_BYTES, sampleOf } from "../../../../host/capture/analysis/detect";
import { withMeasuredLine } from "../../../../host/capture/analysis/measured-line";
import { posSettingsOf } from "../../../../host/capture/analysis/pos-settings";
import { SALES } from "../../../support/sales";
import { saleScreen, tillBytes } from "../../../support/tills";
import { bytes, traffic, TRAFFIC_NAMES } from "../../../support/traffic";

const look = (...steps) => detect(steps, posSettingsOf({}));
const sale = (dialect) =>
  Buffer.concat(Array.from({ length: 8 }, (_, n) => tillBytes(dialect, saleScreen(n))));

/** What a UART reads when it runs at `ratio` times the sender's rate. */
function misread(sent, ratio) {
  const bits = [...sent].flatMap((byte) => [
    0,
    ...Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1),
    1,
  ]);
  const read = [];
  for (let start = 0; start < bits.length; start++) {
    if (bits[start] === 1 || bits[start - 1] === 0) continue;
    const level = (bit) => bits[Math.floor(start + (bit + 1.5) / ratio)] ?? 1;
    read.push([0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, bit) => byte + (level(bit) << bit), 0));
    start = Math.floor(start + 9.5 / ratio);
  }
  return Uint8Array.from(read);
}

test.each(TRAFFIC_NAMES)("finds the dialect of %s", async (name) => {
  const { dialect, steps } = traffic(name);
  expect(await look(...steps.map(({ bytes }) => bytes))).toMatchObject({ verdict: "found", dialect });
});

test.each([
  "escpos",
  "cd5220",
  "logic-controls",
  "aedex",
  "utc",
  "text",
  "cd109",
  "mcrs232a",
  "horter",
  "bd202",
  "vt100",
  "adm787",
])("finds %s in a sale", async (dialect) =>
  expect(await look(sale(dialect))).toMatchObject({ verdict: "found", dialect }),
);

test.each([
  ["cdp", "<1B 56 0C>Total<1F 24 01 02>1.00"],
  ["cd109", "<1B 3D 02 0C 0B 1B>QA12.50   <0D>"],
  ["escpos", `<0C>Total<1F 24 01 02>1.00<1B 3D 01>${"A line of the receipt<0A>".repeat(20)}<1B 3D 02>`],
  ["text", "<8C AE AB AE AA AE> 89.90<0D 0A 88 E2 AE A3 AE> 89.90<0D 0A>"],
])("finds %s in %s", async (dialect, input) => {
  expect(await look(bytes(input))).toMatchObject({ verdict: "found", dialect });
});

test("gives reasons, and names the dialects that read alike", async () => {
  const { reason, ranking } = await look(sale("logic-controls"));
  expect(reason).toContain("utc");
  expect(ranking[0].reasons[0]).toContain('16 x "Cursor to a cell, as two digits"');
  expect(ranking.find(({ dialect }) => dialect === "cd109").reasons[1]).toMatch(
    /^\d+ unknown bytes, first 11/,
  );
});

test.each([
  "",
  "Hello",
  "Only text, and no commands at all",
  "<0C>",
  "Whole milk<10 14>Subtotal<0D 0A>Rye bread<0D 0A>Total<10 28>",
])("cannot tell from %j", async (input) => {
  const detection = await look(bytes(input));
  expect(detection.verdict).toBe("undecided");
  expect(detection.dialect).toBeUndefined();
});

const SOUND = {
  "bare digits": ["<0C 0D 01 0D 80 0D 18 0D>00000<0C 0D 01 0D>12.5", "cd109"],
  "Partner's lamps": ["<1B 73 03 01 1B>QA3.50<0D>", "cd109"],
  "Ejeton's lamps": ["2<1B>QA3.50<0D>", "cd109"],
  "eFuture's Wincor": ["<1B>[2J<1B>[1;0HTea<1B>[2;0H1.20", "vt100"],
  "an ADM's second row": ["<0F>Total 1.20<0D 1E>Paid<0D 1F>5.00<0D>", "adm787"],
  "UTC's erasing": ["<10 00>Tea<18 10 14>Total 1.20<18>", "utc"],
  Chromis: ["<1B 3D 02 0C 0B>Tea                 Total           1.20", "escpos"],
  "a greeting in Russian": [
    "<0C 1B 74 11 91 AF A0 E1 A8 A1 AE 20 A7 A0 20 AF AE AA E3 AF AA E3 20 20 84 AE A1 E0 AE 20 AF AE A6 A0 AB AE A2 A0 E2 EC>",
    "escpos",
  ],
  "UTC's clear": ["<1E>Tea 1.20<10 14>Total 1.20", "utc"],
  "an NCR": ["<1B 02>Tea<1B 13 14>Total 1.20", undefined],
  "an NCR in Russian": ["<1B 22 1B 02 97 A0 A9 1B 13 14 88 E2 AE A3 AE> 120", undefined],
  "a POS7300": ["<1B>FATea<0D 1B>FBTotal 1.20<0D>", undefined],
  "an ICD2002": ["<1B>UTea<0D 1B>DTotal 1.20<0D>", undefined],
};

test.each(Object.keys(SOUND))(
  "%s is no fault of the line, and is found only if it reads cleanly",
  async (name) => {
    const [input, dialect] = SOUND[name];
    const detection = await look(bytes(input.repeat(6)));
    expect([detection.verdict, detection.dialect]).toEqual([dialect ? "found" : "undecided", dialect]);
  },
);

test("a dialect in which 14.15 becomes 14.155 is not found", async () => {
  const preamble = "<1B 28 74 03 00 01 01 00 1B 74 01 0D>";
  const messages = ["1 Steak        12.95TOTAL $        12.95", "1 Tea           1.2TOTAL $        14.15"];
  expect(await look(bytes("<0C>"), ...messages.map((text) => bytes(`${preamble}${text}`)))).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("logic-controls"),
  });
});

test("a capture may begin and end inside a command", async () => {
  expect(await look(sale("cd5220").subarray(1, -3))).toMatchObject({ verdict: "found", dialect: "cd5220" });
});

test.each([
  ["text", "utf8", Buffer.from("Молоко 89.90\nИтого к оплате 89.90\n".repeat(3))],
  ["escpos", "utf8", Buffer.from("\x1fC\0\f牛奶\x1f$\x01\x02合计 ¥12".repeat(3))],
  ["escpos", "gb18030", bytes("<0C>Tea<1F 24 01 02>Total <81 30 84 35>12.50")],
  ["escpos", undefined, bytes("<0C 1B 74 13>K<84>se<1F 24 01 02>Total <D5>12.50")],
])("finds %s, and that its encoding is %s", async (dialect, encoding, sent) => {
  const detection = await look(sent);
  expect([detection.dialect, detection.encoding]).toEqual([dialect, encoding]);
  expect(detection.reason.includes(`pos.encoding: ${encoding}`)).toBe(encoding !== undefined);
});

test.each([
  "1B 40 0C 54 6F 74 61 6C 20 31 32 2E 35 30\r\n1f 24 01 02\r\n",
  "1b400c546f74616c2031322e3530\n",
  "0x1B, 0x40, 0x0C, 0x54, 0x6F, 0x74, 0x61, 0x6C, 0x20\n",
  "\\x1b\\x40\\x0c\\x54\\x6f\\x74\\x61\\x6c",
  "00000000: 1b40 0c54 6f74 616c 2031 322e 3530 1f24  .@.Total 12.50.$\n",
  "00000000  1b 40 0c 54 6f 74 61 6c  20 31 32 2e 35 30 1f 24  |.@.Total 12.50.$|\n00000010\n",
])("says that %j is a listing", async (text) => {
  expect(await look(Buffer.from(text))).toMatchObject({
    verdict: "undecided",
    reason: expect.stringContaining("hexadecimal listing"),
  });
});

test("lines of whole amounts are no listing", async () => {
  expect(await look(Buffer.from("1250\r\n4800\r\n12\r\n990000\r\n2000\r\n"))).toMatchObject({
    dialect: "text",
  });
});

test("finds no dialect in noise", async () => {
  for (const noise of fc.sample(fc.noBias(fc.uint8Array({ minLength: 100, maxLength: 1000, size: "max" })), {
    seed: 11,
    numRuns: 12,
  }))
    expect((await look(noise)).verdict).not.toBe("found");
});

const recording = (name) => Buffer.concat(traffic(name).steps.map(({ bytes }) => bytes));

describe.each([
  ...["escpos", "aedex", "mcrs232a"].map((dialect) => [dialect, sale(dialect)]),
  ...["pyposdisplay-bixolon-checkout", "made-dsp800-checkout"].map((name) => [name, recording(name)]),
])("%s", (_, sent) => {
  test.each([
    [4, "lower"],
    [2, "lower"],
    [0.5, "higher"],
    [0.25, "higher"],
  ])("read at %d times its rate is a wrong baud rate", async (ratio, advice) => {
    expect(await look(misread(sent, ratio))).toMatchObject({
      verdict: "wrong-baud",
      reason: expect.stringContaining(`Try a ${advice}`),
    });
  });
});

test("seven data bits with even parity are told from a wrong rate", async () => {
  const withParity = sale("escpos").map(
    (byte) => byte + 128 * (byte.toString(2).replaceAll("0", "").length % 2),
  );
  expect(await look(withParity)).toMatchObject({
    verdict: "wrong-format",
    reason: expect.stringContaining("parity=even"),
  });
});

test.each([
  ["odd", 0, "8O1"],
  ["even", 1, "8E1"],
])("eight data bits with %s parity are not blamed on the rate", async (parity, ones, name) => {
  // A port without parity drops each byte whose parity bit is 0.
  const left = sale("escpos").filter((byte) => byte.toString(2).replaceAll("0", "").length % 2 === ones);
  expect(await look(left)).toMatchObject({
    verdict: "wrong-format",
    reason: expect.stringContaining(`sends ${name}. Try --pos dataBits=8 --pos parity=${parity}`),
  });
});

test.each(["csharp-vn", "ecopos-ph"])(
  "%s moves the cursor with LF and CR, and is no plain text",
  async (name) => {
    const { steps } = SALES.find((sale) => sale.name === name);
    expect(await look(...steps.map(({ bytes }) => bytes))).toMatchObject({
      verdict: "found",
      dialect: "escpos",
    });
  },
);

describe("with an adapter", () => {
  const USUAL = { baud: 9600, parity: "none", dataBits: 8 };

  test("it names the rate and the format that were found, or that have proved right", async () => {
    const detection = await look(sale("escpos"));
    const found = { baud: 2400, parity: "even", dataBits: 7 };
    expect(withMeasuredLine(detection, found, undefined)).toMatchObject({
      dialect: "escpos",
      line: found,
      reason: expect.stringContaining("2400 baud, 7E1."),
    });
    expect(withMeasuredLine(detection, undefined, USUAL).reason).toContain("9600 baud, 8N1.");
    expect(withMeasuredLine(await look(bytes("Hello")), undefined, USUAL).line).toBeUndefined();
  });

  test.each([
    [{ baud: 19_200 }, "wrong-baud"],
    [{ parity: "odd" }, "wrong-format"],
  ])("a measurement of %j overrules the bytes", async (sent, verdict) => {
    const found = { ...USUAL, ...sent, differs: true, text: "The words." };
    for (const sample of [[], [sale("escpos")]])
      expect(withMeasuredLine(await look(...sample), found, USUAL)).toMatchObject({
        verdict,
        reason: "The words.",
        line: sent,
      });
  });
});

test("takes only a sample of an endless capture", async () => {
  function* endless() {
    for (;;) yield new Uint8Array(1000);
  }
  expect((await sampleOf({ steps: [[new Uint8Array(5)], endless()] })).map(({ length }) => length)).toEqual([
    5,
    SAMPLE_BYTES - 5,
  ]);
});
