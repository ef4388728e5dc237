import { quotient } from "../../arithmetic";
import { Ascii } from "../../ascii";
import { isWithin } from "../../bounds";
import {
  copyBytes,
  EncodeError,
  findInRange,
  put1,
  put2,
  put3,
  put4,
  reserve,
  type Bytes,
} from "../../bytes/index";
import { isSliceOf, lacksRange, requiring } from "../encoding";

/** A point takes no cell. */
export const CELLS = 9;
export const BRIGHTEST = 7;

/** What is added to an argument. The manual leaves the form open. */
export const enum DigitForm {
  Binary = 0,
  Ascii = 0x30,
}

export interface Readings {
  /** `ESC s` and `US s`. */
  lampDigits: DigitForm;
  /** `ESC _`, `ESC l`, `US p` and brightness. */
  argumentDigits: DigitForm;
  clockDigits: DigitForm;
  /** The manual names the command `US p` (0x70) and numbers it 0x50. */
  thanksByte: number;
}

export const DEFAULT_READINGS: Readings = {
  lampDigits: DigitForm.Ascii,
  argumentDigits: DigitForm.Binary,
  clockDigits: DigitForm.Ascii,
  thanksByte: 0x50,
};

export const enum Label {
  None,
  Price,
  Total,
  Paid,
  Change,
}

export const enum Thanks {
  Off,
  On,
  Blinking,
}

export const enum Currency {
  None,
  Yuan,
  UsDollar,
  HongKongDollar,
  All,
  Rotating,
}

export function clear(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CLR);
}

/** Blanks the digits and leaves clock mode. */
export function cancel(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CAN);
}

/** Shows the clock and lights the thank-you lamp. */
export function initialize(out: Bytes, at: number): number {
  return put2(out, at, Ascii.ESC, Ascii.At);
}

export function setTime(out: Bytes, at: number, hour: number, minute: number, readings: Readings): number {
  if (!isWithin(hour, 0, 23) || !isWithin(minute, 0, 59)) return EncodeError.BadArgument;
  const zero = readings.clockDigits;
  const end = put4(
    out,
    reserve(out, at, 7),
    Ascii.ESC,
    Ascii.T,
    zero + quotient(hour, 10),
    zero + (hour % 10),
  );
  return put3(out, end, zero + quotient(minute, 10), zero + (minute % 10), Ascii.CR);
}

export function showClock(out: Bytes, at: number): number {
  return put3(out, at, Ascii.ESC, Ascii.D, Ascii.T);
}

function isNumber(text: Bytes, from: number, end: number): boolean {
  const point = findInRange(text, from, end, Ascii.Point, Ascii.Slash);
  return (
    end > from &&
    end - from <= (point < end ? CELLS + 1 : CELLS) &&
    (point === end || lacksRange(text, point + 1, end, Ascii.Point, Ascii.Point)) &&
    lacksRange(text, from, end, 0, Ascii.Comma) &&
    lacksRange(text, from, end, Ascii.Slash, Ascii.Slash) &&
    lacksRange(text, from, end, Ascii.Nine + 1, 0xff)
  );
}

/** Takes digits, minus signs and at most one point. */
export function showNumber(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  if (!isSliceOf(text, from, end) || !isNumber(text, from, end)) return EncodeError.BadArgument;
  const start = put3(out, reserve(out, at, 4 + end - from), Ascii.ESC, Ascii.Q, Ascii.A);
  if (start < 0) return start;
  copyBytes(out, start, text, from, end - from);
  return put1(out, start + end - from, Ascii.CR);
}

export function showCursor(out: Bytes, at: number, shown: boolean, readings: Readings): number {
  return put3(out, at, Ascii.ESC, Ascii.Underscore, readings.argumentDigits + (shown ? 1 : 0));
}

export function moveTo(out: Bytes, at: number, position: number, readings: Readings): number {
  const start = requiring(isWithin(position, 1, CELLS), at);
  return put3(out, start, Ascii.ESC, Ascii.SmallL, readings.argumentDigits + position);
}

export function labelLamp(out: Bytes, at: number, label: Label, readings: Readings): number {
  const start = requiring(isWithin(label, Label.None, Label.Change), at);
  return put3(out, start, Ascii.ESC, Ascii.SmallS, readings.lampDigits + label);
}

export function thanksLamp(out: Bytes, at: number, thanks: Thanks, readings: Readings): number {
  const start = requiring(isWithin(thanks, Thanks.Off, Thanks.Blinking), at);
  return put3(out, start, Ascii.US, readings.thanksByte, readings.argumentDigits + thanks);
}

export function currencyLamp(out: Bytes, at: number, currency: Currency, readings: Readings): number {
  const start = requiring(isWithin(currency, Currency.None, Currency.Rotating), at);
  return put3(out, start, Ascii.US, Ascii.SmallS, readings.lampDigits + currency);
}

export function brightness(out: Bytes, at: number, level: number, readings: Readings): number {
  return put2(out, requiring(isWithin(level, 0, BRIGHTEST), at), Ascii.DC4, readings.argumentDigits + level);
}
