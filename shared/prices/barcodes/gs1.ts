// Reads a GS1 element string or a Digital Link: the GTIN, and any amount or quantity.
import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { boundedProduct, isWithin } from "../../base/bounds";
import { byteAt, findInRange, type Bytes } from "../../base/bytes/index";
import { LARGEST_AMOUNT } from "../money";
import { digitAt, isGtinLength, loadGtin, numberAt, skipDigits } from "./gtin";
import { Measure, type Marking } from "./marking";

const GS = 0x1d;
const AMPERSAND = 0x26;
const OPENING = 0x28;
const CLOSING = 0x29;
const EQUALS = 0x3d;
const QUESTION_MARK = 0x3f;
const LAST_LETTER = 0x7a;
/** An element that has run into a value adds three digits at least: 4.50 and the lot 1 give 4501.01. */
const LEAST_LONG_AMOUNT = 10_000;
const LEAST_LONG_COUNT = 1000;

/** Application identifiers. Those of three digits are followed by a fourth, the number of decimals. */
export const enum Identifier {
  Gtin = 1,
  Count = 30,
  Kilograms = 310,
  Pounds = 320,
  AmountPayable = 390,
  Price = 392,
  PricePerUnit = 8005,
}

export interface Gs1Reading {
  readonly gtin: Bytes;
  readonly marking: Marking;
  /** Of a weight in the unit that the catalogue's prices are for, or 0 if GS1 has none. */
  readonly weightIdentifier: number;
  hasGtin: boolean;
}

/** By an element's first two digits: its whole length, or 0 where a separator ends it. */
function fixedLength(identifier: number): number {
  if (identifier === 0) return 20;
  if (identifier <= 3 || identifier === 41) return 16;
  if (identifier === 4) return 18;
  if (identifier >= 11 && identifier <= 19) return 8;
  if (identifier === 20) return 4;
  return identifier >= 31 && identifier <= 36 ? 10 : 0;
}

/** 33nn and 34nn measure a parcel for its transport, and have no bearing on the price. */
function measureOf(reading: Gs1Reading, identifier: number): Measure {
  if (identifier === Identifier.Count) return Measure.Count;
  if (identifier === Identifier.PricePerUnit) return Measure.OtherPrice;
  const kind = quotient(identifier, 10);
  if (!isWithin(kind, 310, 395)) return Measure.None;
  if (kind === reading.weightIdentifier) return Measure.NetWeight;
  if (kind === Identifier.AmountPayable || kind === Identifier.Price) return Measure.Amount;
  if (kind > Identifier.AmountPayable) return Measure.OtherPrice;
  return isWithin(kind, 330, 349) || kind >= 370 ? Measure.None : Measure.OtherQuantity;
}

/** The value is `from`..`end`, and is sound if it has only digits. */
function takeElement(reading: Gs1Reading, identifier: number, bytes: Bytes, from: number, end: number): void {
  const marking = reading.marking;
  const isSound = from < end && skipDigits(bytes, from, end) === end;
  if (identifier === Identifier.Gtin && isSound && isGtinLength(end - from) && !reading.hasGtin) {
    loadGtin(reading.gtin, bytes, from, end);
    reading.hasGtin = true;
  }
  const measure = measureOf(reading, identifier);
  if (measure <= marking.measure) return;
  marking.value = 0;
  marking.decimals = identifier % 10;
  for (; isSound && from < end && marking.value <= LARGEST_AMOUNT; from++)
    marking.value = boundedProduct(marking.value, 10) + digitAt(bytes, from);
  marking.measure = isSound && marking.value <= LARGEST_AMOUNT ? measure : Measure.OtherPrice;
}

/** Scanners can be set to send another character for GS, such as | or ~. No element may contain those. */
function isSeparator(byte: number): boolean {
  return byte === GS || byte > LAST_LETTER;
}

/** Whether some digits look like a price's element: 390n to 393n with a value, or 8005 with its six digits. */
function hidesPrice(bytes: Bytes, from: number, end: number): boolean {
  for (; from < end; from++) {
    const digits = skipDigits(bytes, from, end) - from;
    const identifier = digits > 4 ? numberAt(bytes, from, from + 4) : 0;
    if (isWithin(identifier, 3900, 3933) && identifier % 10 <= 3) return true;
    if (identifier === Identifier.PricePerUnit && digits >= 10) return true;
  }
  return false;
}

/** Some scanners drop the separators. The value `from`..`end` may then have taken in the elements after it. */
function doubtValue(marking: Marking, measure: Measure, bytes: Bytes, from: number, end: number): void {
  if (marking.measure === Measure.Amount) {
    if (measure === Measure.Amount && marking.value >= LEAST_LONG_AMOUNT)
      marking.measure = Measure.LongAmount;
  } else if (
    measure === Measure.Count
      ? marking.measure === measure && marking.value >= LEAST_LONG_COUNT
      : hidesPrice(bytes, from, end)
  )
    marking.measure = Measure.OtherPrice;
}

function readElements(reading: Gs1Reading, bytes: Bytes, from: number, end: number): void {
  let hasSeparators = false;
  while (from < end) {
    const digits = skipDigits(bytes, from, end) - from;
    if (digits < 2) return doubtValue(reading.marking, Measure.None, bytes, from, end);
    const start = numberAt(bytes, from, from + 2);
    const length = fixedLength(start);
    const valueAt = from + (start > Identifier.Count && digits >= 4 ? 4 : 2);
    const identifier = numberAt(bytes, from, valueAt);
    // An element that is cut short has no value, and hides where the next begins.
    if (digits < length) return takeElement(reading, identifier, bytes, valueAt, valueAt);
    from += length;
    while (length === 0 && from < end && !isSeparator(byteAt(bytes, from))) from++;
    takeElement(reading, identifier, bytes, valueAt, from);
    if (from < end && isSeparator(byteAt(bytes, from))) {
      hasSeparators = true;
      from++;
    } else if (length === 0 && !hasSeparators)
      doubtValue(reading.marking, measureOf(reading, identifier), bytes, valueAt, end);
  }
}

/** Reads fields such as `(3103)000250`, `/01/...` or `&3103=000250`. The first opens at `from`. */
function readFields(
  reading: Gs1Reading,
  bytes: Bytes,
  from: number,
  end: number,
  opening: number,
  closing: number,
): void {
  while (from < end) {
    const closingAt = skipDigits(bytes, from + 1, end);
    if (isWithin(closingAt - from - 1, 2, 4) && closingAt < end && byteAt(bytes, closingAt) === closing) {
      const fieldEnd = findInRange(bytes, closingAt + 1, end, opening, opening);
      const valueEnd = findInRange(bytes, closingAt + 1, fieldEnd, GS, Ascii.Space);
      takeElement(reading, numberAt(bytes, from + 1, closingAt), bytes, closingAt + 1, valueEnd);
    }
    from = findInRange(bytes, from + 1, end, opening, opening);
  }
}

function readLink(reading: Gs1Reading, bytes: Bytes, from: number, end: number): void {
  end = findInRange(bytes, from, end, Ascii.Hash, Ascii.Hash);
  const pathEnd = findInRange(bytes, from, end, QUESTION_MARK, QUESTION_MARK);
  const pathAt = findInRange(bytes, from, pathEnd, Ascii.Slash, Ascii.Slash);
  readFields(reading, bytes, pathAt, pathEnd, Ascii.Slash, Ascii.Slash);
  // Only the query has measures. What looks like one in the path is a lot or a serial number.
  reading.marking.measure = Measure.None;
  if (reading.hasGtin) readFields(reading, bytes, pathEnd, end, AMPERSAND, EQUALS);
}

/** Returns false if the code names no GTIN. The check digit is left to the caller. */
export function readGs1(reading: Gs1Reading, bytes: Bytes, from: number, end: number): boolean {
  const first = byteAt(bytes, from);
  reading.hasGtin = false;
  if (first === OPENING) readFields(reading, bytes, from, end, OPENING, CLOSING);
  else if (first < Ascii.A) readElements(reading, bytes, from, end);
  else readLink(reading, bytes, from, end);
  return reading.hasGtin;
}
