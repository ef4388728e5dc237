// What the painter of a display of digits needs to read a screen: an alphabet without case or accents, and a grammar.
import iconv from "iconv-lite";
import { codePageGlyphs } from "../../text/characters/code-pages";
import { nearestGlyph } from "../../text/characters/nearest";
import { isAscii, type Repertoire } from "../../text/characters/repertoire";
import type { AmountSettings, PosSettings } from "../../config/schema";
import { CURRENCY_WORDS, LABEL_WORDS, type LabelWords } from "../../text/grammar/amount-words";
import { amountsGrammar } from "../../text/grammar/amounts";
import { patternOf } from "../../text/grammar/pattern";

const IDEOGRAPH = /[\p{Script=Han}\p{Script=Hangul}]/u;

function labelWords({ labels }: AmountSettings): LabelWords {
  const entries = Object.entries(LABEL_WORDS).map(([lamp, words]) => [
    lamp,
    [...labels[lamp as keyof LabelWords], ...words],
  ]);
  return Object.fromEntries(entries) as LabelWords;
}

/**
 * How a word can stand on the screen. A Chinese till's bytes come through a single-byte code page
 * as nonsense, but always the same nonsense, so its labels are found without any setting.
 */
function spellings(word: string, pos: PosSettings | undefined): string[] {
  if (!IDEOGRAPH.test(word)) return [word.normalize("NFC").trim()].filter((spelling) => spelling !== "");
  if (pos?.encoding !== "code-page") return [[...word].join(" ")];
  const page = codePageGlyphs(pos.codePage);
  const misread = (encoding: string): string =>
    [...iconv.encode(word, encoding)].map((byte) => page[byte] ?? "?").join("");
  return [misread("gbk"), misread("utf8")].filter((spelling) => !spelling.includes("?"));
}

/** The characters that the painter must be able to tell from all others. */
export function amountCharacters(settings: AmountSettings, pos: PosSettings | undefined): string[] {
  const words = [
    ...CURRENCY_WORDS.flatMap(([, list]) => list),
    ...Object.values(labelWords(settings)).flat(),
  ];
  const foreign = words
    .filter((word) => IDEOGRAPH.test(word))
    .flatMap((word) => spellings(word, pos).flatMap((spelling) => [...spelling]));
  return [
    ...new Set([
      "€",
      "£",
      "¥",
      ...foreign.filter((character) => !isAscii(character) && !/\p{Script=Latin}|\s/u.test(character)),
    ]),
  ];
}

export function planAmounts(
  settings: AmountSettings,
  pos: PosSettings | undefined,
  repertoire: Repertoire,
): { glyphs: Uint8Array; amounts: Uint8Array } {
  const kept = amountCharacters(settings, pos);
  const glyphs = Uint8Array.from({ length: 256 }, (_, cell) => {
    const character = repertoire.characterOf(cell);
    return kept.includes(character) ? cell : nearestGlyph(character, isAscii).toUpperCase().charCodeAt(0);
  });
  const spell = (word: string): string[] =>
    spellings(word, pos).map((spelling) => {
      const pattern = patternOf(repertoire.cellsOf(spelling).map((cell) => glyphs[cell]));
      return IDEOGRAPH.test(word) ? pattern.replaceAll(" 20", " 20*") : pattern;
    });
  // A till that sends a CD109's own commands always has a decimal point.
  return {
    glyphs,
    amounts: amountsGrammar(
      labelWords(settings),
      pos?.dialect === "cd109" ? "point" : settings.decimal,
      spell,
    ),
  };
}
