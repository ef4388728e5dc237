// Writes words in the form that the reader searches, in an alphabet without case or accents.
import iconv from "iconv-lite";
import { Term } from "../../../shared/screen/amounts/tokens";
import { Cell } from "../../../shared/screen/screen";
import { codePageGlyphs, type CodePage } from "../characters/code-pages";
import { nearestGlyph } from "../characters/nearest";
import { isAscii, type Repertoire } from "../characters/repertoire";
import { currencyWords } from "./currencies";
import { CUT_CELL, EURO_CELL } from "./grammar";
import { LANGUAGES, SYMBOLS, type Language, type WordLists } from "./languages";

export type Entry = [word: string, term: Term];

const IDEOGRAPH = /[\p{Script=Han}\p{Script=Hangul}]/u;
const CURRENCY_SIGN = /(?![$¢])\p{Currency_Symbol}/u;
/** Any till may select a code page that has one of these. */
const COMMON_SIGN = /^[€£¥]$/;
/** Even where they are part of misread Chinese, letters lose their case, and dashes and apostrophes stay such. */
const FOLDED = /[\p{Script=Latin}\p{Cased_Letter}\s\p{Dash}‘’´]/u;
const MINUS = "\u2212";

/** A sign that is worth a cell only where no display needs that for a glyph. */
export function isRareSign(character: string): boolean {
  return CURRENCY_SIGN.test(character) && !COMMON_SIGN.test(character);
}

function entriesOf(lists: WordLists): Entry[] {
  return Object.entries(lists).flatMap(([term, list]) =>
    list.split(", ").map((word): Entry => [word, Number(term)]),
  );
}

/** Where a word comes twice, the first counts. */
export function knownWords(languages: readonly Language[]): Entry[] {
  const chosen = Object.entries(LANGUAGES).filter(([name]) => languages.includes(name as Language));
  return [...entriesOf(SYMBOLS), ...chosen.flatMap(([, lists]) => entriesOf(lists)), ...currencyWords()];
}

/** What the word's bytes are in the code page, if that has a character for each. */
function misread(word: string, encoding: string, page: CodePage): string[] {
  const characters = [...iconv.encode(word, encoding)].map((byte) => codePageGlyphs(page)[byte] ?? "?");
  return characters.includes("?") ? [] : [characters.join("")];
}

/**
 * How a word can stand on the screen of a till that has this code page, or none. Chinese and UTF-8's signs come
 * through a code page as nonsense, but always the same nonsense, so they are found without any setting.
 */
function spellings(word: string, page: CodePage | undefined): string[] {
  if (word === MINUS) return page === undefined ? [] : misread(word, "utf8", page);
  if (page !== undefined && COMMON_SIGN.test(word)) return [word, ...misread(word, "utf8", page)];
  if (!IDEOGRAPH.test(word)) return [word.normalize("NFC").trim()].filter((spelling) => spelling !== "");
  if (page !== undefined) return [...misread(word, "gbk", page), ...misread(word, "utf8", page)];
  // In GBK each character takes two columns.
  return [word, [...word].join(" ")];
}

/** The characters that the reader must be able to tell from all others, in order to know these words. */
export function charactersOf(words: readonly string[], page: CodePage | undefined): string[] {
  const characters = words.flatMap((word) =>
    IDEOGRAPH.test(word) || COMMON_SIGN.test(word)
      ? [...spellings(word, page).join("")].filter((character) => !FOLDED.test(character))
      : [...word].filter(
          (character) =>
            CURRENCY_SIGN.test(character) && (page === undefined || codePageGlyphs(page).includes(character)),
        ),
  );
  return [...new Set(characters)].filter((character) => !isAscii(character));
}

/** The reader's alphabet, and words in it. */
export class Spelling {
  /** From each cell to the reader's. */
  readonly glyphs: Uint8Array;

  /** `kept` are the characters beyond ASCII that stay themselves. */
  constructor(
    private readonly entries: readonly Entry[],
    private readonly kept: readonly string[],
    private readonly repertoire: Repertoire,
    private readonly page: CodePage | undefined,
  ) {
    this.glyphs = Uint8Array.from({ length: 256 }, (_, cell) => this.fold(cell));
  }

  /** Each way in which the text can reach the reader. There is none if the firmware lacks a sign of it. */
  cellsOf(text: string): Uint8Array[] {
    const isLost = (character: string): boolean =>
      (this.kept.includes(character) || CURRENCY_SIGN.test(character)) &&
      !this.repertoire.characters.includes(character);
    return spellings(text, this.page)
      .filter((spelling) => ![...spelling].some(isLost))
      .map((spelling) => this.repertoire.cellsOf(spelling).map((cell) => this.glyphs[cell]));
  }

  vocabulary(): Uint8Array {
    const terms = new Map<string, Term>();
    for (const [word, term] of this.entries)
      for (const cells of this.cellsOf(word)) {
        const key = Buffer.from(cells).toString("latin1");
        // A sign in another script may come down to one letter.
        const isLetter = term >= Term.Currency && /^[A-Z]$/.test(key);
        if (!terms.has(key)) terms.set(key, isLetter ? Term.WeakCurrency : term);
      }
    const sorted = [...terms.keys()].sort().map((key) => key + String.fromCharCode(terms.get(key)!));
    return Uint8Array.from(Buffer.from(`\0${sorted.join("")}`, "latin1"));
  }

  private fold(cell: number): number {
    const character = this.repertoire.characterOf(cell);
    if (cell === Cell.Cut) return CUT_CELL;
    if (character === "€") return EURO_CELL;
    return this.kept.includes(character)
      ? cell
      : nearestGlyph(character, isAscii).toUpperCase().charCodeAt(0);
  }
}
