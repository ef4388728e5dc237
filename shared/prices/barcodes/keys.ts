// The forms in which the catalogue holds codes. No key is the start of another.
import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { byteAt, findInRange, put1, setByte, sizeOf, type Bytes } from "../../base/bytes/index";
import { Mark, RADIX } from "../../base/store/image";
import { GTIN_DIGITS, numberAt } from "./gtin";

export const NUMBER_KEY_BYTES = 8;
export const LONGEST_TEXT_CODE = 64;
/** With every byte escaped. */
export const TEXT_KEY_BYTES = 2 + 3 * LONGEST_TEXT_CODE;
/** Above every digit, so no number starts with it. */
const TEXT_KEY = 0x7a;

function putDigits(out: Bytes, at: number, value: number, digits: number): number {
  for (let index = digits - 1; index >= 0; index--) {
    setByte(out, at + index, Ascii.Zero + (value % RADIX));
    value = quotient(value, RADIX);
  }
  return at + digits;
}

/** Seven decimal digits fit four stored ones. */
export function putNumberKey(out: Bytes, at: number, gtin: Bytes): number {
  at = putDigits(out, at, numberAt(gtin, 0, 7), 4);
  return putDigits(out, at, numberAt(gtin, 7, GTIN_DIGITS), 4);
}

export function putTextKey(out: Bytes, at: number, bytes: Bytes, from: number, end: number): number {
  at = put1(out, at, TEXT_KEY);
  for (; from < end; from++) {
    const byte = byteAt(bytes, from);
    if (byte >= Ascii.Space && byte < Mark.Record) at = put1(out, at, byte);
    else at = putDigits(out, put1(out, at, Mark.Escape), byte, 2);
  }
  return put1(out, at, Mark.EndOfText);
}

export function endOfKey(keys: Bytes, at: number): number {
  if (byteAt(keys, at) !== TEXT_KEY) return at + NUMBER_KEY_BYTES;
  return findInRange(keys, at, sizeOf(keys), Mark.EndOfText, Mark.EndOfText) + 1;
}
