// Works out under which keys a scan may be in the catalogue, the likeliest first.
import { Ascii } from "../../base/ascii";
import { byteAt, createBytes, sizeOf, type Bytes } from "../../base/bytes/index";
import { skipSpaces } from "../../screen/squeeze";
import { readGs1, type Gs1Reading } from "./gs1";
import {
  CHECK_AT,
  expandUpcE,
  GTIN_DIGITS,
  hasGoodCheck,
  isGtinLength,
  loadGtin,
  numberAt,
  skipDigits,
} from "./gtin";
import { clearValue, findLabel, hasGoodValueCheck, type LabelPlan } from "./in-store";
import { LONGEST_TEXT_CODE, NUMBER_KEY_BYTES, putNumberKey, putTextKey, TEXT_KEY_BYTES } from "./keys";
import { createMarking, Measure } from "./marking";

/** An AIM identifier is this, a letter for the symbology and a modifier. */
const AIM_FLAG = 0x5d;
const AIM_BYTES = 3;
/** An EAN-8 or a UPC-E may come without its leading zero. */
export const FEWEST_GTIN_DIGITS = 7;

/** The modifiers of `]E`. */
const enum Ean {
  None = 0,
  WithAddOn = 0x33,
  Ean8 = 0x34,
}

export interface BarcodeReadingPlan {
  /** The longest first. */
  readonly prefixes: readonly Bytes[];
  /** Those with the longest prefix first. */
  readonly labels: readonly LabelPlan[];
  readonly weightIdentifier: number;
}

export interface BarcodeReading extends Gs1Reading {
  readonly codes: BarcodeReadingPlan;
  readonly expanded: Bytes;
  readonly keys: Bytes;
  keysEnd: number;
  /** A check digit is wrong, so a failed search calls for another scan. */
  misread: boolean;
  /** The keys before this offset are of the whole code, which is listed with its price and needs no marking. */
  markedFrom: number;
}

export function createReading(codes: BarcodeReadingPlan): BarcodeReading {
  return {
    codes,
    gtin: createBytes(GTIN_DIGITS),
    expanded: createBytes(GTIN_DIGITS),
    keys: createBytes(TEXT_KEY_BYTES + NUMBER_KEY_BYTES),
    keysEnd: 0,
    misread: false,
    markedFrom: 0,
    marking: createMarking(),
    weightIdentifier: codes.weightIdentifier,
    hasGtin: false,
  };
}

function addNumber(reading: BarcodeReading, gtin: Bytes): void {
  reading.keysEnd = putNumberKey(reading.keys, reading.keysEnd, gtin);
}

function addText(reading: BarcodeReading, scan: Bytes, from: number, end: number): void {
  if (end - from <= LONGEST_TEXT_CODE)
    reading.keysEnd = putTextKey(reading.keys, reading.keysEnd, scan, from, end);
}

function addLabelItem(reading: BarcodeReading): void {
  const gtin = reading.gtin;
  const label = findLabel(reading.codes.labels, gtin);
  if (label === undefined) return;
  reading.misread = !hasGoodValueCheck(label, gtin);
  if (reading.misread) return;
  const marking = reading.marking;
  marking.value = numberAt(gtin, label.valueAt, CHECK_AT);
  marking.decimals = label.valueDecimals;
  // A price of zero is that of a label for the shelf, which stands for the catalogue's.
  if (label.measure !== Measure.Amount || marking.value > 0) marking.measure = label.measure;
  reading.markedFrom = reading.keysEnd;
  clearValue(gtin, label.itemEnd);
  addNumber(reading, gtin);
  // The item may be listed by its bare number, with or without its leading zeros.
  addText(reading, gtin, label.itemAt, label.itemEnd);
  loadGtin(reading.expanded, gtin, label.itemAt, label.itemEnd);
  addNumber(reading, reading.expanded);
}

function readDigits(reading: BarcodeReading, scan: Bytes, from: number, end: number, ean: number): void {
  const digits = end - from;
  loadGtin(reading.gtin, scan, from, end);
  const isGtin = digits >= FEWEST_GTIN_DIGITS && hasGoodCheck(reading.gtin);
  const isUpcE =
    digits >= FEWEST_GTIN_DIGITS &&
    digits <= 8 &&
    ean !== Ean.Ean8 &&
    expandUpcE(reading.gtin, reading.expanded);
  if (!isGtin && !isUpcE) {
    reading.misread = ean !== Ean.None || isGtinLength(digits);
    if (ean !== Ean.None) return;
    // A shop's own number may have kept its leading zeros in the catalogue, or lost them.
    if (byteAt(scan, from) === Ascii.Zero) addText(reading, scan, from, end);
  }
  if (isUpcE && ean !== Ean.None) addNumber(reading, reading.expanded);
  addNumber(reading, reading.gtin);
  if (isUpcE && ean === Ean.None) addNumber(reading, reading.expanded);
  if (isGtin && digits >= 12) addLabelItem(reading);
}

function readOther(reading: BarcodeReading, scan: Bytes, from: number, end: number): void {
  addText(reading, scan, from, end);
  reading.markedFrom = reading.keysEnd;
  if (!readGs1(reading, scan, from, end)) return;
  reading.misread = !hasGoodCheck(reading.gtin);
  if (!reading.misread) addNumber(reading, reading.gtin);
}

function skipPrefix(prefixes: readonly Bytes[], scan: Bytes, from: number, end: number): number {
  for (let index = 0; index < prefixes.length; index++) {
    const prefix = prefixes[index];
    let at = 0;
    while (at < sizeOf(prefix) && from + at < end && byteAt(scan, from + at) === byteAt(prefix, at)) at++;
    if (at === sizeOf(prefix)) return from + at;
  }
  return from;
}

/** An add-on has two digits or five, after a code of 8, 12 or 13. */
function withoutAddOn(digits: number, ean: number): number {
  if (digits <= GTIN_DIGITS && (ean !== Ean.WithAddOn || digits < 10)) return digits;
  return digits === 13 || digits > 15 ? digits - 5 : digits - 2;
}

/** An empty scan is one that was spoiled. */
export function readScan(reading: BarcodeReading, scan: Bytes, end: number): void {
  const prefixes = reading.codes.prefixes;
  let from = skipPrefix(prefixes, scan, 0, end);
  let ean: number = Ean.None;
  if (from + AIM_BYTES <= end && byteAt(scan, from) === AIM_FLAG && byteAt(scan, from + 1) >= Ascii.A) {
    if (byteAt(scan, from + 1) === Ascii.E) ean = byteAt(scan, from + 2);
    // Text loses one prefix only, since its own first letters may look like another.
    from =
      from === 0 || ean !== Ean.None ? skipPrefix(prefixes, scan, from + AIM_BYTES, end) : from + AIM_BYTES;
  }
  from = skipSpaces(scan, from, end);
  const digitsEnd = skipDigits(scan, from, end);
  if (ean !== Ean.None) end = from + withoutAddOn(digitsEnd - from, ean);
  reading.keysEnd = 0;
  reading.marking.measure = Measure.None;
  reading.misread = from === end;
  if (reading.misread) return;
  if (digitsEnd >= end && end - from <= GTIN_DIGITS) readDigits(reading, scan, from, end, ean);
  else readOther(reading, scan, from, end);
}
