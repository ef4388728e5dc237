import { Ascii } from "../../base/ascii";
import { smaller } from "../../base/bounds";
import { byteAt, copyBytes, fillBytes, put4, setByte, type Bytes } from "../../base/bytes/index";
import type { CursorStyle } from "../../screen/screen";
import {
  columnOf,
  endText,
  enterWindow,
  findWindow,
  moveHome,
  moveLeft,
  rowStartOf,
  settleWrap,
  shiftRow,
  widthOf,
  stepColumn,
} from "./cursor";
import { takeSeam } from "./seam";
import { noteSplice } from "./splice";
import { beginChange, erase, WINDOW_BYTES, type Terminal } from "./terminal";
import { ScrollMode } from "../../screen/scroll-mode";

/** Pushes a cell in from the right of a full row. */
function slideIn(terminal: Terminal, cell: number): void {
  // A sliding row is never redrawn from its start, so the end of any word counts as the end of a redraw.
  beginChange(terminal, byteAt(terminal.cells, terminal.cursor) === Ascii.Space ? 0 : terminal.size);
  const watcher = terminal.watcher;
  if (watcher !== undefined) watcher.watch(watcher);
  shiftRow(terminal, 1);
  setByte(terminal.cells, terminal.cursor, cell);
  // As in mid-row, since more may follow.
  terminal.writtenEnd = terminal.cursor;
}

/** To be called before text is written from `cell` up to `end`, within one row. `last` is its last cell. */
export function beginText(terminal: Terminal, cell: number, end: number, last: number): void {
  beginChange(terminal, cell);
  // Only a display of digits has a watcher, and only such a display asks about splices.
  if (terminal.watcher !== undefined) noteSplice(terminal, end, last);
  if (cell === terminal.tailEnd) terminal.tailEnd = end;
}

/** A row at a time. */
function putCells(terminal: Terminal, text: Bytes, from: number, end: number): void {
  while (from < end) {
    if (terminal.wrapDue && terminal.mode === ScrollMode.Horizontal) {
      slideIn(terminal, byteAt(text, from));
      from++;
    } else {
      if (terminal.wrapDue) stepColumn(terminal, 1);
      const cursor = terminal.cursor;
      const room = terminal.right - columnOf(terminal);
      const count = smaller(end - from, room);
      beginText(terminal, cursor, cursor + count, byteAt(text, from + count - 1));
      copyBytes(terminal.cells, cursor, text, from, count);
      from += count;
      terminal.cursor = terminal.writtenEnd = cursor + count;
      if (count === room) {
        terminal.cursor--;
        terminal.wrapDue = true;
        if (terminal.strictWrap && terminal.mode !== ScrollMode.Horizontal) settleWrap(terminal);
      }
    }
  }
}

/** Writes cells at the cursor. */
export function writeCells(terminal: Terminal, text: Bytes, from: number, end: number): void {
  if (from >= end) return;
  const first = byteAt(text, from);
  if (takeSeam(terminal, first)) {
    setByte(text, from, Ascii.Question);
    putCells(terminal, text, from, from + 1);
    setByte(text, from, first);
  }
  putCells(terminal, text, from, end);
}

export function clearScreen(terminal: Terminal): void {
  erase(terminal, 0, terminal.size);
  moveHome(terminal);
}

export function clearRow(terminal: Terminal): void {
  settleWrap(terminal);
  terminal.cursor = rowStartOf(terminal);
  erase(terminal, terminal.cursor, terminal.cursor + widthOf(terminal));
}

/** The cursor stays. If it waits at the end of a full row, that row is kept. */
function eraseOnward(terminal: Terminal, end: number): void {
  const from = terminal.wrapDue ? terminal.cursor + 1 : terminal.cursor;
  if (from < end) erase(terminal, from, end);
  if (terminal.writtenEnd === from) endText(terminal);
}

export function eraseToRowEnd(terminal: Terminal): void {
  eraseOnward(terminal, rowStartOf(terminal) + widthOf(terminal));
}

export function eraseToScreenEnd(terminal: Terminal): void {
  eraseOnward(terminal, terminal.size);
}

export function rubOut(terminal: Terminal): void {
  moveLeft(terminal);
  erase(terminal, terminal.cursor, terminal.cursor + 1);
}

export function setMode(terminal: Terminal, mode: ScrollMode): void {
  // The pending wrap belongs to the old mode, but is not worth scrolling a full screen for.
  const wouldScroll = terminal.mode === ScrollMode.Vertical && terminal.cursor === terminal.size - 1;
  if (mode !== terminal.mode && !wouldScroll) settleWrap(terminal);
  terminal.mode = mode;
}

export function setLight(terminal: Terminal, light: number): void {
  terminal.screen.light = light;
}

export function setCursorStyle(terminal: Terminal, style: CursorStyle): void {
  terminal.screen.cursorStyle = style;
}

/** Windows count from 0. */
export function cancelWindow(terminal: Terminal, window: number): void {
  fillBytes(terminal.windows, window * WINDOW_BYTES, (window + 1) * WINDOW_BYTES, 0);
  enterWindow(terminal);
}

/** Corners count from 1. A window off the screen or over another is ignored. */
export function defineWindow(
  terminal: Terminal,
  window: number,
  left: number,
  top: number,
  right: number,
  bottom: number,
): void {
  if (
    left < 1 ||
    left > right ||
    right > terminal.columns ||
    top < 1 ||
    top > bottom ||
    bottom > terminal.rows
  )
    return;
  if (findWindow(terminal, left - 1, top - 1, right, bottom, window * WINDOW_BYTES) >= 0) return;
  put4(terminal.windows, window * WINDOW_BYTES, left - 1, top - 1, right, bottom);
  terminal.hasWindows = true;
  terminal.wrapDue = false;
  enterWindow(terminal);
}
