import fc from "fast-check";
import { expect, test } from "vitest";
import { LINK_PORT } from "../../../../firmware/core";
import { LinkClient, numberBytes } from "../../../../host/devices/adapter/link-client";
import {
  crc16,
  encodeFrame,
  FRAME_BYTES,
  FRAME_TEXT_BYTES,
  readFrame,
  Request,
} from "../../../../shared/bridge/link/codec";
import { bridge } from "../../../support/bridge";
import { row } from "../../../support/tills";

function frameTextOf(contents) {
  const [frame, frameText] = [new Uint8Array(FRAME_BYTES), Buffer.alloc(FRAME_TEXT_BYTES)];
  frame.set(contents);
  return frameText.toString("latin1", 0, encodeFrame(frameText, frame, contents.length));
}

function adapter() {
  const running = bridge();
  const ask = (frameText) => {
    let answer;
    running.wiring.onLinkReply = (text) => (answer = text);
    running.wiring.node.receive(LINK_PORT, Buffer.from(frameText, "latin1"));
    running.wiring.runUntilQuiet();
    return answer;
  };
  return { ...running, ask };
}

const text = (words) => [0, ...numberBytes(0), ...Buffer.from(words.padEnd(40))];

test("the CRC is CRC-16/CCITT-FALSE", () => {
  expect(crc16(Buffer.from("123456789"), 9)).toBe(0x29b1);
});

test("version 1 frames keep their form", () => {
  expect(frameTextOf([1, 7, Request.Release, 0])).toBe("@01070400BB20\n");
  expect(adapter().ask("@01070400BB20\n")).toBe("@010700623B\n");
});

test("any frame reads back, and no frame with one wrong character does", () => {
  const contents = fc.uint8Array({ minLength: 3, maxLength: FRAME_BYTES - 2 });
  const read = (frameText) => {
    const reader = { frame: new Uint8Array(FRAME_BYTES), digits: 0 };
    const length = [...Buffer.from(frameText, "latin1")]
      .map((character) => readFrame(reader, character))
      .at(-1);
    return length > 0 ? reader.frame.slice(0, length) : undefined;
  };
  const property = fc.property(contents, fc.nat(), fc.integer({ min: 1, max: 255 }), (frame, place, flip) => {
    const frameText = Buffer.from(frameTextOf(frame), "latin1");
    expect(read(frameText.toString("latin1"))).toEqual(frame);
    frameText[1 + (place % (frameText.length - 2))] ^= flip;
    expect(read(frameText.toString("latin1"))).toBeUndefined();
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test.each([
  ["a garbled frame", "@01070400BB21\n", "01"],
  ["an over-long frame", `@${"00".repeat(200)}\n`, "01"],
  ["another version", frameTextOf([2, 7, Request.Status]), "02"],
  ["an unknown request", frameTextOf([1, 7, 99, 0]), "03"],
  ["a display that is not there", frameTextOf([1, 7, Request.Screen, 1]), "03"],
  ["text of the wrong size", frameTextOf([1, 7, Request.Text, ...text("x").slice(0, -1)]), "03"],
])("%s is refused", (_name, frameText, status) => {
  expect(adapter().ask(frameText).slice(5, 7)).toBe(status);
});

test("a retried request is answered again but applied once", () => {
  const { ask, show, look } = adapter();
  const request = frameTextOf([1, 7, Request.Text, ...text("Pushed")]);
  const answer = ask(request);
  show("<0C>Total 1.00");
  expect([ask(request), look().screen[0]]).toEqual([answer, row("Total 1.00")]);
  ask(frameTextOf([1, 8, Request.Text, ...text("Pushed")]));
  expect(look().screen[0]).toBe(row("Pushed"));
});

test("the host repeats a request through lost, garbled and stale answers, but not for ever", async () => {
  const { ask, look } = adapter();
  const stale = (frameText) => frameTextOf([1, (parseInt(frameText.slice(3, 5), 16) + 1) % 256, 0]);
  const mishaps = [(frameText) => void ask(`${frameText}\n`), (frameText) => ask(`${frameText}0\n`), stale];
  const client = new LinkClient({
    path: "test",
    exchange: async (frameText) => (mishaps.shift() ?? ((whole) => ask(`${whole}\n`)))(frameText),
  });
  await client.request(Request.Text, text("Hello"));
  expect([look().screen[0], mishaps]).toEqual([row("Hello"), []]);
  mishaps.push(stale, stale, stale, stale);
  await expect(client.request(Request.Status)).rejects.toMatchObject({ code: "NO_ANSWER" });
});
