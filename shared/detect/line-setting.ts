// How a till's serial line is set: its rate, its format and its polarity.
import { quotient } from "../base/arithmetic";

/** Those that are found. */
export const RATES: readonly number[] = [
  1200, 2400, 4800, 9600, 14_400, 19_200, 28_800, 38_400, 57_600, 115_200,
];

/** Named as in 8N1: data bits, parity, one stop bit. A second stop bit only looks like a pause. */
export const enum Format {
  EightNone,
  SevenEven,
  SevenOdd,
  EightEven,
  EightOdd,
}
export const FORMATS = 5;

export interface LineSetting {
  /** 0 where none is known. */
  baud: number;
  format: Format;
  /** The line rests low, as it does behind one inverter too many or too few. */
  isInverted: boolean;
}

export function createLineSetting(): LineSetting {
  return { baud: 0, format: Format.EightNone, isInverted: false };
}

export function copyLineSetting(target: LineSetting, source: LineSetting): void {
  target.baud = source.baud;
  target.format = source.format;
  target.isInverted = source.isInverted;
}

export function isSameLineSetting(a: LineSetting, b: LineSetting): boolean {
  return a.baud === b.baud && a.format === b.format && a.isInverted === b.isInverted;
}

export function hasSevenBits(format: Format): boolean {
  return format === Format.SevenEven || format === Format.SevenOdd;
}

export function hasEvenParity(format: Format): boolean {
  return format === Format.SevenEven || format === Format.EightEven;
}

/** With the start bit and the stop bit. */
export function frameBitsOf(format: Format): number {
  return format === Format.EightEven || format === Format.EightOdd ? 11 : 10;
}

export function byteUsOf(line: LineSetting): number {
  return quotient(frameBitsOf(line.format) * 1_000_000, line.baud) + 1;
}
