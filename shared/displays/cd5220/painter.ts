// It paints with the cursor. `ESC Q` would send whole rows, and bar every other command.
import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import type { Bytes } from "../../base/bytes/index";
import type { TextPainter } from "../../output/text-painter";
import { settlePole, writeWithGlyphs, type PoleProtocol } from "../common/pole-painter";
import {
  clear,
  clearRow,
  COLUMNS,
  Device,
  initialize,
  moveDown,
  moveHome,
  moveTo,
  moveToRowStart,
  ScrollMode,
  selectDevice,
  selectNationalSet,
  setBrightness,
  setScrollMode,
  showCursor,
} from "./encoder";

const USA = Ascii.A;

/** In the mode that `ESC Q` leaves, only a clear is obeyed. */
function reset(out: Bytes): number {
  return initialize(out, selectDevice(out, clear(out, 0), Device.Display));
}

function setModes(out: Bytes, at: number): number {
  at = selectDevice(out, at, Device.Display);
  return selectNationalSet(out, setScrollMode(out, at, ScrollMode.Overwrite), USA);
}

function move(painter: TextPainter, at: number, cell: number): number {
  const out = painter.frame;
  if (cell === 0) return moveHome(out, at);
  if (cell === COLUMNS) return moveDown(out, moveHome(out, at));
  return moveTo(out, at, (cell % COLUMNS) + 1, quotient(cell, COLUMNS) + 1);
}

/** The manual does not say where a clear leaves the cursor. After a row's, one byte settles that. */
function clearCells(painter: TextPainter, at: number, from: number, end: number): number {
  const out = painter.frame;
  if (end - from === painter.size) return clear(out, at);
  return moveToRowStart(out, clearRow(out, move(painter, at, from)));
}

export const CD5220_PROTOCOL: PoleProtocol = {
  move,
  write: writeWithGlyphs,
  moveCost: 4,
  homeCost: 1,
  settle: settlePole,
  reset,
  setModes,
  showCursor,
  setBrightness,
  clear: clearCells,
  close: undefined,
  clearCost: 1,
  rowClearCost: 4,
  clearHomes: false,
  rowClearHomes: true,
  keepsCursor: true,
  showsCursor: true,
};
