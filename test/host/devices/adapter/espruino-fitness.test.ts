import { describe, expect, test } from "vitest";
import { configure } from "../../../../host/config/load";
import { flash } from "../../../../host/devices/adapter/flash";
import { openSession } from "../../../../host/devices/adapter/open-session";
import { espruinoBoard } from "../../../support/espruino-board";

const bridge = (board, pos = {}) =>
  configure({
    board,
    pos: { dialect: "text", ...pos },
    idle: { messages: ["Hi"] },
    displays: [{ type: "cdp" }],
  });

test.each([
  ["espruino-pico", { version: "2v19" }, /Espruino 2v19, and the firmware needs 2v20/],
  [
    "espruino-esp32",
    { version: "2v29" },
    /2v29, which drops input .* 9600 baud\. Install 2v29\.96 .* 4800 baud/,
  ],
  [
    "espruino-esp32",
    { variables: 2300 },
    /needs \d+ variables, .* has 2300\. Type ESP32\.enableBLE\(false\)/,
  ],
  ["espruino-rp2040", { variables: 1000 }, /needs \d+ variables, .* has 1000/],
])("flash refuses %s with %j before it erases anything", async (name, options, message) => {
  const board = espruinoBoard(bridge(name), undefined, options);
  board.flash.writeFile("log.csv", "precious");
  await expect(flash(bridge(name), board.link, { erase: true })).rejects.toThrow(message);
  expect(board.flash.readFile("log.csv")).toBe("precious");
});

test("flash refuses an Espruino whose Storage is smaller than the slots", async () => {
  const board = espruinoBoard(bridge("espruino-esp32"));
  board.model.evaluate("process.env.STORAGE = 262144");
  await expect(flash(bridge("espruino-esp32"), board.link)).rejects.toThrow(/262144 bytes of Storage/);
  expect(board.flash.writes).toBe(0);
});

test.each([
  ["espruino-esp32", { baud: 4800 }],
  ["espruino-pico", {}],
])("2v29 will do on %s with a till at %j", async (name, pos) => {
  const board = espruinoBoard(bridge(name, pos), undefined, { version: "2v29" });
  expect((await flash(bridge(name, pos), board.link)).versions.interpreter).toBe("Espruino 2v29");
});

describe.each(["espruino-rp2040", "espruino-pico", "espruino-esp32"])("a failed start on %s", (name) => {
  test("is shown with its cause by flash, and later by status", async () => {
    const board = espruinoBoard(bridge(name));
    board.onStart = ({ E }) => {
      E.toUint8Array = () => {
        throw new Error("Something broke");
      };
    };
    const cause = /failed to start: Error: Something broke/;
    await expect(flash(bridge(name), board.link)).rejects.toThrow(cause);
    board.model.boot();
    await expect(openSession(board.link)).rejects.toThrow(cause);
    board.onStart = () => {};
    board.model.boot();
    expect((await (await openSession(board.link)).status()).board).toBe(name);
  });
});
