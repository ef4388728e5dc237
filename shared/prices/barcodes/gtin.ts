// A GTIN is held as 14 ASCII digits, padded with zeros on the left.
import { Ascii, isDigit } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { byteAt, copyBytes, fillBytes, setByte, type Bytes } from "../../base/bytes/index";

export const GTIN_DIGITS = 14;
export const CHECK_AT = 13;
/** Where a padded UPC-E has its number system, which the digits `abcdef` follow. */
const UPC_E_AT = 6;
const UPC_A_AT = 2;

export function skipDigits(bytes: Bytes, from: number, end: number): number {
  while (from < end && isDigit(byteAt(bytes, from))) from++;
  return from;
}

export function digitAt(bytes: Bytes, at: number): number {
  return byteAt(bytes, at) - Ascii.Zero;
}

/** Nine digits at most. */
export function numberAt(bytes: Bytes, from: number, end: number): number {
  let value = 0;
  for (; from < end; from++) value = boundedProduct(value, 10) + digitAt(bytes, from);
  return value;
}

export function isGtinLength(digits: number): boolean {
  return digits === 8 || (digits >= 12 && digits <= GTIN_DIGITS);
}

export function loadGtin(gtin: Bytes, bytes: Bytes, from: number, end: number): void {
  fillBytes(gtin, 0, GTIN_DIGITS, Ascii.Zero);
  copyBytes(gtin, GTIN_DIGITS - (end - from), bytes, from, end - from);
}

export function checkDigitOf(gtin: Bytes): number {
  let sum = 0;
  for (let at = 0; at < CHECK_AT; at++) sum += digitAt(gtin, at) * (at % 2 === 0 ? 3 : 1);
  return (10 - (sum % 10)) % 10;
}

export function hasGoodCheck(gtin: Bytes): boolean {
  return checkDigitOf(gtin) === digitAt(gtin, CHECK_AT);
}

/** Writes the UPC-A that eight digits stand for. Returns false if they are no UPC-E. */
export function expandUpcE(gtin: Bytes, out: Bytes): boolean {
  const last = digitAt(gtin, CHECK_AT - 1);
  const makerDigits = last < 3 ? 2 : last < 5 ? last : 5;
  const itemDigits = 5 - makerDigits;
  fillBytes(out, 0, GTIN_DIGITS, Ascii.Zero);
  copyBytes(out, UPC_A_AT, gtin, UPC_E_AT, 1 + makerDigits);
  copyBytes(out, CHECK_AT - itemDigits, gtin, UPC_E_AT + 1 + makerDigits, itemDigits);
  if (last < 3 || last > 4) setByte(out, last < 3 ? UPC_A_AT + 3 : CHECK_AT - 1, Ascii.Zero + last);
  setByte(out, CHECK_AT, byteAt(gtin, CHECK_AT));
  // The standard allows one short form for each UPC-A. Without that, two shop numbers could be one product.
  const isStandard = last < 3 || digitAt(gtin, UPC_E_AT + makerDigits) >= (last === 3 ? 3 : 1);
  return isStandard && digitAt(gtin, UPC_E_AT) <= 1 && hasGoodCheck(out);
}
