import { expect, test } from "vitest";
import { LINK_PORT } from "../../../../firmware/core";
import {
  encodeFrame,
  FRAME_BYTES,
  FRAME_TEXT_BYTES,
  FrameReading,
  LINK_VERSION,
  readFrame,
  Request,
  Status,
} from "../../../../shared/bridge/link/codec";
import { bridge } from "../../../support/bridge";
import { frameText } from "./frames";

/** Its CRC fills the frame. */
const LONGEST = Array(FRAME_BYTES - 2).fill(0xa5);

function read(text) {
  const reader = { frame: new Uint8Array(FRAME_BYTES), digits: 0 };
  return [...Buffer.from(text)].map((character) => readFrame(reader, character)).at(-1);
}

test("the longest frame is written whole, and read whole", () => {
  const text = Buffer.alloc(FRAME_TEXT_BYTES);
  const length = encodeFrame(text, Uint8Array.of(...LONGEST, 0, 0), LONGEST.length);
  expect(text.toString("latin1", 0, length)).toBe(frameText(LONGEST));
  expect(read(frameText(LONGEST))).toBe(LONGEST.length);
});

test.each(["0", "00", "0".repeat(17), "0".repeat(400), "x"])(
  "the longest frame is garbled by more: %#",
  (more) => {
    expect(read(`${frameText(LONGEST).trim()}${more}\n`)).toBe(FrameReading.Garbled);
  },
);

test("the longest answer, a screen of 20x4, arrives whole", () => {
  const { wiring } = bridge({ size: "20x4" }, { type: "mcrs232a", size: "20x4" });
  const answers = [];
  wiring.onLinkReply = (text) => answers.push(text);
  wiring.node.receive(LINK_PORT, Buffer.from(frameText([LINK_VERSION, 7, Request.Screen, 0])));
  expect(answers).toEqual([frameText([LINK_VERSION, 7, Status.Done, 20, 4, ...Buffer.from(" ".repeat(80))])]);
});
