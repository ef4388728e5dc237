// Cursor movement and scrolling, inside the window that holds the cursor.
import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { byteAt, copyBytes, fillBytes, findInRange, setByte } from "../../base/bytes/index";
import { markSeamAfterFigure } from "./seam";
import { beginChange, Edge, NO_CELL, WINDOW_BYTES, WINDOWS, type Terminal } from "./terminal";
import { ScrollMode } from "../../screen/scroll-mode";

export function columnOf(terminal: Terminal): number {
  return terminal.cursor % terminal.columns;
}

export function rowOf(terminal: Terminal): number {
  return quotient(terminal.cursor, terminal.columns);
}

/** The first cell of the cursor's row, within its window. */
export function rowStartOf(terminal: Terminal): number {
  return terminal.cursor - columnOf(terminal) + terminal.left;
}

export function widthOf(terminal: Terminal): number {
  return terminal.right - terminal.left;
}

/** The offset in `windows` of the first that overlaps this area, or -1. The one at `except` is skipped. */
export function findWindow(
  terminal: Terminal,
  left: number,
  top: number,
  right: number,
  bottom: number,
  except: number,
): number {
  const windows = terminal.windows;
  for (let at = 0; at < WINDOWS * WINDOW_BYTES; at += WINDOW_BYTES) {
    const across = at !== except && left < byteAt(windows, at + Edge.Right) && right > byteAt(windows, at);
    if (across && top < byteAt(windows, at + Edge.Bottom) && bottom > byteAt(windows, at + Edge.Top))
      return at;
  }
  return -1;
}

export function enterWindow(terminal: Terminal): void {
  const at = findWindow(
    terminal,
    columnOf(terminal),
    rowOf(terminal),
    columnOf(terminal) + 1,
    rowOf(terminal) + 1,
    -1,
  );
  terminal.left = at < 0 ? 0 : byteAt(terminal.windows, at);
  terminal.top = at < 0 ? 0 : byteAt(terminal.windows, at + Edge.Top);
  terminal.right = at < 0 ? terminal.columns : byteAt(terminal.windows, at + Edge.Right);
  terminal.bottom = at < 0 ? terminal.rows : byteAt(terminal.windows, at + Edge.Bottom);
}

/** A cell off the screen is ignored. */
export function moveToCell(terminal: Terminal, cell: number): void {
  if (cell >= terminal.size) return markSeamAfterFigure(terminal);
  terminal.seam = NO_CELL;
  terminal.cursor = cell;
  terminal.wrapDue = false;
  if (terminal.hasWindows) enterWindow(terminal);
}

/** Counts from 1, as tills do. */
export function moveTo(terminal: Terminal, column: number, row: number): void {
  if (column >= 1 && column <= terminal.columns && row >= 1)
    moveToCell(terminal, (row - 1) * terminal.columns + column - 1);
  else markSeamAfterFigure(terminal);
}

/** Moves the window's rows by one, so that the cursor's row, its first or last, is blank. */
function scroll(terminal: Terminal, direction: number): void {
  beginChange(terminal, 0);
  const step = direction * terminal.columns;
  let at = rowStartOf(terminal) - step * (terminal.bottom - terminal.top - 1);
  for (; at !== rowStartOf(terminal); at += step)
    copyBytes(terminal.cells, at, terminal.cells, at + step, widthOf(terminal));
  fillBytes(terminal.cells, at, at + widthOf(terminal), Ascii.Space);
  terminal.writtenEnd = 0;
}

/** One row down (1) or up (-1). */
export function stepRow(terminal: Terminal, direction: number): void {
  const row = rowOf(terminal) + direction;
  if (row >= terminal.top && row < terminal.bottom) terminal.cursor += direction * terminal.columns;
  else if (terminal.mode === ScrollMode.Vertical) scroll(terminal, direction);
  else if (terminal.mode === ScrollMode.Overwrite)
    terminal.cursor -= direction * terminal.columns * (terminal.bottom - terminal.top - 1);
}

/** Pushes the cursor's row one cell away from the cursor, which is at one end of it. */
export function shiftRow(terminal: Terminal, direction: number): void {
  const start = rowStartOf(terminal);
  const kept = direction > 0 ? start + 1 : start;
  copyBytes(terminal.cells, kept - direction, terminal.cells, kept, widthOf(terminal) - 1);
  setByte(terminal.cells, terminal.cursor, Ascii.Space);
  terminal.touched = true;
}

/** One cell right (1) or left (-1). */
export function stepColumn(terminal: Terminal, direction: number): void {
  const column = columnOf(terminal) + direction;
  terminal.wrapDue = false;
  if (column >= terminal.left && column < terminal.right) terminal.cursor += direction;
  else if (terminal.mode === ScrollMode.Horizontal) shiftRow(terminal, direction);
  else {
    terminal.cursor -= direction * (widthOf(terminal) - 1);
    stepRow(terminal, direction);
  }
}

/** Puts the cursor where a real display would have it after a full row. */
export function settleWrap(terminal: Terminal): void {
  if (terminal.wrapDue && terminal.mode !== ScrollMode.Horizontal) stepColumn(terminal, 1);
  terminal.wrapDue = false;
}

export function moveRight(terminal: Terminal): void {
  settleWrap(terminal);
  stepColumn(terminal, 1);
}

export function moveLeft(terminal: Terminal): void {
  if (terminal.wrapDue && terminal.mode !== ScrollMode.Horizontal) terminal.wrapDue = false;
  else stepColumn(terminal, -1);
}

export function moveUp(terminal: Terminal): void {
  settleWrap(terminal);
  stepRow(terminal, -1);
}

/** Text that a line end follows is complete, however short, unless older text remains beside it. */
export function endText(terminal: Terminal): void {
  const into = terminal.writtenEnd % terminal.columns;
  if (into === 0) return;
  const end = terminal.writtenEnd + terminal.columns - into;
  if (findInRange(terminal.cells, terminal.writtenEnd, end, Ascii.Space + 1, 0xff) < end)
    terminal.isPatch = true;
  terminal.writtenEnd = end;
}

/** After a full row, the pending wrap is the move down. */
export function moveDown(terminal: Terminal): void {
  endText(terminal);
  if (!terminal.wrapDue || terminal.mode === ScrollMode.Horizontal) stepRow(terminal, 1);
  settleWrap(terminal);
}

/** After a full row the wrap stays pending, so that CR, LF and both all move down once. */
export function moveToRowStart(terminal: Terminal): void {
  endText(terminal);
  if (terminal.wrapDue && terminal.mode !== ScrollMode.Horizontal) return;
  terminal.cursor = rowStartOf(terminal);
  terminal.wrapDue = false;
}

export function moveToRowEnd(terminal: Terminal): void {
  settleWrap(terminal);
  terminal.cursor = rowStartOf(terminal) + widthOf(terminal) - 1;
}

export function moveHome(terminal: Terminal): void {
  moveToCell(terminal, 0);
}

export function moveToLastCell(terminal: Terminal): void {
  moveToCell(terminal, terminal.size - 1);
}
