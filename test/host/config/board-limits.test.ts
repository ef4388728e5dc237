import { expect, test } from "vitest";
import { checkBoardLimits } from "../../../host/config/board-limits";
import { configure } from "../../../host/config/load";
import { powerOnModel } from "../../../host/simulation/board-model";

const ON_BUS = { type: "horter", i2c: 0x60 };
const on = (board, settings) => configure({ board, displays: [ON_BUS], ...settings });

test.each([
  ["nodemcu-esp8266", { pos: { baud: 14400 } }, /^pos\.baud cannot be 14400 .* 9600, 19200, 31250/],
  ["nodemcu-esp8266", { i2c: { bitrateHz: 50000 } }, /^i2c\.bitrateHz cannot be 50000 .* only 100000/],
  ["nodemcu-esp32", { i2c: { bitrateHz: 50000 } }, /^i2c\.bitrateHz cannot be 50000 .* only 100000/],
  ["espruino-pico", { pos: { dataBits: 7 } }, /^pos\.dataBits .* even or odd parity, or 8 bits/],
  ["espruino-pico", { pos: { baud: 300 } }, /^pos\.baud cannot be 300 .* Serial1 takes 321 or more/],
  ["espruino-pico", { pos: { baud: 600, port: "Serial2" } }, /Serial2 takes 641 or more/],
])("%s loads %j, and its build says what it takes instead", async (board, settings, message) => {
  await expect(powerOnModel(on(board, settings))).rejects.toMatchObject({
    code: "BAD_CONFIGURATION",
    message: expect.stringMatching(message),
  });
});

test.each([
  ["nodemcu-esp8266", { pos: { baud: 74880, dataBits: 7 } }],
  ["nodemcu-esp8266", { i2c: { bitrateHz: 50000 }, displays: [{ type: "cdp" }] }],
  ["nodemcu-esp32", { pos: { baud: 14400 } }],
  ["espruino-pico", { pos: { baud: 600, dataBits: 7, parity: "even" }, i2c: { bitrateHz: 50000 } }],
])("%s takes %j", (board, settings) => {
  expect(() => checkBoardLimits(on(board, settings))).not.toThrow();
});
