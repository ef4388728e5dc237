// The BD-202's ESC/POS mode, in which it answers nothing.
import { Ascii } from "../../ascii";
import { isWithin } from "../../bounds";
import { put2, put3, put4, reserve, type Bytes } from "../../bytes/index";
import { requiring } from "../encoding";

export { putText as text } from "../encoding";
export * from "../escpos/encoder";

/** Lit and dark for `period` times 50 ms each. 0 is steady and 255 is dark. */
export function blink(out: Bytes, at: number, period: number): number {
  return put3(out, requiring(isWithin(period, 0, 255), at), Ascii.US, Ascii.E, period);
}

export function selectNationalSet(out: Bytes, at: number, set: number): number {
  return put3(out, requiring(isWithin(set, 0, 15), at), Ascii.ESC, Ascii.R, set);
}

export function defineWindow(
  out: Bytes,
  at: number,
  window: number,
  left: number,
  top: number,
  right: number,
  bottom: number,
): number {
  const across = isWithin(left, 1, 20) && isWithin(right, left, 20);
  const down = isWithin(top, 1, 2) && isWithin(bottom, top, 2);
  const start = reserve(out, requiring(isWithin(window, 1, 4) && across && down, at), 8);
  return put4(out, put4(out, start, Ascii.ESC, Ascii.W, window, 1), left, top, right, bottom);
}

export function cancelWindow(out: Bytes, at: number, window: number): number {
  return put4(out, requiring(isWithin(window, 1, 4), at), Ascii.ESC, Ascii.W, window, 0);
}

/** The same command opens and closes a definition. */
export function delimitMacro(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.Colon);
}

/** `pace` times 20 ms for each character, and `pause` times 50 ms between runs. */
export function runMacro(out: Bytes, at: number, pace: number, pause: number): number {
  const start = reserve(out, requiring(isWithin(pace, 0, 255) && isWithin(pause, 0, 255), at), 4);
  return put2(out, put2(out, start, Ascii.US, Ascii.Caret), pace, pause);
}
