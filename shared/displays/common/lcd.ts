// The HD44780 controller, whatever carries its instructions.
import type { Bytes } from "../../base/bytes/index";
import { isArgument, isFlag, isSliceOf, lacksRange } from "./encoding";

/** A user glyph is eight rows of five dots, from the top. The lowest bit is on the right. */
export const GLYPH_ROWS = 8;
/** The controller has two lines of 40 cells, at addresses 00 and 40. */
export const LINE_CELLS = 40;
const HALF_LINE_CELLS = 20;
export const SECOND_LINE = 0x40;

export const enum Instruction {
  Clear = 0x01,
  Home = 0x02,
  AdvanceRight = 0x06,
  DisplayOff = 0x08,
  DisplayOn = 0x0c,
  CursorLeft = 0x10,
  CursorRight = 0x14,
  ShiftLeft = 0x18,
  ShiftRight = 0x1c,
  /** Four data lines, and one line of RAM. */
  SetFunction = 0x20,
  SetGlyphAddress = 0x40,
  SetAddress = 0x80,
}

export interface Module {
  columns: number;
  rows: number;
  /** A 16x1 module that is wired as two halves of eight. */
  split: boolean;
}

/** Rows 3 and 4 continue lines 1 and 2, so four rows have 20 columns at most. */
export function isModule(module: Module): boolean {
  if (!isFlag(module.split)) return false;
  if (module.split) return module.columns === 16 && module.rows === 1;
  const widest = module.rows === 4 ? HALF_LINE_CELLS : LINE_CELLS;
  return (
    (module.rows === 1 || module.rows === 2 || module.rows === 4) && isArgument(module.columns, 8, widest)
  );
}

/** The address of a cell, counted from 0 along lines that are `width` cells long. */
export function addressOf(cell: number, width: number): number {
  const withinPair = cell % (2 * width);
  return (
    (withinPair < width ? withinPair : withinPair - width + SECOND_LINE) + (cell > withinPair ? width : 0)
  );
}

export function isAddress(address: number): boolean {
  return isArgument(address, 0, 0x7f) && address % SECOND_LINE < LINE_CELLS;
}

export function isCell(column: number, row: number, module: Module): boolean {
  return isModule(module) && isArgument(column, 1, module.columns) && isArgument(row, 1, module.rows);
}

export function addressAt(column: number, row: number, module: Module): number {
  return addressOf((row - 1) * module.columns + column - 1, module.split ? 8 : module.columns);
}

/** Whether `dots` has a glyph at `from`, and the controller such a place for it. */
export function isGlyph(place: number, dots: Bytes, from: number): boolean {
  const end = from + GLYPH_ROWS;
  return isArgument(place, 0, 7) && isSliceOf(dots, from, end) && lacksRange(dots, from, end, 0x20, 0xff);
}
