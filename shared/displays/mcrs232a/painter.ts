import { type TextPainter, type TextProtocol, noteCleared, UNKNOWN } from "../../output/text-painter";
import { CursorStyle } from "../../screen/screen";
import { addressOf, clear, displayOn, moveHome, setAddress, text, defineGlyph } from "./encoder";
import { Knowledge } from "../../output/painter";
import type { Bytes } from "../../base/bytes/index";

/** Home also undoes a display shift that another program left. */
function settle(painter: TextPainter): number {
  painter.settling = false;
  if (painter.shownStyle === painter.wantedStyle) return 0;
  let at = 0;
  if (painter.prepared === 0) {
    // A place can be given a new glyph only once it is known to be off the screen.
    const clears = painter.glyphSource !== undefined && painter.knowledge === Knowledge.None;
    at = clears ? clear(painter.frame, 0) : moveHome(painter.frame, 0);
    if (clears) noteCleared(painter);
    painter.prepared = 1;
    painter.cursor = 0;
  }
  painter.shownStyle = painter.wantedStyle;
  return displayOn(
    painter.frame,
    at,
    painter.wantedStyle !== CursorStyle.Hidden,
    painter.wantedStyle === CursorStyle.Blinking,
  );
}

function move(painter: TextPainter, at: number, cell: number): number {
  return setAddress(painter.frame, at, addressOf(cell, painter.lineCells));
}

function write(painter: TextPainter, at: number, from: number, end: number): number {
  return text(painter.frame, at, painter.target, from, end);
}

function clearAll(painter: TextPainter, at: number): number {
  return clear(painter.frame, at);
}

export function defineMcrs232aGlyph(
  painter: TextPainter,
  at: number,
  place: number,
  font: Bytes,
  from: number,
): number {
  painter.cursor = UNKNOWN;
  return defineGlyph(painter.frame, at, place, font, from);
}

/** A move, a clear and a character are one frame each. */
export const MCRS232A_PROTOCOL: TextProtocol = {
  move,
  write,
  moveCost: 1,
  homeCost: 1,
  settle,
  clear: clearAll,
  close: undefined,
  clearCost: 1,
  rowClearCost: 0,
  clearHomes: true,
  rowClearHomes: false,
  keepsCursor: true,
  showsCursor: true,
};
