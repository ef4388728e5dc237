// How an ESP8266 installs its code and starts, on the model.
import { expect, test } from "vitest";
import { CONSOLE_US } from "../../../firmware/nodemcu/esp8266/chip";
import { Reset } from "../../../firmware/nodemcu/esp8266/resets";
import { LFS_FILE } from "../../../firmware/nodemcu/slot-files";
import { ESP8266_HEAP_BYTES } from "../../../host/toolchain/nodemcu/heap";
import { nodemcu } from "./board";

const INSTALL_US = CONSOLE_US + 5e6;

function failureOf(board) {
  let printed = "";
  board.onPrint = (text) => (printed += text);
  board.evaluate("print(pbFailure)");
  return printed.trim();
}

test("it installs and runs with just the heap that the build names", async () => {
  const { heapBytes } = await nodemcu("esp8266");
  const { board, shown, sell } = await nodemcu("esp8266", undefined, { heapBytes });
  expect([sell(1), board.errors]).toEqual([shown(), []]);
  expect(heapBytes).toBeLessThan(ESP8266_HEAP_BYTES);
  expect(board.usedBytes).toBeLessThan(heapBytes - 4096);
});

test.each([
  [{ lfsBytes: 0 }, "there is no partition for it"],
  [{ lfsBytes: 4096 }, "LFS Image too big for configured LFS region"],
  [{ heapBytes: 24 * 1024 }, "Memory allocation error"],
  [{ fileBytes: 20_000 }, "the file system is full"],
])("with %j it keeps the cause and the console, and does not restart", async (options, cause) => {
  const { wiring, board, files } = await nodemcu("esp8266", undefined, options);
  const { boots } = board;
  wiring.run(INSTALL_US);
  expect(failureOf(board)).toBe(`the code cannot be put into LFS: ${cause}`);
  expect([board.boots, files.has(LFS_FILE)]).toEqual([boots, false]);
});

test("it replaces the code of another build, also after a power cut in the middle", async () => {
  const { wiring, board, files, shown, sell } = await nodemcu("esp8266");
  const names = [...files.keys()];
  board.flashStore.image = (await nodemcu("esp8266", { displays: [{ type: "cdp" }] })).board.flashStore.image;
  board.boot(Reset.PowerOn);
  expect(files.has(LFS_FILE)).toBe(true);
  board.boot(Reset.PowerOn);
  wiring.run(INSTALL_US);
  expect([sell(1), [...files.keys()]]).toEqual([shown(), names]);
});

test("it tries only once if LFS does not keep the code", async () => {
  const { wiring, board } = await nodemcu("esp8266");
  const { boots } = board;
  Object.defineProperty(board.flashStore, "image", { get: () => undefined, set: () => {} });
  board.boot(Reset.PowerOn);
  wiring.run(INSTALL_US);
  expect([board.boots, failureOf(board)]).toEqual([
    boots + 2,
    expect.stringContaining("lost in the restart"),
  ]);
});

test("the console's prompt does not go out to the till", async () => {
  const { wiring, board } = await nodemcu("esp8266");
  const [toTill, toHost] = [[], []];
  wiring.fromBoard[0].listeners.push((byte) => toTill.push(byte));
  board.onPrint = (text) => toHost.push(text);
  board.boot(Reset.PowerOn);
  wiring.run(1e6);
  expect([toTill, toHost]).toEqual([[], ["> "]]);
});
