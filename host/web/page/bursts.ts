// Bytes as bursts, and the gaps between them.
import type { Span, WireByte } from "./protocol";

/** Less than this between two bytes is rounding. */
const LEAST_GAP_US = 1;

export interface Burst extends Span {
  bytes: WireByte[];
}

export function lengthOf({ startUs, endUs }: Span): number {
  return endUs - startUs;
}

export function overlaps(one: Span, other: Span): boolean {
  return one.endUs > other.startUs && one.startUs < other.endUs;
}

export function burstsOf(bytes: WireByte[], lane: number): Burst[] {
  const bursts: Burst[] = [];
  for (const byte of bytes) {
    if (byte.lane !== lane) continue;
    const last = bursts.at(-1);
    if (last && !byte.address && byte.startUs - last.endUs < LEAST_GAP_US) {
      last.bytes.push(byte);
      last.endUs = byte.endUs;
    } else bursts.push({ startUs: byte.startUs, endUs: byte.endUs, bytes: [byte] });
  }
  return bursts;
}

/** Each is from the end of a stop bit to the next start bit. */
export function gapsOf(bursts: Burst[]): Span[] {
  return bursts.slice(1).map(({ startUs }, index) => ({ startUs: bursts[index].endUs, endUs: startUs }));
}

/** A display's manual gives its gaps in microseconds, and one of them can matter. */
export function formatGap(us: number): string {
  return `${us.toFixed(0)} µs`;
}

export function formatDuration(us: number): string {
  if (us < 999.5) return `${us.toFixed(0)} µs`;
  return us < 1e6 ? `${(us / 1e3).toFixed(us < 1e5 ? 2 : 0)} ms` : `${(us / 1e6).toFixed(2)} s`;
}
