import { expect, test } from "vitest";
import { BOARDS } from "../../../boards/index";
import { configure } from "../../../host/config/load";
import { partsOf } from "../../../host/setup/connections";
import { wiringDiagram } from "../../../host/setup/diagram";
import { bridgesOf } from "../../../host/displays/horter/bus";
import { pinTable } from "../../../host/setup/pin-table";
import { warningsOf } from "../../../host/setup/warnings";

const ON_BUS = { type: "horter", i2c: 0x60 };
const setUp = (board, displays, more = { pos: {} }) => configure({ board, displays, ...more });
const table = (configuration) => pinTable(configuration).join("\n");

const TOPICS = {
  shifter: /MAX3232/,
  cd109: /CD109 takes 12 V.*pin 9/,
  bd202: /BD-202.*power on DB9 pin 9/,
  midas: /MCRS232A/,
  fiveVolts: /I2C bus runs at 5 V/,
  jumperOpen: /leave jumper 1 open/,
  jumperFitted: /fit jumper 1/,
};

test.each([
  ["espruino-rp2040", { type: "cdp" }, ["shifter"]],
  ["espruino-rp2040", { type: "cd109" }, ["shifter", "cd109"]],
  ["espruino-rp2040", { type: "bd202" }, ["shifter", "bd202"]],
  ["espruino-esp32", { type: "bd202-escpos" }, ["shifter", "bd202"]],
  ["espruino-pico", { type: "mcrs232a" }, ["shifter", "midas"]],
  ["espruino-rp2040", { type: "horter" }, ["shifter", "jumperFitted"]],
  ["espruino-rp2040", ON_BUS, ["fiveVolts", "jumperOpen"]],
  ["espruino-pico", ON_BUS, ["jumperOpen"]],
  ["host", { type: "cd109" }, ["cd109"]],
  ["host", { type: "cdp" }, []],
])("%s with %j warns of %j alone", (board, display, topics) => {
  const warnings = warningsOf(setUp(board, [display], {}));
  expect(warnings.map((text) => Object.keys(TOPICS).find((topic) => TOPICS[topic].test(text)))).toEqual(
    topics,
  );
});

test.each(Object.keys(BOARDS).filter((name) => name !== "host"))("%s gets its own pins", (board) => {
  const configuration = setUp(board, [ON_BUS]);
  const { ports, bus } = configuration;
  for (const text of [table(configuration), wiringDiagram(configuration)]) {
    for (const [signal, pin] of Object.entries({ RX: ports[0].rx, SCL: bus.scl, SDA: bus.sda }))
      expect(text).toMatch(new RegExp(`\\b${pin}(, pin \\d+)? \\(${signal}\\)`));
    expect(text).not.toMatch(/undefined|NaN|\(TX\)/);
  }
});

test("transmit goes to receive, on the pins that were chosen", () => {
  const text = table(
    setUp("espruino-rp2040", [{ type: "bd202", tx: "D20", rx: "D21" }], { pos: { dialect: "bd202" } }),
  );
  expect(text).toMatch(/D0 \(TX\) +-->.*--> +RX, DB9 pin 2/);
  expect(text).toMatch(/D1 \(RX\) +<--.*<-- +TX, DB9 pin 3/);
  expect(text).toMatch(/D20 \(TX\) +-->.*--> +RX, DB9 pin 3/);
  expect(text).toMatch(/D21 \(RX\) +<--.*<-- +TX, DB9 pin 2/);
});

test("the pins of rp2040 have only their printed names", () => {
  const text = table(setUp("rp2040", [{ type: "cdp", tx: "D4" }]));
  expect(text).toMatch(/UART1, 9600 8N1[^]* GP4, pin 6 \(TX\)/);
  expect(text).not.toMatch(/\bD\d|Serial\d/);
});

test("a till on USB needs one cable, and no supply or RS-232 level shifter", () => {
  const configuration = setUp("rp2040", [ON_BUS], { pos: { port: "usb" } });
  expect(table(configuration)).toMatch(/Micro-USB socket +<-> +Any USB socket/);
  expect(partsOf(configuration)).toContain("1 x USB data cable from the till to the Micro-USB socket");
  for (const text of [table(configuration), wiringDiagram(configuration)])
    expect(text).not.toMatch(/MAX3232|DB9|USB supply|undefined|NaN/);
});

test("the solder bridges are those of the manual's table", () => {
  const closed = [96, 98, 100, 102, 104, 106, 108, 110].map((address) =>
    bridgesOf(address / 2).replace(/\D/g, ""),
  );
  expect(closed).toEqual(["", "1", "2", "12", "4", "14", "24", "124"]);
});

test("each of eight displays is listed and drawn with its bridges", () => {
  const addresses = [0, 1, 2, 3, 4, 5, 6, 7].map((index) => 0x30 + index);
  const configuration = setUp(
    "espruino-rp2040",
    addresses.map((i2c) => ({ type: "horter", i2c })),
  );
  for (const text of [
    table(configuration),
    wiringDiagram(configuration).replace(/<\/text>\n<text[^>]*fill[^>]*>/g, " "),
  ])
    expect(text.match(/(?<=Address: ).*?(open|closed)/g)).toEqual(addresses.map(bridgesOf));
});

test("a port's name stays text in the diagram", () => {
  const diagram = wiringDiagram(setUp("host", [{ type: "cdp", port: '<script>&"\x01' }]));
  expect(diagram).toContain("&#60;script&#62;&#38;&#34;\ufffd");
  expect(diagram).not.toContain("<script");
});

test("every shifter and display has power, on the pins that the board has printed", () => {
  const text = table(setUp("espruino-rp2040", [ON_BUS, { type: "mcrs232a" }]));
  for (const row of [
    /Power: 5 V on its Micro-USB/,
    /3V3, pin 36 +--- +VCC \(16\)$/m,
    /GP1, pin 2 = D1 \(RX\) +<-- +R1OUT \(12\) \| R1IN \(13\) +<-- +TX, DB9 pin 3/,
    /GP4, pin 6 = D4 \(TX\) +--> +T1IN \(11\) \| T1OUT \(14\) +--> +RX, pin 2/,
    /GND, pin 8 +--- +GND \(15\) +--- +GND, pin 4/,
    /VBUS, pin 40 +--- +Power, 5 V on pin 1/,
    /3V3, pin 36 +--- +LV$/m,
    /GP9, pin 12 = D9 \(SCL\) +--> +LV1 \| HV1 +--> +SCL/,
    /VBUS, pin 40 +--- +HV +--- +5 V/,
  ])
    expect(text).toMatch(row);
});

test("a supply that is not the board's never touches the board", () => {
  const onBus = [0x60, 0x62, 0x64].map((i2c) => ({ type: "horter", i2c }));
  const text = table(setUp("espruino-rp2040", [...onBus, { type: "bd202" }]));
  expect(text).toMatch(/Supply of 9 to 12 V, 1 A +--- +Power, DB9 pin 9/);
  expect(text).toMatch(/Supply of 5 V, 1 A +--- +HV +--- +5 V/);
  expect(text).not.toContain("VBUS");
});

test.each(["espruino-rp2040", "host"])("on %s a till, and only a till, gets handshake bridges", (board) => {
  for (const show of [table, wiringDiagram]) {
    expect(show(setUp(board, [ON_BUS]))).toMatch(
      /DTR, DB9 pin 4.*DSR, DB9 pin 6.*RTS, DB9 pin 7.*CTS, DB9 pin 8/s,
    );
    expect(show(setUp(board, [{ type: "bd202" }], {}))).not.toContain("DSR");
  }
});

test.each([
  [
    "espruino-rp2040",
    ["2 x RS-232 level shifter", "1 x DB9 female plug", "1 x DB9 male plug", "2 x Straight"],
  ],
  ["host", ["2 x USB serial cable", "1 x Crossed (null-modem) DB9 cable, female to female", "1 x Straight"]],
])("the parts for a till and a BD-202 on %s", (board, parts) => {
  expect(partsOf(setUp(board, [{ type: "bd202" }]))).toEqual(
    expect.arrayContaining(
      [...parts, "1 x Supply of 9 to 12 V"].map((part) => expect.stringContaining(part)),
    ),
  );
});

test.each([
  ["espruino-rp2040", "GP13", "D13"],
  ["espruino-rp2040", "gpio17", "D17"],
  ["espruino-esp32", "IO18", "D18"],
  ["nodemcu-esp8266", "GPIO13", "D7"],
])("on %s the pin %s is %s", (board, rx, pin) => {
  expect(setUp(board, [ON_BUS], { pos: { rx } }).ports[0].rx).toBe(pin);
});

test("a display on the bus has its own name for its power pin", () => {
  expect(table(setUp("espruino-rp2040", [{ type: "hd44780" }]))).toMatch(/VBUS, pin 40 +--- +HV +--- +VCC/);
});

test("two names of one pin clash", () => {
  expect(() => setUp("espruino-rp2040", [ON_BUS], { pos: { rx: "D1" }, i2c: { scl: "GP1" } })).toThrow(
    "uses too",
  );
});

test("a Raspberry Pi's pins are numbered for its usual bus, and for no other", () => {
  const tableFor = (i2c) => table(setUp("host", [{ type: "hd44780" }], { i2c }));
  expect(tableFor({})).toContain("SDA pin 3, SCL pin 5");
  expect(tableFor({ bus: "/dev/i2c-7" })).not.toContain("Raspberry");
});
