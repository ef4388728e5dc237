// From the till's bytes to cells: code pages, national sets, UTF-8 and GBK.
import {
  byteAt,
  copyBytes,
  matchFinalToken,
  setByte,
  tokenEnd,
  tokenKind,
  tokenValue,
  translateBytes,
} from "../../base/bytes/index";
import { Ascii } from "../../base/ascii";
import type { Terminal } from "../terminal/terminal";
import type { Decoder } from "../decoder";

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

export function selectPage(_terminal: Terminal, page: number, decoder: Decoder): void {
  copyBytes(decoder.glyphs, PAGE_CELLS, decoder.plan.pages, page * PAGE_CELLS, PAGE_CELLS);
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
