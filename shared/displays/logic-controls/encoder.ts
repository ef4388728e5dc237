// Logic Controls' own command set, as on the LD9000.
import { Ascii } from "../../base/ascii";
import { put1, put2, put3, reserve, type Bytes } from "../../base/bytes/index";
import { isArgument, isFlag, isLine, putLine, requiring } from "../common/encoding";
import { isTime, putTime, TIME_BYTES } from "../common/time";

export { putText as text } from "../common/encoding";
export { moveDown, moveRight, moveToRowStart } from "../common/escpos-encoder";

export const CELLS = 40;
export const MARQUEE_BYTES = 45;

const enum Code {
  Brightness = 0x04,
  Marquee = 0x05,
  Position = 0x10,
  Overwrite = 0x11,
  Scroll = 0x12,
  CursorOn = 0x13,
  CursorOff = 0x14,
  Clock = 0x1a,
  CodePage = 0x25,
}

/** `US`: blanks the screen, shows the cursor, and turns scrolling on. */
export function reset(out: Bytes, at: number): number {
  return put1(out, at, Ascii.US);
}

/** `BS`: moves the cursor left, and blanks that cell. */
export function rubOut(out: Bytes, at: number): number {
  return put1(out, at, Ascii.BS);
}

/** `DLE`: positions 1 to 20 are the upper row, and 21 to 40 the lower. */
export function moveTo(out: Bytes, at: number, position: number): number {
  return put2(out, requiring(isArgument(position, 1, CELLS), at), Code.Position, position - 1);
}

/** `DC2` scrolls up at the end of the lower row, and `DC1` goes on in the upper. */
export function setScrolling(out: Bytes, at: number, on: boolean): number {
  return put1(out, requiring(isFlag(on), at), on ? Code.Scroll : Code.Overwrite);
}

/** `DC3` and `DC4`. */
export function showCursor(out: Bytes, at: number, shown: boolean): number {
  return put1(out, requiring(isFlag(shown), at), shown ? Code.CursorOn : Code.CursorOff);
}

/** `EOT`: level 1 to 4, which the manual writes as 20, 40, 60 and FF. */
export function setBrightness(out: Bytes, at: number, level: number): number {
  const byte = level === 4 ? 0xff : level === 3 ? 0x60 : level === 2 ? 0x40 : 0x20;
  return put2(out, requiring(isArgument(level, 1, 4), at), Code.Brightness, byte);
}

/** `ESC %`: the page for the text that follows, by its maker's number. */
export function selectCodePage(out: Bytes, at: number, page: number): number {
  return put3(out, requiring(isArgument(page, 0, 0xff), at), Ascii.ESC, Code.CodePage, page);
}

/** `ENQ`: scrolls the text through the upper row until the next command. */
export function startMarquee(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  const start = reserve(out, requiring(isLine(text, from, end, MARQUEE_BYTES), at), 2 + end - from);
  return putLine(out, put1(out, start, Code.Marquee), text, from, end);
}

/** `ESC SUB`: sets the clock, and shows it. */
export function setTime(out: Bytes, at: number, hour: number, minute: number): number {
  const start = reserve(out, requiring(isTime(hour, minute), at), 2 + TIME_BYTES);
  return putTime(out, put2(out, start, Ascii.ESC, Code.Clock), hour, minute);
}
