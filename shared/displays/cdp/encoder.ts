// ESC F starts a firmware download, so it has no encoder, and no argument here can hold an ESC.
import { Ascii, isDigit } from "../../base/ascii";
import { byteAt, EncodeError, fillBytes, put2, put3, reserve, type Bytes } from "../../base/bytes/index";
import { isFlag, isSliceOf, lacksRange, putText, requiring } from "../common/encoding";

export * from "../common/escpos-encoder";

export const START_MESSAGE_BYTES = 32;
export const VERSION_REPLY_BYTES = 8;
/** The euro sign, and the last byte that has a glyph. */
export const EURO = 0x80;

/** `US C`. */
export function showCursor(out: Bytes, at: number, shown: boolean): number {
  return put3(out, requiring(isFlag(shown), at), Ascii.US, Ascii.C, shown ? 1 : 0);
}

/** Writes `source` from `from` up to `end` at the cursor. Takes 0x20 to 0x80. */
export function text(out: Bytes, at: number, source: Bytes, from: number, end: number): number {
  return putText(
    out,
    requiring(isSliceOf(source, from, end) && lacksRange(source, from, end, EURO + 1, 0xff), at),
    source,
    from,
    end,
  );
}

/** `ESC M`: 32 bytes, padded with spaces. Writes the display's stored settings. */
export function setStartMessage(out: Bytes, at: number, source: Bytes, from: number, end: number): number {
  if (!isSliceOf(source, from, end) || end - from > START_MESSAGE_BYTES) return EncodeError.BadArgument;
  const start = reserve(out, at, 2 + START_MESSAGE_BYTES);
  const textEnd = start < 0 ? start : text(out, start + 2, source, from, end);
  if (textEnd < 0) return textEnd;
  put2(out, start, Ascii.ESC, Ascii.M);
  fillBytes(out, textEnd, start + 2 + START_MESSAGE_BYTES, Ascii.Space);
  return start + 2 + START_MESSAGE_BYTES;
}

/** `ESC V`. `parseVersion` reads the answer. */
export function queryVersion(out: Bytes, at: number): number {
  return put2(out, at, Ascii.ESC, Ascii.V);
}

export interface Version {
  /** 16 for the LCD, 20 for the VFD. */
  columns: number;
  firmware: number;
}

/** Fills in `version` and returns true if a whole reply to `queryVersion` starts at `from`. */
export function parseVersion(reply: Bytes, from: number, version: Version): boolean {
  if (!isSliceOf(reply, from, from + VERSION_REPLY_BYTES)) return false;
  const model = byteAt(reply, from + 3);
  const headed =
    byteAt(reply, from) === Ascii.C &&
    byteAt(reply, from + 1) === Ascii.D &&
    byteAt(reply, from + 2) === Ascii.P;
  if (!headed || (model !== Ascii.L && model !== Ascii.V)) return false;
  let firmware = 0;
  for (let at = from + 4; at < from + VERSION_REPLY_BYTES; at++) {
    if (!isDigit(byteAt(reply, at))) return false;
    firmware = firmware * 10 + byteAt(reply, at) - Ascii.Zero;
  }
  version.columns = model === Ascii.L ? 16 : 20;
  version.firmware = firmware;
  return true;
}
