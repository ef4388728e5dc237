// Cursor moves in overwrite mode, where the two rows are one line and a step costs one byte.
import { quotient } from "../../base/arithmetic";
import { boundedProduct, smaller } from "../../base/bounds";
import type { Bytes } from "../../base/bytes/index";
import { UNKNOWN, type TextPainter } from "../../output/text-painter";
import {
  clear,
  clearRow,
  moveDown,
  moveHome,
  moveLeft,
  moveRight,
  moveTo,
  moveToBottom,
  moveToRowEnd,
  moveToRowStart,
  moveUp,
} from "./escpos-encoder";

export const ABSOLUTE_MOVE_BYTES = 4;

/** A route is one leap, then single steps. It is packed as `bytes * LEAPS + leap`, so the smallest is the shortest. */
const enum Leap {
  None,
  Home,
  Down,
  RowStart,
  Up,
  RowEnd,
  Bottom,
  SecondRow,
}
const LEAPS = 8;

function route(leap: Leap, bytes: number, steps: number): number {
  return boundedProduct(bytes + (steps < 0 ? -steps : steps), LEAPS) + leap;
}

/** Neither manual says what a move off the screen does, so no route has one. */
function shortestRoute(cursor: number, cell: number, columns: number): number {
  let best = smaller(route(Leap.Home, 1, cell), route(Leap.SecondRow, 2, cell - columns));
  best = smaller(best, route(Leap.Bottom, 2, cell + 1 - 2 * columns));
  if (cursor === UNKNOWN) return best;
  best = smaller(best, route(Leap.None, 0, cell - cursor));
  if (cursor < columns)
    return smaller(
      best,
      smaller(route(Leap.Down, 1, cell - cursor - columns), route(Leap.RowEnd, 2, cell + 1 - columns)),
    );
  return smaller(
    best,
    smaller(route(Leap.RowStart, 1, cell - columns), route(Leap.Up, 2, cell - cursor + columns)),
  );
}

function step(out: Bytes, at: number, from: number, to: number): number {
  for (; from < to; from++) at = moveRight(out, at);
  for (; from > to; from--) at = moveLeft(out, at);
  return at;
}

export function moveCheaply(painter: TextPainter, at: number, cell: number): number {
  const out = painter.frame;
  const columns = painter.plan.columns;
  const cursor = painter.cursor;
  const best = shortestRoute(cursor, cell, columns);
  if (quotient(best, LEAPS) >= ABSOLUTE_MOVE_BYTES)
    return moveTo(out, at, (cell % columns) + 1, cell < columns ? 1 : 2, columns);
  const leap: Leap = best % LEAPS;
  if (leap === Leap.None) return step(out, at, cursor, cell);
  if (leap === Leap.Home) return step(out, moveHome(out, at), 0, cell);
  if (leap === Leap.Down) return step(out, moveDown(out, at), cursor + columns, cell);
  if (leap === Leap.RowStart) return step(out, moveToRowStart(out, at), columns, cell);
  if (leap === Leap.Up) return step(out, moveUp(out, at), cursor - columns, cell);
  if (leap === Leap.RowEnd) return step(out, moveToRowEnd(out, at), columns - 1, cell);
  if (leap === Leap.Bottom) return step(out, moveToBottom(out, at), painter.size - 1, cell);
  return step(out, moveDown(out, moveHome(out, at)), columns, cell);
}

/** Neither manual says where a clear leaves the cursor. After clearing a row, a CR makes it certain. */
export function clearCells(painter: TextPainter, at: number, from: number, end: number): number {
  const out = painter.frame;
  if (end - from === painter.size) return clear(out, at);
  if (painter.cursor < from || painter.cursor >= end)
    at = from > 0 && painter.cursor !== UNKNOWN ? moveDown(out, at) : moveCheaply(painter, at, from);
  return moveToRowStart(out, clearRow(out, at));
}
