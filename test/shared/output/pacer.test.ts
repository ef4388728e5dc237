// Gaps to the microsecond. A board's own lateness would hide one that is slightly short.
import { expect, test } from "vitest";
import {
  createPacer,
  giveUp,
  loadFrame,
  markSent,
  pace,
  SEND,
  takeReply,
} from "../../../shared/output/pacer";
import { Reply } from "../../../shared/output/reply";

const [BYTE_US, BYTE_GAP_US, FRAME_GAP_US] = [1042, 300, 10_000];
const pacerWith = (leadUs, nowUs = 0) => {
  const gaps = { byteUs: BYTE_US, byteGapUs: BYTE_GAP_US, frameGapUs: FRAME_GAP_US, leadUs };
  const rest = { unitBytes: 255, queueBytes: 32, pauseLimitUs: 0, replyTimeoutUs: 0, restUs: 0 };
  return createPacer({ ...gaps, ...rest }, nowUs);
};
/** The first time, from `nowUs` on, at which a platform that is never late would write. */
const nextWriteUs = (pacer, nowUs) => {
  for (let waitUs; (waitUs = pace(pacer, nowUs)) !== SEND;) nowUs += waitUs;
  return Math.max(nowUs, pacer.readyUs);
};

test.each([0, 250])(
  "a gap holds if the clock, which rounds down, was about to tick (lead %i us)",
  (leadUs) => {
    const pacer = pacerWith(leadUs);
    const writesUs = [0];
    for (const length of [2, 1]) {
      loadFrame(pacer, length, 0, 0);
      while (pacer.length > 0) {
        writesUs.push(nextWriteUs(pacer, writesUs.at(-1)));
        markSent(pacer, writesUs.at(-1));
      }
    }
    const [, first, second, third] = writesUs;
    expect([second - first, third - second]).toEqual([BYTE_US + BYTE_GAP_US + 1, BYTE_US + FRAME_GAP_US + 1]);
  },
);

test("the first frame waits a gap, since another may have ended just before the board restarted", () => {
  const pacer = pacerWith(250, 5000);
  loadFrame(pacer, 1, 0, 0);
  expect(pacer.readyUs).toBe(5000 + FRAME_GAP_US);
  expect(pace(pacer, 5000)).toBe(FRAME_GAP_US);
});

test("a display that starts afresh gets a gap after the last byte of the frame that was given up", () => {
  const pacer = pacerWith(0);
  loadFrame(pacer, 5, 0, 0);
  const writeUs = nextWriteUs(pacer, 0);
  markSent(pacer, writeUs);
  giveUp(pacer, writeUs + 10, 0);
  loadFrame(pacer, 5, 0, 0);
  expect(nextWriteUs(pacer, writeUs + 10)).toBe(writeUs + BYTE_US + FRAME_GAP_US);
});

test.each([
  ["NAK", Reply.Nak, true],
  ["ACK", Reply.Ack, false],
])("whether a stray %s has the display painted afresh", (_, reply, isRepainted) => {
  const pacer = pacerWith(0);
  takeReply(pacer, reply, 50_000);
  expect([pacer.failed, pacer.faults.strayReplies]).toEqual([isRepainted, 1]);
});

test("more stray NAKs do not put off the paint that is due", () => {
  const pacer = pacerWith(0);
  for (const nowUs of [50_000, 55_000]) takeReply(pacer, Reply.Nak, nowUs);
  expect(pacer.wakeUs).toBe(50_000 + FRAME_GAP_US);
});
