import { Ascii } from "../../base/ascii";
import type { TextPainter, TextProtocol } from "../../output/text-painter";
import { lacksRange, putText } from "../common/encoding";
import { initialize, setScrollMode, ScrollMode } from "../common/escpos-encoder";
import { ABSOLUTE_MOVE_BYTES, clearCells, moveCheaply } from "../common/escpos-painter";
import { Knowledge } from "../../output/painter";
import {
  clearRange,
  FIRST_CHARACTER_SET,
  FIRST_CODE_PAGE,
  moveTo,
  setPrinter,
  selectCharacterSet,
} from "./encoder";
import { selectNationalSet } from "./escpos-encoder";

const enum Prepared {
  Nothing,
  Modes,
  NationalSet,
  CharacterSet,
}

/** Selecting a set may wear the display's EEPROM (the manual does not say), so do it only for text that needs it. */
function dependsOnSet(painter: TextPainter): boolean {
  const cells = painter.target;
  return !(
    lacksRange(cells, 0, painter.size, Ascii.LeftBrace, 0xff) &&
    lacksRange(cells, 0, painter.size, Ascii.Hash, Ascii.Dollar) &&
    lacksRange(cells, 0, painter.size, Ascii.LeftBracket, Ascii.Backtick) &&
    lacksRange(cells, 0, painter.size, Ascii.At, Ascii.At)
  );
}

/** The set to select now, or 0. A code page may leave the national set as it was, so USA goes first. */
function nextSet(painter: TextPainter): number {
  const set = painter.plan.characterSet;
  painter.settling = painter.prepared < Prepared.CharacterSet && dependsOnSet(painter);
  if (!painter.settling) return 0;
  painter.prepared =
    set >= FIRST_CODE_PAGE && painter.prepared < Prepared.NationalSet
      ? Prepared.NationalSet
      : Prepared.CharacterSet;
  return painter.prepared === Prepared.NationalSet ? FIRST_CHARACTER_SET : set;
}

function answered(painter: TextPainter, end: number): number {
  painter.replyAt = end;
  return end;
}

function settle(painter: TextPainter): number {
  if (painter.prepared === Prepared.Nothing) {
    painter.prepared = Prepared.Modes;
    return setPrinter(painter.frame, 0, false);
  }
  const set = nextSet(painter);
  return set === 0 ? 0 : answered(painter, selectCharacterSet(painter.frame, 0, set));
}

function move(painter: TextPainter, at: number, cell: number): number {
  return answered(painter, moveTo(painter.frame, at, cell + 1));
}

function write(painter: TextPainter, at: number, from: number, end: number): number {
  return putText(painter.frame, at, painter.target, from, end);
}

function clear(painter: TextPainter, at: number, from: number, end: number): number {
  return answered(painter, clearRange(painter.frame, at, from + 1, end));
}

/**
 * A frame's cost includes the wait for its ACK, which is worth four bytes. Each paint starts with a
 * frame, whose answer shows that the display is there.
 */
export const BD202_PROTOCOL: TextProtocol = {
  move,
  write,
  moveCost: 9,
  homeCost: 9,
  settle,
  clear,
  close: undefined,
  clearCost: 10,
  rowClearCost: 10,
  clearHomes: false,
  rowClearHomes: false,
  keepsCursor: false,
  showsCursor: false,
};

/** Only a reset ends windows and blinking that another program left, but it clears the screen. */
function settleEscpos(painter: TextPainter): number {
  if (painter.prepared === Prepared.Nothing) {
    painter.prepared = Prepared.Modes;
    return setScrollMode(
      painter.frame,
      painter.knowledge === Knowledge.None ? initialize(painter.frame, 0) : 0,
      ScrollMode.Overwrite,
    );
  }
  const set = nextSet(painter);
  return set === 0 ? 0 : selectNationalSet(painter.frame, 0, set - FIRST_CHARACTER_SET);
}

export const BD202_ESCPOS_PROTOCOL: TextProtocol = {
  move: moveCheaply,
  write,
  moveCost: ABSOLUTE_MOVE_BYTES,
  homeCost: 1,
  settle: settleEscpos,
  clear: clearCells,
  close: undefined,
  clearCost: 1,
  rowClearCost: 3,
  clearHomes: false,
  rowClearHomes: true,
  keepsCursor: true,
  showsCursor: false,
};
