// The ESC/POS commands that the CDP and the BD-202's second mode have in common.
import { Ascii } from "../../ascii";
import { isWithin } from "../../bounds";
import { put1, put2, put4, type Bytes } from "../../bytes/index";
import { requiring } from "../encoding";

export const enum ScrollMode {
  Overwrite = 1,
  Vertical = 2,
  Horizontal = 3,
}

export function moveLeft(out: Bytes, at: number): number {
  return put1(out, at, Ascii.BS);
}

export function moveRight(out: Bytes, at: number): number {
  return put1(out, at, Ascii.HT);
}

export function moveDown(out: Bytes, at: number): number {
  return put1(out, at, Ascii.LF);
}

export function moveUp(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.LF);
}

export function moveHome(out: Bytes, at: number): number {
  return put1(out, at, Ascii.HOM);
}

export function moveToBottom(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.B);
}

export function moveToRowStart(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CR);
}

export function moveToRowEnd(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.CR);
}

/** `columns` is the display's width: 16 or 20. */
export function moveTo(out: Bytes, at: number, column: number, row: number, columns: number): number {
  const valid = isWithin(column, 1, columns) && (row === 1 || row === 2) && columns <= 20;
  return put4(out, requiring(valid, at), Ascii.US, Ascii.Dollar, column, row);
}

export function clear(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CLR);
}

export function clearRow(out: Bytes, at: number): number {
  return put1(out, at, Ascii.CAN);
}

export function initialize(out: Bytes, at: number): number {
  return put2(out, at, Ascii.ESC, Ascii.At);
}

export function scrollMode(out: Bytes, at: number, mode: ScrollMode): number {
  return put2(
    out,
    requiring(isWithin(mode, ScrollMode.Overwrite, ScrollMode.Horizontal), at),
    Ascii.US,
    mode,
  );
}
