// The pulses on the till's line. An interrupt writes one at each edge, and the meter reads them later.
import { shiftRight, untilUs } from "../../base/arithmetic";
import { createBytes, setByte, wordAt, type Bytes } from "../../base/bytes/index";

/** At 115200 baud, text fills it in about 60 ms. A power of two. */
export const LOG_PULSES = 4096;
/** A longer pulse is logged with this length. It is longer than any frame, and counts as a pause. */
export const PAUSE_US = 0x7fff;
/** Places in the log count up to this, so that a reader can tell that it has been overtaken. */
const PLACES = 0x100000;

export interface EdgeLog {
  /** Two bytes a pulse: its length in microseconds, times 2, plus 1 if the line was high. */
  readonly pulses: Bytes;
  /** The place of the pulse that is still going on, with its level and its start. */
  head: number;
  isHigh: boolean;
  edgeUs: number;
}

export function createEdgeLog(): EdgeLog {
  return { pulses: createBytes(2 * LOG_PULSES), head: 0, isHigh: true, edgeUs: 0 };
}

/** No place or count is ever negative, so that the compiler makes a mask of each `%`, and not a division. */
export function placeAfter(place: number, count: number): number {
  return (place + count) % PLACES;
}

export function placeBefore(place: number, count: number): number {
  return (place + PLACES - (count % PLACES)) % PLACES;
}

export function pulsesBetween(from: number, end: number): number {
  return (end + PLACES - from) % PLACES;
}

/** Runs in an interrupt. A spike that was over before its level was read leaves no trace. */
export function logEdge(log: EdgeLog, isHigh: boolean, nowUs: number): void {
  if (isHigh === log.isHigh) return;
  const lengthUs = untilUs(nowUs, log.edgeUs);
  // After some minutes the clock has wrapped, and a pause reads as negative.
  const pulse = 2 * (lengthUs < 0 || lengthUs > PAUSE_US ? PAUSE_US : lengthUs) + (isHigh ? 0 : 1);
  const at = 2 * (log.head % LOG_PULSES);
  setByte(log.pulses, at, pulse % 256);
  setByte(log.pulses, at + 1, shiftRight(pulse, 8));
  log.isHigh = isHigh;
  log.edgeUs = nowUs;
  log.head = (log.head + 1) % PLACES;
}

export function pulseAt(log: EdgeLog, place: number): number {
  return wordAt(log.pulses, 2 * (place % LOG_PULSES));
}

export function lengthUsOf(pulse: number): number {
  return shiftRight(pulse, 1);
}

export function isHighPulse(pulse: number): boolean {
  return pulse % 2 === 1;
}
