// The commands that Epson's set and the CD5220's share beyond the plain moves: user glyphs, and the choice of device.
import { Ascii } from "../../base/ascii";
import { copyBytes, EncodeError, put2, put3, put4, reserve, type Bytes } from "../../base/bytes/index";
import { isArgument, isFlag, isSliceOf, lacksRange, requiring } from "./encoding";

export const GLYPH_COLUMNS = 5;
const PERCENT = 0x25;
const AMPERSAND = 0x26;
const QUESTION_MARK = 0x3f;
const LAST_GLYPH_CODE = 0x7e;

export const enum Device {
  Printer = 1,
  Display = 2,
  Both = 3,
}

/** `ESC =`: who gets the bytes that follow. */
export function selectDevice(out: Bytes, at: number, device: Device): number {
  return put3(
    out,
    requiring(isArgument(device, Device.Printer, Device.Both), at),
    Ascii.ESC,
    Ascii.Equals,
    device,
  );
}

/** `ESC &`: five columns of seven dots from the left, for a code from 0x20 to 0x7E. It lasts until a reset. */
export function defineGlyph(out: Bytes, at: number, code: number, dots: Bytes, from: number): number {
  const end = from + GLYPH_COLUMNS;
  if (
    !isArgument(code, Ascii.Space, LAST_GLYPH_CODE) ||
    !isSliceOf(dots, from, end) ||
    !lacksRange(dots, from, end, 0x80, 0xff)
  )
    return EncodeError.BadArgument;
  const head = put2(out, reserve(out, at, 6 + GLYPH_COLUMNS), Ascii.ESC, AMPERSAND);
  const start = put4(out, head, 1, code, code, GLYPH_COLUMNS);
  if (start < 0) return start;
  copyBytes(out, start, dots, from, GLYPH_COLUMNS);
  return start + GLYPH_COLUMNS;
}

/** `ESC %`: whether the text that follows gets the defined glyphs. */
export function useGlyphs(out: Bytes, at: number, on: boolean): number {
  return put3(out, requiring(isFlag(on), at), Ascii.ESC, PERCENT, on ? 1 : 0);
}

/** `ESC ?`. */
export function deleteGlyph(out: Bytes, at: number, code: number): number {
  return put3(
    out,
    requiring(isArgument(code, Ascii.Space, LAST_GLYPH_CODE), at),
    Ascii.ESC,
    QUESTION_MARK,
    code,
  );
}
