// Keeps a copy of the till's bytes for the host to fetch, so that `record` and `detect` need no cable
// of their own. When nobody fetches them the queue fills up, and from then on it costs nothing.
import { untilUs } from "../../base/arithmetic";
import { boundedProduct, smaller } from "../../base/bounds";
import { byteAt, createBytes, setByte, sizeOf, type Bytes } from "../../base/bytes/index";
import { HEADER_BYTES, MOST_PAYLOAD_BYTES, NUMBER_BYTES, numberAt } from "./codec";

/** In the queue, this byte is followed by a `TapMark`. */
export const TAP_ESCAPE = 0xff;

export const enum TapMark {
  /** The till sent `TAP_ESCAPE` itself. */
  Escape,
  Silence,
  /** Bytes are missing here. */
  Loss,
}

export const LONGEST_TAP_GAP_MS = 60_000;
/** Room for the mark of a silence, an escaped byte, and the mark of a loss, which must always fit. */
const RESERVED_BYTES = 6;

export interface Tap {
  /** A ring: `length` bytes from `first` on. */
  readonly queue: Bytes;
  first: number;
  length: number;
  /** How many the last answer held. They stay until the next request, since a retry needs them again. */
  offered: number;
  /** The shortest silence that gets a mark. 0 until the host has started the tap. */
  gapUs: number;
  receivedUs: number;
  /** The queue ends in the mark of a loss. */
  isLosing: boolean;
}

function createTap(bytes: number): Tap {
  return {
    queue: createBytes(bytes),
    first: 0,
    length: 0,
    offered: 0,
    gapUs: 0,
    receivedUs: 0,
    isLosing: false,
  };
}

function placeOf(tap: Tap, index: number): number {
  const at = tap.first + index;
  return at < sizeOf(tap.queue) ? at : at - sizeOf(tap.queue);
}

function append(tap: Tap, byte: number): void {
  setByte(tap.queue, placeOf(tap, tap.length), byte);
  tap.length++;
}

function appendMark(tap: Tap, mark: TapMark): void {
  append(tap, TAP_ESCAPE);
  append(tap, mark);
}

function markLoss(tap: Tap): void {
  if (tap.gapUs > 0 && !tap.isLosing) appendMark(tap, TapMark.Loss);
  tap.isLosing = true;
}

function copyToTap(tap: Tap, bytes: Bytes, count: number, nowUs: number): void {
  if (tap.gapUs === 0) return;
  // After some minutes the clock has wrapped, and a silence reads as negative.
  const silenceUs = untilUs(nowUs, tap.receivedUs);
  tap.receivedUs = nowUs;
  for (let i = 0; i < count; i++) {
    if (tap.length + RESERVED_BYTES > sizeOf(tap.queue)) return markLoss(tap);
    if (i === 0 && (silenceUs >= tap.gapUs || silenceUs < 0)) appendMark(tap, TapMark.Silence);
    if (byteAt(bytes, i) === TAP_ESCAPE) appendMark(tap, TapMark.Escape);
    else append(tap, byteAt(bytes, i));
    tap.isLosing = false;
  }
}

function startTap(tap: Tap, gapMs: number): void {
  tap.gapUs = boundedProduct(smaller(gapMs, LONGEST_TAP_GAP_MS), 1000);
  tap.length = tap.offered = 0;
  tap.isLosing = false;
}

function dropOffered(tap: Tap): void {
  tap.first = placeOf(tap, tap.offered);
  tap.length -= tap.offered;
  tap.offered = smaller(tap.length, MOST_PAYLOAD_BYTES);
}

/** Writes the answer over the request. Returns its length, or 0 for a bad request. */
function answerTap(tap: Tap, frame: Bytes, length: number, isNew: boolean): number {
  if (length === HEADER_BYTES + NUMBER_BYTES) {
    if (isNew) startTap(tap, numberAt(frame, HEADER_BYTES));
    return HEADER_BYTES;
  }
  if (length !== HEADER_BYTES || tap.gapUs === 0) return 0;
  if (isNew) dropOffered(tap);
  for (let i = 0; i < tap.offered; i++) setByte(frame, HEADER_BYTES + i, byteAt(tap.queue, placeOf(tap, i)));
  return HEADER_BYTES + tap.offered;
}

/** A plan names this, so that only a board with room for it carries the code. */
export const TAP_DRIVER = { create: createTap, receive: copyToTap, lose: markLoss, answer: answerTap };
