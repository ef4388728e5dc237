// Epson's DM-D displays and their kin. `US ( E`, which writes stored settings, has no encoder.
import { Ascii } from "../../base/ascii";
import { put2, put3, put4, type Bytes } from "../../base/bytes/index";
import { isArgument, isFlag, requiring } from "../common/encoding";
import { isTime } from "../common/time";

export { putText as text } from "../common/encoding";
export * from "../common/escpos-effects";
export * from "../common/escpos-encoder";
export * from "../common/pole-encoder";

const SMALL_R = 0x72;
const SMALL_T = 0x74;

/** `US C`. */
export function showCursor(out: Bytes, at: number, shown: boolean): number {
  return put3(out, requiring(isFlag(shown), at), Ascii.US, Ascii.C, shown ? 1 : 0);
}

/** `US X`: level 1 to 4. */
export function setBrightness(out: Bytes, at: number, level: number): number {
  return put3(out, requiring(isArgument(level, 1, 4), at), Ascii.US, Ascii.X, level);
}

/** `US r`: the text that follows is dark on bright. */
export function setReverse(out: Bytes, at: number, on: boolean): number {
  return put3(out, requiring(isFlag(on), at), Ascii.US, SMALL_R, on ? 1 : 0);
}

/** `ESC t`: the page for the text that follows, by its maker's number. */
export function selectCodePage(out: Bytes, at: number, page: number): number {
  return put3(out, requiring(isArgument(page, 0, 0xff), at), Ascii.ESC, SMALL_T, page);
}

/** `US T`: sets the clock, and shows it. */
export function setTime(out: Bytes, at: number, hour: number, minute: number): number {
  return put4(out, requiring(isTime(hour, minute), at), Ascii.US, Ascii.T, hour, minute);
}

/** `US U`. */
export function showClock(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.U);
}

/** `US @`. */
export function runSelfTest(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.At);
}
