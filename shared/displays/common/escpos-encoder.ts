// The ESC/POS commands that all of Epson's kin have.
import { Ascii } from "../../base/ascii";
import { put1, put2, put4, type Bytes } from "../../base/bytes/index";
import { isArgument, requiring } from "./encoding";
import { ScrollMode } from "../../screen/scroll-mode";

export { ScrollMode };

/** `BS`. */
export function moveLeft(out: Bytes, at: number): number {
  return put1(out, at, Ascii.BS);
}

/** `HT`. */
export function moveRight(out: Bytes, at: number): number {
  return put1(out, at, Ascii.HT);
}

/** `LF`. */
export function moveDown(out: Bytes, at: number): number {
  return put1(out, at, Ascii.LF);
}

/** `US LF`. */
export function moveUp(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.LF);
}

/** `HOM`: to the upper left. */
export function moveHome(out: Bytes, at: number): number {
  return put1(out, at, Ascii.HOM);
}

/** `US B`: to the lower right. */
export function moveToBottom(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.B);
}

/** `CR`. */
export function moveToRowStart(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CR);
}

/** `US CR`. */
export function moveToRowEnd(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.CR);
}

/** `US $`. `columns` is the display's width, 20 at most. */
export function moveTo(out: Bytes, at: number, column: number, row: number, columns: number): number {
  const valid = isArgument(columns, 1, 20) && isArgument(column, 1, columns) && isArgument(row, 1, 2);
  return put4(out, requiring(valid, at), Ascii.US, Ascii.Dollar, column, row);
}

/** `CLR`. */
export function clear(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CLR);
}

/** `CAN`: blanks the cursor's row. */
export function clearRow(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CAN);
}

/** `ESC @`: clears the screen and resets the modes. */
export function initialize(out: Bytes, at: number): number {
  return put2(out, at, Ascii.ESC, Ascii.At);
}

/** `US MD1` to `US MD3`: what text does at the end of a row. */
export function setScrollMode(out: Bytes, at: number, mode: ScrollMode): number {
  return put2(
    out,
    requiring(isArgument(mode, ScrollMode.Overwrite, ScrollMode.Horizontal), at),
    Ascii.US,
    mode,
  );
}
