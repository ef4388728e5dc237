import { quotient } from "../../base/arithmetic";
import { Knowledge } from "../../output/painter";
import { noteCleared, type TextPainter, type TextProtocol } from "../../output/text-painter";
import { clear, clearToRowEnd, moveHome, moveTo, selectCharacterSet, text } from "./encoder";

const USA = 0;

/** The first paint also blanks any columns beyond the configured size, and ends another program's country. */
function settle(painter: TextPainter): number {
  const out = painter.frame;
  painter.settling = false;
  if (painter.knowledge !== Knowledge.None) return 0;
  noteCleared(painter);
  return moveHome(out, clear(out, selectCharacterSet(out, 0, USA)));
}

function move(painter: TextPainter, at: number, cell: number): number {
  if (cell === 0) return moveHome(painter.frame, at);
  return moveTo(painter.frame, at, (cell % painter.lineCells) + 1, quotient(cell, painter.lineCells) + 1);
}

function write(painter: TextPainter, at: number, from: number, end: number): number {
  return text(painter.frame, at, painter.target, from, end);
}

function clearCells(painter: TextPainter, at: number, from: number, end: number): number {
  if (end - from === painter.size) return clear(painter.frame, at);
  return clearToRowEnd(painter.frame, move(painter, at, from));
}

export const VT100_PROTOCOL: TextProtocol = {
  move,
  write,
  moveCost: 7,
  homeCost: 3,
  settle,
  clear: clearCells,
  close: undefined,
  clearCost: 4,
  rowClearCost: 10,
  clearHomes: false,
  rowClearHomes: true,
  keepsCursor: true,
  showsCursor: false,
};
