import iconv from "iconv-lite";
import { Glyph } from "../../../shared/till/actions/characters";
import type { Rule } from "./automaton";
import { compileGrammar } from "./compile";
import { patternOf } from "./pattern";

export type MultibyteEncoding = "utf8" | "gbk";

const UNKNOWN = "?".charCodeAt(0);

/** One character of more than one byte. */
export const MULTIBYTE_PATTERNS: Record<MultibyteEncoding, string> = {
  utf8: "C2-DF 80-BF | E0-EF 80-BF{2} | F0-F4 80-BF{3}",
  gbk: "81-FE [40-7E 80-FE]",
};

/** Combining accents, zero-width marks, variation selectors and the byte-order mark. */
const INVISIBLE_UTF8 = "CC 80-BF | CD 80-AF | E2 80 8B-8F | EF B8 80-8F | EF BB BF";

/** Reads each of `characters` as its cell, and any other as a question mark. */
export function multibyteGrammar(
  encoding: MultibyteEncoding,
  characters: Iterable<string>,
  cellOf: (character: string) => number,
): Uint8Array {
  // A till that sends GBK counts two columns for each such character.
  const kind = encoding === "gbk" ? Glyph.Wide : Glyph.Narrow;
  const known = [...characters].flatMap((character): Rule[] => {
    const bytes = iconv.encode(character, encoding);
    const value = cellOf(character);
    return bytes.length > 1 && value !== UNKNOWN ? [{ pattern: patternOf(bytes), kind, value }] : [];
  });
  return compileGrammar([
    ...(encoding === "utf8" ? [{ pattern: INVISIBLE_UTF8, kind: Glyph.Invisible }] : []),
    ...known,
    { pattern: MULTIBYTE_PATTERNS[encoding], kind, value: UNKNOWN },
    { pattern: "00-7F+", kind: Glyph.SingleBytes },
    { pattern: "80-FF", kind: Glyph.Narrow, value: UNKNOWN },
  ]);
}
