// Cursor moves in overwrite mode, where the two rows are one line and a step costs one byte.
import { UNKNOWN, type TextPainter } from "../../output/text-painter";
import { clear, moveDown, moveHome, moveLeft, moveRight, moveTo, moveToBottom } from "./encoder";

export const ABSOLUTE_MOVE_BYTES = 4;

function distance(from: number, to: number): number {
  return from < to ? to - from : from - to;
}

function step(painter: TextPainter, at: number, from: number, to: number): number {
  for (; from < to; from++) at = moveRight(painter.frame, at);
  for (; from > to; from--) at = moveLeft(painter.frame, at);
  return at;
}

/** Takes the first way that is shorter than an absolute move; they are tried cheapest first. */
export function moveCheaply(painter: TextPainter, at: number, cell: number): number {
  const out = painter.frame;
  const columns = painter.plan.columns;
  const cursor = painter.cursor;
  if (cell === 0) return moveHome(out, at);
  if (cursor !== UNKNOWN) {
    if (distance(cursor, cell) < ABSOLUTE_MOVE_BYTES) return step(painter, at, cursor, cell);
    if (cursor < columns && distance(cursor + columns, cell) < 3)
      return step(painter, moveDown(out, at), cursor + columns, cell);
  }
  if (cell < 3) return step(painter, moveHome(out, at), 0, cell);
  if (distance(columns, cell) < 2) return step(painter, moveDown(out, moveHome(out, at)), columns, cell);
  if (cell > painter.size - 3) return step(painter, moveToBottom(out, at), painter.size - 1, cell);
  return moveTo(out, at, (cell % columns) + 1, cell < columns ? 1 : 2, columns);
}

/** Neither manual says where a clear leaves the cursor. */
export function clearAndHome(painter: TextPainter, at: number): number {
  return moveHome(painter.frame, clear(painter.frame, at));
}
