// Each frame carries one HD44780 instruction or one character.
import { Ascii } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { EncodeError, byteAt, put4, reserve, type Bytes } from "../../base/bytes/index";
import { isArgument, isFlag, isSliceOf, requiring } from "../common/encoding";

export const FRAME_BYTES = 4;
const FRAME_START = 0xe7;
const FRAME_END = 0x7e;
/** The controller has two lines of 40 cells, at addresses 00 and 40. */
export const LINE_CELLS = 40;
const HALF_LINE_CELLS = 20;
export const SECOND_LINE = 0x40;

const enum Instruction {
  Clear = 0x01,
  Home = 0x02,
  DisplayOff = 0x08,
  DisplayOn = 0x0c,
  CursorLeft = 0x10,
  CursorRight = 0x14,
  ShiftLeft = 0x18,
  ShiftRight = 0x1c,
  SetAddress = 0x80,
}

export interface Module {
  columns: number;
  rows: number;
  /** A 16x1 module that is wired as two halves of eight. */
  split: boolean;
}

function instruction(out: Bytes, at: number, code: number): number {
  return put4(out, at, FRAME_START, Ascii.C, code, FRAME_END);
}

/** Also moves the cursor home. */
export function clear(out: Bytes, at: number): number {
  return instruction(out, at, Instruction.Clear);
}

/** Also undoes a shift. */
export function moveHome(out: Bytes, at: number): number {
  return instruction(out, at, Instruction.Home);
}

/** Hides the text, and keeps it. */
export function displayOff(out: Bytes, at: number): number {
  return instruction(out, at, Instruction.DisplayOff);
}

/** Shows the text, and sets the cursor's style. */
export function displayOn(out: Bytes, at: number, underline: boolean, blinking: boolean): number {
  const start = requiring(isFlag(underline) && isFlag(blinking), at);
  return instruction(out, start, Instruction.DisplayOn + (underline ? 2 : 0) + (blinking ? 1 : 0));
}

export function moveLeft(out: Bytes, at: number): number {
  return instruction(out, at, Instruction.CursorLeft);
}

export function moveRight(out: Bytes, at: number): number {
  return instruction(out, at, Instruction.CursorRight);
}

/** Moves all the text, and the cursor with it. */
export function shiftDisplayLeft(out: Bytes, at: number): number {
  return instruction(out, at, Instruction.ShiftLeft);
}

/** Moves all the text, and the cursor with it. */
export function shiftDisplayRight(out: Bytes, at: number): number {
  return instruction(out, at, Instruction.ShiftRight);
}

/** Moves the cursor to 0x00 to 0x27, or 0x40 to 0x67. */
export function setAddress(out: Bytes, at: number, address: number): number {
  const valid = isArgument(address, 0, 0x7f) && address % SECOND_LINE < LINE_CELLS;
  return instruction(out, requiring(valid, at), Instruction.SetAddress + address);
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

/** Works the address out from the module's size. */
export function moveTo(out: Bytes, at: number, column: number, row: number, module: Module): number {
  if (!isModule(module) || !isArgument(column, 1, module.columns) || !isArgument(row, 1, module.rows))
    return EncodeError.BadArgument;
  return setAddress(
    out,
    at,
    addressOf((row - 1) * module.columns + column - 1, module.split ? 8 : module.columns),
  );
}

/** Writes any code of the LCD's character ROM at the cursor. */
export function character(out: Bytes, at: number, byte: number): number {
  return put4(out, requiring(isArgument(byte, 0, 0xff), at), FRAME_START, Ascii.D, byte, FRAME_END);
}

/** Writes `source` from `from` up to `end` at the cursor, a frame for each byte. */
export function text(out: Bytes, at: number, source: Bytes, from: number, end: number): number {
  at = reserve(out, requiring(isSliceOf(source, from, end), at), boundedProduct(end - from, FRAME_BYTES));
  for (; from < end && at >= 0; from++) at = character(out, at, byteAt(source, from));
  return at;
}
