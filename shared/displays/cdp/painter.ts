import type { TextPainter, TextProtocol } from "../../output/text-painter";
import { CursorStyle } from "../../screen/screen";
import { setScrollMode, ScrollMode } from "../common/escpos-encoder";
import { ABSOLUTE_MOVE_BYTES, clearCells, moveCheaply } from "../common/escpos-painter";
import { showCursor, text } from "./encoder";

/** It powers up in vertical scroll, where writing the last cell would push the first row off. */
function settle(painter: TextPainter): number {
  painter.settling = false;
  if (painter.shownStyle === painter.wantedStyle) return 0;
  const at = painter.prepared === 0 ? setScrollMode(painter.frame, 0, ScrollMode.Overwrite) : 0;
  painter.prepared = 1;
  painter.shownStyle = painter.wantedStyle;
  return showCursor(painter.frame, at, painter.wantedStyle !== CursorStyle.Hidden);
}

function write(painter: TextPainter, at: number, from: number, end: number): number {
  return text(painter.frame, at, painter.target, from, end);
}

export const CDP_PROTOCOL: TextProtocol = {
  move: moveCheaply,
  write,
  moveCost: ABSOLUTE_MOVE_BYTES,
  homeCost: 1,
  settle,
  clear: clearCells,
  close: undefined,
  clearCost: 1,
  rowClearCost: 3,
  clearHomes: false,
  rowClearHomes: true,
  keepsCursor: true,
  showsCursor: true,
};
