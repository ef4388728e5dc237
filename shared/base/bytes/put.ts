// Appends to a buffer. Each returns the new offset, or passes on an error given as `at`.
import { setByte, sizeOf, type Bytes } from "./memory";

/** What an encoder returns in place of an offset. It has then written nothing. */
export const enum EncodeError {
  NoRoom = -1,
  BadArgument = -2,
}

/** Lets a command of several pieces fail before its first is written. */
export function reserve(out: Bytes, at: number, count: number): number {
  if (at < 0) return at;
  return at % 1 !== 0 ? EncodeError.BadArgument : at + count > sizeOf(out) ? EncodeError.NoRoom : at;
}

export function put1(out: Bytes, at: number, a: number): number {
  at = reserve(out, at, 1);
  if (at < 0) return at;
  setByte(out, at, a);
  return at + 1;
}

export function put2(out: Bytes, at: number, a: number, b: number): number {
  return put1(out, put1(out, reserve(out, at, 2), a), b);
}

export function put3(out: Bytes, at: number, a: number, b: number, c: number): number {
  return put1(out, put2(out, reserve(out, at, 3), a, b), c);
}

export function put4(out: Bytes, at: number, a: number, b: number, c: number, d: number): number {
  return put2(out, put2(out, reserve(out, at, 4), a, b), c, d);
}
