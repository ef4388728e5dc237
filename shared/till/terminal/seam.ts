// A seam is a place where a command was passed over. It may have parted two numbers or stood inside one,
// so figures on both sides get a question mark between them, and are never read as one amount.
import { byteAt } from "../../base/bytes/index";
import { ScrollMode } from "../../screen/scroll-mode";
import { isFigure, NO_CELL, type Terminal } from "./terminal";

export function markSeam(terminal: Terminal): void {
  terminal.seam = terminal.cursor;
}

/** The end of a row parts two numbers by itself, unless the row slides. */
export function markSeamAfterFigure(terminal: Terminal): void {
  const last = terminal.wrapDue ? terminal.cursor : terminal.cursor - 1;
  const isInRow = terminal.wrapDue
    ? terminal.mode === ScrollMode.Horizontal
    : terminal.cursor % terminal.columns > 0;
  if (isInRow && isFigure(byteAt(terminal.cells, last))) markSeam(terminal);
}

/** Whether the cell that is about to be written needs the question mark before it. */
export function takeSeam(terminal: Terminal, cell: number): boolean {
  const isAtSeam = terminal.seam === terminal.cursor;
  terminal.seam = NO_CELL;
  return isAtSeam && isFigure(cell);
}
