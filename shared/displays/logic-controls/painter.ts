import type { Bytes } from "../../base/bytes/index";
import type { TextPainter } from "../../output/text-painter";
import { settlePole, type PoleProtocol } from "../common/pole-painter";
import { moveTo, reset, setBrightness, setScrolling, showCursor, text } from "./encoder";

function resetAll(out: Bytes): number {
  return reset(out, 0);
}

/** It powers up scrolling, where writing the last cell would push the first row off. */
function setModes(out: Bytes, at: number): number {
  return setScrolling(out, at, false);
}

function move(painter: TextPainter, at: number, cell: number): number {
  return moveTo(painter.frame, at, cell + 1);
}

function write(painter: TextPainter, at: number, from: number, end: number): number {
  return text(painter.frame, at, painter.target, from, end);
}

/** Its only clear is the reset, which would flash the cursor and the full brightness. */
export const LOGIC_CONTROLS_PROTOCOL: PoleProtocol = {
  move,
  write,
  moveCost: 2,
  homeCost: 2,
  settle: settlePole,
  reset: resetAll,
  setModes,
  showCursor,
  setBrightness,
  clear: undefined,
  close: undefined,
  clearCost: 0,
  rowClearCost: 0,
  clearHomes: false,
  rowClearHomes: false,
  keepsCursor: true,
  showsCursor: true,
};
