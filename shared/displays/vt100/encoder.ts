// The part of the VT100's language that Wincor Nixdorf's BA63 and BA66 speak.
import { Ascii } from "../../base/ascii";
import { put1, put2, put3, put4, reserve, type Bytes } from "../../base/bytes/index";
import { putTwoDigits } from "../../screen/digits";
import { isArgument, requiring } from "../common/encoding";

export { putText as text } from "../common/encoding";
export { moveDown, moveLeft, moveToRowStart } from "../common/escpos-encoder";

/** `ESC [ 2 J`. The cursor stays. */
export function clear(out: Bytes, at: number): number {
  return put4(out, at, Ascii.ESC, Ascii.LeftBracket, Ascii.Zero + 2, Ascii.J);
}

/** `ESC [ 0 K`: blanks from the cursor to the end of its row. */
export function clearToRowEnd(out: Bytes, at: number): number {
  return put4(out, at, Ascii.ESC, Ascii.LeftBracket, Ascii.Zero, Ascii.K);
}

/** `ESC [ H`. */
export function moveHome(out: Bytes, at: number): number {
  return put3(out, at, Ascii.ESC, Ascii.LeftBracket, Ascii.H);
}

/** `ESC [ row ; column H`. The largest of them, the BA66, has four rows of 25. */
export function moveTo(out: Bytes, at: number, column: number, row: number): number {
  const start = reserve(
    out,
    requiring(isArgument(column, 1, 25) && isArgument(row, 1, 4), at),
    column < 10 ? 6 : 7,
  );
  if (start < 0) return start;
  at = put2(out, put2(out, start, Ascii.ESC, Ascii.LeftBracket), Ascii.Zero + row, Ascii.Semicolon);
  return put1(out, column < 10 ? put1(out, at, Ascii.Zero + column) : putTwoDigits(out, at, column), Ascii.H);
}

/** `ESC R`: a country or a code page, by its maker's number. */
export function selectCharacterSet(out: Bytes, at: number, set: number): number {
  return put3(out, requiring(isArgument(set, 0, 0xff), at), Ascii.ESC, Ascii.R, set);
}
