// Each frame carries one HD44780 instruction or one character.
import { Ascii } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { EncodeError, byteAt, put4, reserve, type Bytes } from "../../base/bytes/index";
import { isArgument, isFlag, isSliceOf, requiring } from "../common/encoding";
import {
  addressAt,
  addressOf,
  GLYPH_ROWS,
  Instruction,
  isAddress,
  isCell,
  isGlyph,
  isModule,
  LINE_CELLS,
  SECOND_LINE,
  type Module,
} from "../common/lcd";

export const FRAME_BYTES = 4;
const FRAME_START = 0xe7;
const FRAME_END = 0x7e;

export { addressOf, isModule, LINE_CELLS, SECOND_LINE, type Module };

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
  return instruction(out, requiring(isAddress(address), at), Instruction.SetAddress + address);
}

/** Works the address out from the module's size. */
export function moveTo(out: Bytes, at: number, column: number, row: number, module: Module): number {
  return isCell(column, row, module)
    ? setAddress(out, at, addressAt(column, row, module))
    : EncodeError.BadArgument;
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

/** Defines the glyph of the code `place`, 0 to 7. The manual does not promise it. Move the cursor afterwards. */
export function defineGlyph(out: Bytes, at: number, place: number, dots: Bytes, from: number): number {
  if (!isGlyph(place, dots, from)) return EncodeError.BadArgument;
  const start = reserve(out, at, (1 + GLYPH_ROWS) * FRAME_BYTES);
  return text(
    out,
    instruction(out, start, Instruction.SetGlyphAddress + boundedProduct(place, GLYPH_ROWS)),
    dots,
    from,
    from + GLYPH_ROWS,
  );
}
