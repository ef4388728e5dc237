// Epson's national sets, blinking, windows and macro.
import { Ascii } from "../../base/ascii";
import { put2, put3, put4, reserve, type Bytes } from "../../base/bytes/index";
import { isArgument, requiring } from "./encoding";

/** `US E`: lit and dark for `period` times 50 ms each. 0 is steady and 255 is dark. */
export function setBlink(out: Bytes, at: number, period: number): number {
  return put3(out, requiring(isArgument(period, 0, 255), at), Ascii.US, Ascii.E, period);
}

/** `ESC R`: 0 to 15. */
export function selectNationalSet(out: Bytes, at: number, set: number): number {
  return put3(out, requiring(isArgument(set, 0, 15), at), Ascii.ESC, Ascii.R, set);
}

/** `ESC W`: window 1 to 4, with all four edges included. */
export function defineWindow(
  out: Bytes,
  at: number,
  window: number,
  left: number,
  top: number,
  right: number,
  bottom: number,
): number {
  const across = isArgument(left, 1, 20) && isArgument(right, left, 20);
  const down = isArgument(top, 1, 2) && isArgument(bottom, top, 2);
  const start = reserve(out, requiring(isArgument(window, 1, 4) && across && down, at), 8);
  return put4(out, put4(out, start, Ascii.ESC, Ascii.W, window, 1), left, top, right, bottom);
}

/** `ESC W` with no corners. */
export function cancelWindow(out: Bytes, at: number, window: number): number {
  return put4(out, requiring(isArgument(window, 1, 4), at), Ascii.ESC, Ascii.W, window, 0);
}

/** `US :` both opens and closes a definition. */
export function delimitMacro(out: Bytes, at: number): number {
  return put2(out, at, Ascii.US, Ascii.Colon);
}

/** `US ^`: `pace` times 20 ms for each character, and `pause` times 50 ms between runs. */
export function runMacro(out: Bytes, at: number, pace: number, pause: number): number {
  const start = reserve(out, requiring(isArgument(pace, 0, 255) && isArgument(pause, 0, 255), at), 4);
  return put2(out, put2(out, start, Ascii.US, Ascii.Caret), pace, pause);
}
