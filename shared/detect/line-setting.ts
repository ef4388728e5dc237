// How a till's serial line is set: its rate, its format and its polarity.

/** Named as in 8N1: data bits, parity, one stop bit. A second stop bit only looks like a pause. */
export const enum Format {
  EightNone,
  SevenEven,
  SevenOdd,
  EightEven,
  EightOdd,
}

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
