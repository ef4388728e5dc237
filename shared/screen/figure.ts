// Spells a number that is given in units of its last digit. A group mark of 0 means no grouping.
import { quotient } from "../base/arithmetic";
import { Ascii } from "../base/ascii";
import { larger } from "../base/bounds";
import { fillBytes, setByte, type Bytes } from "../base/bytes/index";
import type { KnownAmount } from "./known-amount";

export function figureLength(value: number, decimals: number, groupMark: number): number {
  let wholeDigits = -decimals;
  for (let rest = larger(value, -value); rest > 0; rest = quotient(rest, 10)) wholeDigits++;
  wholeDigits = larger(wholeDigits, 1);
  const groupMarks = groupMark === 0 ? 0 : quotient(wholeDigits - 1, 3);
  return (value < 0 ? 1 : 0) + wholeDigits + groupMarks + (decimals > 0 ? decimals + 1 : 0);
}

/** Writes the figure so that it ends just before `end`. */
export function putFigure(
  out: Bytes,
  end: number,
  value: number,
  decimals: number,
  decimalMark: number,
  groupMark: number,
): void {
  let rest = larger(value, -value);
  for (let power = -decimals; rest > 0 || power <= 0; power++) {
    let mark = 0;
    if (power === 0 && decimals > 0) mark = decimalMark;
    if (power > 0 && power % 3 === 0) mark = groupMark;
    if (mark !== 0) {
      end--;
      setByte(out, end, mark);
    }
    end--;
    setByte(out, end, Ascii.Zero + (rest % 10));
    rest = quotient(rest, 10);
  }
  if (value < 0) setByte(out, end - 1, Ascii.Minus);
}

/**
 * Writes a known amount for a display of `digits` digits, whose point takes no place of its own, or
 * dashes if it has no room. Returns the length, which is `digits` + 1 at most.
 */
export function spellDigits(out: Bytes, amount: KnownAmount, digits: number): number {
  const length = figureLength(amount.value, amount.decimals, 0);
  if (length > (amount.decimals > 0 ? digits + 1 : digits)) {
    fillBytes(out, 0, digits, Ascii.Minus);
    return digits;
  }
  putFigure(out, length, amount.value, amount.decimals, Ascii.Point, 0);
  return length;
}
