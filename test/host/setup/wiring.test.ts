import { expect, test } from "vitest";
import { BOARDS } from "../../../boards/index";
import { configure } from "../../../host/config/load";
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
    for (const pin of [`${ports[0].rx} (RX)`, `${bus.scl} (SCL)`, `${bus.sda} (SDA)`])
      expect(text).toContain(pin);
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
  for (const text of [table(configuration), wiringDiagram(configuration)])
    expect(text.match(/(?<=Address: )[\w +]+/g)).toEqual(addresses.map(bridgesOf));
});

test("a port's name stays text in the diagram", () => {
  const diagram = wiringDiagram(setUp("host", [{ type: "cdp", port: '<script>&"\x01' }]));
  expect(diagram).toContain("&#60;script&#62;&#38;&#34;\ufffd");
  expect(diagram).not.toContain("<script");
});
