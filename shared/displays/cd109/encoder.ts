import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { EncodeError, put1, put2, put3, put4, reserve, type Bytes } from "../../base/bytes/index";
import { isArgument, isFlag, requiring } from "../common/encoding";
import { Currency, Label, Thanks } from "../../screen/lamps";
import { putNumber } from "../common/digits-encoder";

/** A point takes no cell. */
export const CELLS = 9;
export const BRIGHTEST = 7;
const SMALL_P = 0x70;

/** What is added to an argument. The manual leaves the form open. */
export const enum DigitForm {
  Binary = 0,
  Ascii = 0x30,
}

/** How to read what the manual leaves open. */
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

export { Currency, Label, Thanks };

function isForm(form: DigitForm): boolean {
  return form === DigitForm.Binary || form === DigitForm.Ascii;
}

function withDigit(
  out: Bytes,
  at: number,
  lead: number,
  code: number,
  digit: number,
  form: DigitForm,
): number {
  return put3(out, requiring(isForm(form), at), lead, code, form + digit);
}

/** `CLR`. */
export function clear(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CLR);
}

/** `CAN`: blanks the digits and leaves clock mode. */
export function cancel(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CAN);
}

/** `ESC @`: shows the clock and lights the thank-you lamp. */
export function initialize(out: Bytes, at: number): number {
  return put2(out, at, Ascii.ESC, Ascii.At);
}

/** `ESC T`, on the 24-hour clock. */
export function setTime(out: Bytes, at: number, hour: number, minute: number, readings: Readings): number {
  const zero = readings.clockDigits;
  if (!isArgument(hour, 0, 23) || !isArgument(minute, 0, 59) || !isForm(zero)) return EncodeError.BadArgument;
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

/** `ESC D T`. */
export function showClock(out: Bytes, at: number): number {
  return put3(out, at, Ascii.ESC, Ascii.D, Ascii.T);
}

/** `ESC Q A`: up to nine digits and minus signs, and at most one point. */
export function showNumber(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  return putNumber(out, at, text, from, end, CELLS);
}

/** `ESC _`. */
export function showCursor(out: Bytes, at: number, shown: boolean, readings: Readings): number {
  const start = requiring(isFlag(shown), at);
  return withDigit(out, start, Ascii.ESC, Ascii.Underscore, shown ? 1 : 0, readings.argumentDigits);
}

/** `ESC l`: position 1 to 9. */
export function moveTo(out: Bytes, at: number, position: number, readings: Readings): number {
  const start = requiring(isArgument(position, 1, CELLS), at);
  return withDigit(out, start, Ascii.ESC, Ascii.SmallL, position, readings.argumentDigits);
}

/** `ESC s`: lights one label and puts out the others. */
export function setLabelLamp(out: Bytes, at: number, label: Label, readings: Readings): number {
  const start = requiring(isArgument(label, Label.None, Label.Change), at);
  return withDigit(out, start, Ascii.ESC, Ascii.SmallS, label, readings.lampDigits);
}

/** `US p`. */
export function setThanksLamp(out: Bytes, at: number, thanks: Thanks, readings: Readings): number {
  const isP = readings.thanksByte === Ascii.P || readings.thanksByte === SMALL_P;
  const start = requiring(isP && isArgument(thanks, Thanks.Off, Thanks.Blinking), at);
  return withDigit(out, start, Ascii.US, readings.thanksByte, thanks, readings.argumentDigits);
}

/** `US s`. */
export function setCurrencyLamp(out: Bytes, at: number, currency: Currency, readings: Readings): number {
  const start = requiring(isArgument(currency, Currency.None, Currency.Rotating), at);
  return withDigit(out, start, Ascii.US, Ascii.SmallS, currency, readings.lampDigits);
}

/** `DC4`: level 0 to 7. */
export function setBrightness(out: Bytes, at: number, level: number, readings: Readings): number {
  const valid = isArgument(level, 0, BRIGHTEST) && isForm(readings.argumentDigits);
  return put2(out, requiring(valid, at), Ascii.DC4, readings.argumentDigits + level);
}
