// A paint is one transmission, which the display shows all at once. It starts with a command,
// since one that starts with text clears the display.
import { quotient } from "../../base/arithmetic";
import type { TextPainter, TextProtocol } from "../../output/text-painter";
import {
  setBacklight,
  clear,
  setCursor,
  setDisplay,
  endCommands,
  moveHome,
  moveTo,
  text,
  type Cursor,
} from "./encoder";

const enum Prepared {
  Nothing,
  Switched,
}

function settle(painter: TextPainter): number {
  const out = painter.frame;
  let at = 0;
  if (painter.prepared !== Prepared.Switched) {
    painter.prepared = Prepared.Switched;
    at = setDisplay(out, 0, true);
  }
  const light = painter.wantedLight > 0 ? 1 : 0;
  if (painter.shownLight !== light) at = setBacklight(out, at, light === 1);
  if (painter.shownStyle !== painter.wantedStyle)
    at = setCursor(out, at, painter.wantedStyle as number as Cursor);
  painter.shownLight = light;
  painter.shownStyle = painter.wantedStyle;
  painter.settling = false;
  return at;
}

function move(painter: TextPainter, at: number, cell: number): number {
  if (cell === 0) return moveHome(painter.frame, at);
  return moveTo(painter.frame, at, (cell % painter.lineCells) + 1, quotient(cell, painter.lineCells) + 1);
}

function write(painter: TextPainter, at: number, from: number, end: number): number {
  return text(painter.frame, at, painter.target, from, end);
}

function clearAll(painter: TextPainter, at: number): number {
  return clear(painter.frame, at);
}

function close(painter: TextPainter, at: number): number {
  return endCommands(painter.frame, at);
}

export const HORTER_PROTOCOL: TextProtocol = {
  move,
  write,
  moveCost: 10,
  homeCost: 9,
  settle,
  clear: clearAll,
  close,
  clearCost: 4,
  rowClearCost: 0,
  clearHomes: true,
  rowClearHomes: false,
  keepsCursor: false,
  showsCursor: true,
};
