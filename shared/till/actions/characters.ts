// From the till's bytes to cells: code pages, national sets and multi-byte encodings.
import {
  byteAt,
  copyBytes,
  matchFinalToken,
  put1,
  put2,
  setByte,
  sizeOf,
  tokenEnd,
  tokenKind,
  tokenValue,
  translateBytes,
  type Bytes,
} from "../../base/bytes/index";
import { Ascii } from "../../base/ascii";
import type { Terminal } from "../terminal/terminal";
import type { Decoder } from "../decoder-state";

export const PAGE_CELLS = 128;
export const NATIONAL_CELLS = 12;

/** The tokens of the `characters` grammar. */
export const enum Glyph {
  SingleBytes = 1,
  /** An accent or a mark that takes no column. */
  Invisible,
  Narrow,
  Wide,
}

export function convertSingleBytes(decoder: Decoder, from: number, end: number): number {
  translateBytes(decoder.text, decoder.glyphs, decoder.input, from, end - from);
  return end - from;
}

/** Converts as single bytes first, then corrects that in place. The result is never longer than its input. */
export function convertMultiBytes(decoder: Decoder, from: number, end: number): number {
  convertSingleBytes(decoder, from, end);
  let count = 0;
  for (let at = from; at < end;) {
    const match = matchFinalToken(decoder.plan.characters, decoder.input, at, end);
    const kind = tokenKind(match);
    if (kind === Glyph.SingleBytes) {
      copyBytes(decoder.text, count, decoder.text, at - from, tokenEnd(match) - at);
      count += tokenEnd(match) - at;
    } else if (kind !== Glyph.Invisible) {
      setByte(decoder.text, count, tokenValue(match));
      if (kind === Glyph.Wide) setByte(decoder.text, count + 1, Ascii.Space);
      count += kind === Glyph.Wide ? 2 : 1;
    }
    at = tokenEnd(match);
  }
  return count;
}

/** A known character has its two bytes and its cell in `plan.shiftJis`. */
const SHIFT_JIS_ENTRY_BYTES = 3;

/** The half-width katakana between these two ranges are single bytes. */
function isLeadByte(byte: number): boolean {
  return (byte > 0x80 && byte < 0xa0) || byte >= 0xe0;
}

function cellOfPair(known: Bytes, lead: number, trail: number): number {
  for (let at = 0; at < sizeOf(known); at += SHIFT_JIS_ENTRY_BYTES)
    if (byteAt(known, at) === lead && byteAt(known, at + 1) === trail) return byteAt(known, at + 2);
  return Ascii.Question;
}

/** For a till that has code pages, and may select Shift JIS. A character of two bytes takes two cells. */
export function convertPagesOrShiftJis(decoder: Decoder, from: number, end: number): number {
  if (decoder.leadByte < 0) return convertSingleBytes(decoder, from, end);
  let count = 0;
  for (; from < end; from++) {
    const byte = byteAt(decoder.input, from);
    const lead = decoder.leadByte;
    decoder.leadByte = 0;
    // No second byte is a digit, so a first byte that stands alone costs none.
    if (lead > 0 && byte >= Ascii.At)
      count = put2(decoder.text, count, cellOfPair(decoder.plan.shiftJis, lead, byte), Ascii.Space);
    else if (isLeadByte(byte)) decoder.leadByte = byte;
    else count = put1(decoder.text, count, byteAt(decoder.glyphs, byte));
  }
  return count;
}

export function selectPage(_terminal: Terminal, page: number, decoder: Decoder): void {
  copyBytes(decoder.glyphs, PAGE_CELLS, decoder.plan.pages, page * PAGE_CELLS, PAGE_CELLS);
}

/** Both JIS and Shift JIS have the katakana page as their single bytes. */
export function selectJis(terminal: Terminal, katakanaPage: number, decoder: Decoder): void {
  selectPage(terminal, katakanaPage, decoder);
  decoder.leadByte = (byteAt(decoder.input, decoder.next - 1) % 2) - 1;
}

export function selectNationalSet(_terminal: Terminal, set: number, decoder: Decoder): void {
  const sets = decoder.plan.nationalSets;
  const first = (set + 1) * NATIONAL_CELLS;
  for (let i = 0; i < NATIONAL_CELLS; i++) setByte(decoder.glyphs, byteAt(sets, i), byteAt(sets, first + i));
}

/** The DSP-800 family has one setting for both, so a page ends any national set. The first set is ASCII. */
export function selectWholePage(terminal: Terminal, page: number, decoder: Decoder): void {
  selectNationalSet(terminal, 0, decoder);
  selectPage(terminal, page, decoder);
}
