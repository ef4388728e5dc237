import { expect, test } from "vitest";
import { configure } from "../../../host/config/load";
import { settingsOf } from "../../../host/setup/answers";
import { pinWarningsOf, warningsOf } from "../../../host/setup/warnings";

const ON_BUS = { type: "horter", i2c: 0x60 };
const CDP = { type: "cdp" };
const pinsOf = ({ ports, bus }) => [...ports.flatMap(({ tx, rx }) => [tx, rx]), bus?.scl, bus?.sda].join(" ");

test.each([
  ["espruino-esp32", { pos: {}, displays: [ON_BUS] }, [/^D5 is a boot-strap pin.*set pos\.rx to D18/]],
  // D16 is not wired here, but the port takes it all the same.
  [
    "nodemcu-esp32",
    { pos: { rx: "D26" }, displays: [CDP] },
    [/^D17 .*PSRAM.*WROVER.*displays\[0\]\.tx to D25/, /^D16 .*PSRAM.* free\.$/],
  ],
  ["espruino-esp32", { i2c: { scl: "D16" }, displays: [ON_BUS] }, [/^D16 .*PSRAM.*i2c\.scl/]],
  ["espruino-esp32", { displays: [CDP] }, []],
  ["nodemcu-esp8266", { pos: {}, displays: [ON_BUS] }, []],
  [
    "nodemcu-esp8266",
    { pos: { dialect: "bd202" }, displays: [CDP] },
    [/^D8 is a boot-strap/, /^D4 is a boot/],
  ],
  ["espruino-rp2040", { pos: {}, displays: [CDP] }, []],
])("%s with %j warns of its pins", (board, settings, warnings) => {
  const configuration = configure({ board, ...settings });
  expect(pinWarningsOf(configuration)).toEqual(warnings.map((warning) => expect.stringMatching(warning)));
  expect(warningsOf(configuration)).toEqual(expect.arrayContaining(pinWarningsOf(configuration)));
});

test.each([
  ["espruino-esp32", "D4 D5 D17 D16 D22 D21", "D4 D18 D25 D26 D22 D21"],
  ["nodemcu-esp32", "D4 D5 D17 D16 D22 D21", "D4 D18 D25 D26 D22 D21"],
  ["espruino-pico", "B6 B7 A2 A3 B8 B9", "B6 B7 A2 A3 B10 B3"],
  ["espruino-rp2040", "D0 D1 D4 D5 D9 D8", "D0 D1 D4 D5 D9 D8"],
])("on %s the defaults stay %s, and `init` writes %s", (board, defaults, written) => {
  const answers = { board, pos: {}, displays: [CDP, ON_BUS] };
  const started = configure(settingsOf(answers));
  expect([pinsOf(configure(answers)), pinsOf(started)]).toEqual([defaults, written]);
  expect(pinWarningsOf(started)).toEqual([]);
});

test.each([
  ["rp2040", {}, { dialect: "auto", baud: "auto" }],
  ["rp2040", { dialect: undefined, baud: 2400 }, { dialect: "auto", baud: 2400 }],
  ["rp2040", { dialect: "cd5220" }, { dialect: "cd5220", baud: "auto" }],
  ["espruino-rp2040", {}, { dialect: "escpos", baud: 9600 }],
])("a new configuration for %s with a till of %j has %j", (board, pos, expected) => {
  expect(settingsOf({ board, pos, displays: [{ type: "cdp" }] }).pos).toMatchObject(expected);
});
