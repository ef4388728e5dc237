// A redraw that is cut off, or that loses a byte, may end inside the number of the screen before it.
// "Total 21" over "87.61" then reads as 217.61, which the till never sent.
import { Ascii } from "../../base/ascii";
import { byteAt } from "../../base/bytes/index";
import { isFigure, NO_CELL, type Terminal } from "./terminal";

function isInNumber(cell: number): boolean {
  return isFigure(cell) || cell === Ascii.Minus;
}

/** To be called just before text is written that ends at `end`, with the cell `last`. */
export function noteSplice(terminal: Terminal, end: number, last: number): void {
  const column = end % terminal.columns;
  // A till that updates in place may start at a row's first cell too, but then it writes little.
  const isRedraw = !terminal.isPatch && (terminal.firstChange === 0 || 2 * column > terminal.columns);
  if (!isRedraw || terminal.splicedAt !== NO_CELL || column === 0 || !isFigure(byteAt(terminal.cells, end)))
    return;
  if (isInNumber(last) || isInNumber(byteAt(terminal.cells, end - 1))) terminal.splicedAt = end;
}
