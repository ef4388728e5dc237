// A display that has just been plugged in again shows only the cells that it is sent from then on.
// A number that changes is therefore sent whole, so that 123.10 cannot appear as 3.10.
import { Ascii, isDigit } from "../base/ascii";
import { byteAt, fillBytes, findDifference, findInRange, type Bytes } from "../base/bytes/index";
import { Cell, FIRST_NON_ASCII_CELL } from "../screen/screen";

/** A digit, a mark, a sign, a currency sign, or a space between two digits. `at` lies from `start` up to `end`. */
function isInNumber(cells: Bytes, at: number, start: number, end: number): boolean {
  const cell = byteAt(cells, at);
  if (cell > Ascii.Space) return cell <= Ascii.Nine || cell >= FIRST_NON_ASCII_CELL;
  return at > start && at + 1 < end && isDigit(byteAt(cells, at - 1)) && isDigit(byteAt(cells, at + 1));
}

/** Forgets what `shown` has wherever a number of `cells` has changed. `target` has the display's bytes for them. */
export function resendChangedNumbers(
  shown: Bytes,
  target: Bytes,
  cells: Bytes,
  columns: number,
  size: number,
): void {
  let from = findDifference(target, shown, 0, size);
  while (from < size) {
    const rowStart = from - (from % columns);
    const rowEnd = rowStart + columns;
    let end = from + 1;
    if (isInNumber(cells, from, rowStart, rowEnd)) {
      while (from > rowStart && isInNumber(cells, from - 1, rowStart, rowEnd)) from--;
      while (end < rowEnd && isInNumber(cells, end, rowStart, rowEnd)) end++;
      if (findInRange(cells, from, end, Ascii.Zero, Ascii.Nine) < end)
        fillBytes(shown, from, end, Cell.Unknown);
    }
    from = findDifference(target, shown, end, size);
  }
}
