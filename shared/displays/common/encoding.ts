// Every encoder writes into `out` at `at` and returns the new offset, or an `EncodeError` with
// nothing written. An error given as `at` is passed on, so a chain of calls needs one check.
// Columns, rows and positions count from 1, as in the manuals.
import { Ascii } from "../../base/ascii";
import { isWithin } from "../../base/bounds";
import {
  copyBytes,
  EncodeError,
  findInRange,
  sizeOf,
  reserve,
  type Bytes,
  put1,
} from "../../base/bytes/index";

export function requiring(valid: boolean, at: number): number {
  return valid ? at : EncodeError.BadArgument;
}

/** A caller without types may pass `"3"` or `null`, which compare as numbers do but add differently. */
export function isArgument(value: number, low: number, high: number): boolean {
  return isWithin(value, low, high) && value + 0 === value;
}

export function isFlag(flag: boolean): boolean {
  return flag === true || flag === false;
}

export function isSliceOf(text: Bytes, from: number, end: number): boolean {
  return isArgument(end, 0, sizeOf(text)) && isArgument(from, 0, end);
}

export function lacksRange(text: Bytes, from: number, end: number, low: number, high: number): boolean {
  return findInRange(text, from, end, low, high) === end;
}

/** Text holds no control byte, so it never becomes a command. */
export function isText(text: Bytes, from: number, end: number): boolean {
  return isSliceOf(text, from, end) && lacksRange(text, from, end, 0, Ascii.US);
}

/** Writes `text` from `from` up to `end` at the cursor. Refuses control bytes. */
export function putText(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  if (!isText(text, from, end)) return EncodeError.BadArgument;
  const start = reserve(out, at, end - from);
  if (start < 0) return start;
  copyBytes(out, start, text, from, end - from);
  return start + end - from;
}

export function isLine(text: Bytes, from: number, end: number, longest: number): boolean {
  return isText(text, from, end) && end - from <= longest;
}

/** Writes text and a `CR`. The caller has reserved room for both. */
export function putLine(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  return at < 0 ? at : put1(out, putText(out, at, text, from, end), Ascii.CR);
}
