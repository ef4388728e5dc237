// Finds the GTIN in a GS1 element string or a Digital Link.
import { Ascii } from "../../base/ascii";
import { byteAt, findInRange, type Bytes } from "../../base/bytes/index";
import { GTIN_DIGITS, isGtinLength, loadGtin, numberAt, skipDigits } from "./gtin";

const GS = 0x1d;
const OPENING = 0x28;
const CLOSING = 0x29;
const QUESTION_MARK = 0x3f;
const GTIN_IDENTIFIER = 1;
/** The length of `/01/` and of `(01)`. */
const FIELD_NAME_BYTES = 4;

/** By an element's first two digits: its whole length, or 0 where a separator ends it. */
function fixedLength(identifier: number): number {
  if (identifier === 0) return 20;
  if (identifier <= 3 || identifier === 41) return 16;
  if (identifier === 4) return 18;
  if (identifier >= 11 && identifier <= 19) return 8;
  if (identifier === 20) return 4;
  return identifier >= 31 && identifier <= 36 ? 10 : 0;
}

function loadFromElements(gtin: Bytes, bytes: Bytes, from: number, end: number): boolean {
  while (from < end) {
    const digits = skipDigits(bytes, from, end) - from;
    if (digits < 2) return false;
    const identifier = numberAt(bytes, from, from + 2);
    const length = fixedLength(identifier);
    if (digits < length) return false;
    if (identifier === GTIN_IDENTIFIER) {
      loadGtin(gtin, bytes, from + 2, from + 2 + GTIN_DIGITS);
      return true;
    }
    from = length > 0 ? from + length : findInRange(bytes, from, end, GS, GS);
    if (from < end && byteAt(bytes, from) === GS) from++;
  }
  return false;
}

/** Looks for `/01/` or `(01)` with a GTIN after it, as a whole field. */
function loadFromField(gtin: Bytes, bytes: Bytes, end: number, opening: number, closing: number): boolean {
  let at = findInRange(bytes, 0, end, opening, opening);
  while (at + FIELD_NAME_BYTES < end) {
    const fieldEnd = skipDigits(bytes, at + FIELD_NAME_BYTES, end);
    if (
      byteAt(bytes, at + 1) === Ascii.Zero &&
      byteAt(bytes, at + 2) === Ascii.One &&
      byteAt(bytes, at + 3) === closing &&
      isGtinLength(fieldEnd - at - FIELD_NAME_BYTES) &&
      (fieldEnd === end || byteAt(bytes, fieldEnd) === opening || byteAt(bytes, fieldEnd) === Ascii.Hash)
    ) {
      loadGtin(gtin, bytes, at + FIELD_NAME_BYTES, fieldEnd);
      return true;
    }
    at = findInRange(bytes, at + 1, end, opening, opening);
  }
  return false;
}

/** Returns false if the code names no GTIN. The check digit is left to the caller. */
export function loadGs1Gtin(gtin: Bytes, bytes: Bytes, from: number, end: number): boolean {
  const first = byteAt(bytes, from);
  if (first === OPENING) return loadFromField(gtin, bytes, end, OPENING, CLOSING);
  if (first < Ascii.A) return loadFromElements(gtin, bytes, from, end);
  const pathEnd = findInRange(bytes, from, end, QUESTION_MARK, QUESTION_MARK);
  return loadFromField(gtin, bytes, pathEnd, Ascii.Slash, Ascii.Slash);
}
