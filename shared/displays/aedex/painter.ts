// It has no cursor and no modes: a command replaces one row, or both.
import { findDifference } from "../../base/bytes/index";
import type { TextPainter, TextProtocol } from "../../output/text-painter";
import { COLUMNS, writeRow, writeScreen } from "./encoder";

const CELLS = 2 * COLUMNS;

function settle(painter: TextPainter): number {
  painter.settling = false;
  return 0;
}

function stay(_painter: TextPainter, at: number): number {
  return at;
}

/** Rows go at full width, since no manual says that a short one blanks the rest. One space blanks the screen. */
function write(painter: TextPainter, at: number, from: number, end: number): number {
  const out = painter.frame;
  const cells = painter.target;
  if (findDifference(cells, painter.blank, 0, CELLS) === CELLS) return writeScreen(out, at, cells, 0, 1);
  if (end <= COLUMNS) return writeRow(out, at, 1, cells, 0, COLUMNS);
  if (from >= COLUMNS) return writeRow(out, at, 2, cells, COLUMNS, CELLS);
  return writeScreen(out, at, cells, 0, CELLS);
}

/** A move costs more than any gap, so all the differences of a paint come to `write` as one run. */
export const AEDEX_PROTOCOL: TextProtocol = {
  move: stay,
  write,
  moveCost: CELLS,
  homeCost: CELLS,
  settle,
  clear: undefined,
  close: undefined,
  clearCost: 0,
  rowClearCost: 0,
  clearHomes: false,
  rowClearHomes: false,
  keepsCursor: false,
  showsCursor: false,
};
