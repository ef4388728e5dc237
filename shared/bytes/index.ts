// The byte primitives as the core uses them. The build inlines these wrappers.
import { shiftRight } from "../arithmetic";
import type { Bytes } from "./memory";
import {
  copySpan,
  costOfSpan,
  findRange,
  frameSpan,
  putPacked,
  runEndOfSpan,
  SPAN,
  translateSpan,
} from "./routines";

export { byteAt, createBytes, setByte, sizeOf, type Bytes } from "./memory";
export { EncodeError, fillBytes, findDifference, matchToken, TOKEN_LIMIT } from "./routines";

export function put1(out: Bytes, at: number, a: number): number {
  return putPacked(out, at, a, 1);
}

export function put2(out: Bytes, at: number, a: number, b: number): number {
  return putPacked(out, at, a + b * 0x100, 2);
}

export function put3(out: Bytes, at: number, a: number, b: number, c: number): number {
  return putPacked(out, at, a + b * 0x100 + c * 0x10000, 3);
}

/** `d` is below 0x80, so that the four fit 31 bits. */
export function put4(out: Bytes, at: number, a: number, b: number, c: number, d: number): number {
  return putPacked(out, at, a + b * 0x100 + c * 0x10000 + d * 0x1000000, 4);
}

export function copyBytes(target: Bytes, at: number, source: Bytes, from: number, count: number): void {
  copySpan(target, at, source, from * SPAN + count);
}

export function translateBytes(
  target: Bytes,
  table: Bytes,
  source: Bytes,
  from: number,
  count: number,
): void {
  translateSpan(target, table, source, from * SPAN + count);
}

export function frameEachByte(out: Bytes, at: number, source: Bytes, from: number, count: number): void {
  frameSpan(out, at, source, from * SPAN + count);
}

export function findInRange(bytes: Bytes, from: number, end: number, low: number, high: number): number {
  return findRange(bytes, from, end, low * 256 + high);
}

export function findRunEnd(a: Bytes, b: Bytes, from: number, count: number, gap: number): number {
  return runEndOfSpan(a, b, from * SPAN + count, gap);
}

export function rewriteCost(a: Bytes, b: Bytes, from: number, count: number, gap: number): number {
  return costOfSpan(a, b, from * SPAN + count, gap);
}

export function tokenEnd(match: number): number {
  return match % SPAN;
}

/** A token is a kind of 7 bits above a value of 8. */
export function tokenKind(match: number): number {
  return shiftRight(match, 20);
}

export function tokenValue(match: number): number {
  return shiftRight(match, 12) % 256;
}
