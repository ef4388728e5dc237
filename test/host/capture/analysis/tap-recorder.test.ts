// From the till's wire, through the built firmware and its console, to a recording.
import { beforeAll, expect, test } from "vitest";
import { recordTap } from "../../../../host/capture/analysis/tap-recorder";
import { configure } from "../../../../host/config/load";
import { flash } from "../../../../host/devices/adapter/flash";
import { openSession } from "../../../../host/devices/adapter/open-session";
import { TapClient } from "../../../../host/devices/adapter/tap-client";
import { appearances, settle, violationsOf } from "../../../../host/simulation/simulation";
import { espruinoBoard } from "../../../support/espruino-board";
import { saleScreen, tillBytes } from "../../../support/tills";

const SETTINGS = { board: "espruino-rp2040", pos: { baud: 19_200 }, displays: [{ type: "cdp" }] };
const configuration = configure(SETTINGS);
let contents;

beforeAll(async () => {
  const board = espruinoBoard(configuration);
  await flash(configuration, board.link);
  contents = board.flash.bytes;
});

async function running() {
  const board = espruinoBoard(configuration, contents);
  const { wiring } = board;
  const adapter = await openSession(board.link);
  const send = (bytes, thenMs = 150) => wiring.run(wiring.send("pos", bytes) - wiring.nowUs + thenMs * 1000);
  /** Fetches what waits, as at the end of a recording. */
  const record = (tap) => recordTap(tap, { gapMs: 100, limitBytes: Infinity, signal: AbortSignal.abort() });
  return { ...board, adapter, send, record };
}

test("a sale is recorded step by step, from the start of the tap, while it is painted", async () => {
  const { adapter, send, record, wiring } = await running();
  send(Buffer.from("before"));
  const tap = await adapter.startTap(100);
  const steps = [0, 1, 2].map((n) => tillBytes("escpos", saleScreen(n)));
  for (const step of steps) {
    send(step.subarray(0, 10), 80);
    send(step.subarray(10));
  }
  expect(await record(tap)).toEqual({ steps, isFull: false, holes: 0 });
  settle(wiring, wiring.nowUs);
  expect([appearances(wiring)[0].screen, violationsOf(wiring)]).toEqual([saleScreen(2), []]);
});

test("every byte survives, round the ring and wherever an answer ends", async () => {
  const { adapter, send, record } = await running();
  const tap = await adapter.startTap(100);
  const step = Buffer.concat([
    Buffer.alloc(256).map((_, byte) => byte),
    Buffer.alloc(700, 0xff),
    Buffer.of(1, 2),
  ]);
  for (let round = 0; round < 3; round++) {
    send(step);
    expect((await record(tap)).steps).toEqual([step]);
  }
});

test("an answer that is lost on the way costs no byte", async () => {
  const { adapter, send, record, model } = await running();
  const tap = await adapter.startTap(100);
  const step = Buffer.from("0123456789".repeat(30));
  send(step);
  const { onPrint } = model;
  let answers = 0;
  model.onPrint = (text) => ++answers !== 2 && onPrint(text);
  expect((await record(tap)).steps).toEqual([step]);
  expect(answers).toBe(5);
});

test("a full queue leaves one hole, which is counted, and the recording goes on after it", async () => {
  const { adapter, send, record } = await running();
  const tap = await adapter.startTap(100);
  const flood = Buffer.from("0123456789".repeat(420));
  send(flood);
  const { steps, holes } = await record(tap);
  expect([steps, holes, steps[0].length > 4000]).toEqual([[flood.subarray(0, steps[0].length)], 1, true]);
  send(Buffer.from("after"));
  expect(await record(tap)).toMatchObject({ steps: [Buffer.from("after")], holes: 0 });
});

test("a restart of the adapter ends the recording, and is named", async () => {
  const { adapter, record, model } = await running();
  const tap = await adapter.startTap(100);
  model.boot();
  expect((await record(tap)).loss.message).toContain("has restarted");
});

test.each([
  [{ board: "espruino-pico" }, "only an RP2040 can"],
  [{ pos: undefined }, "has no till"],
])("an adapter with %j says why it cannot", async (change, cause) => {
  await expect(TapClient.start(undefined, "usb", configure({ ...SETTINGS, ...change }), 100)).rejects.toThrow(
    cause,
  );
});
