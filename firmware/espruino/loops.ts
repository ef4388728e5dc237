// Replaces shared/base/bytes/loops where the core is interpreted: Espruino's own loops are far faster.
import type { Bytes } from "../../shared/base/bytes/memory";

export { findDifference, findInRange } from "../../shared/base/bytes/loops";

export function viewOf(bytes: Bytes, from: number, count: number): Bytes {
  return new Uint8Array(bytes.buffer, from, count);
}

export function fillBytes(bytes: Bytes, from: number, end: number, value: number): void {
  if (from < end) bytes.fill(value, from, end);
}

/** Espruino takes a typed array's length of 0 to mean the whole buffer, so 0 is skipped. */
export function copyBytes(target: Bytes, at: number, source: Bytes, from: number, count: number): void {
  if (count > 0) target.set(viewOf(source, from, count), at);
}

export function translateBytes(
  target: Bytes,
  table: Bytes,
  source: Bytes,
  from: number,
  count: number,
): void {
  if (count > 0) E.mapInPlace(viewOf(source, from, count), viewOf(target, 0, count), table);
}

/** How the build hands over a table. */
export function tableOf(base64: string): Bytes {
  return E.toUint8Array(atob(base64));
}
