// Our 5x7 font. Displays are given glyphs from it, and the workbench draws with it, so it needs nothing from Node.
import { ACCENTS, HOOKS, PATTERNS, SMALLER } from "./dot-patterns";

export const GLYPH_COLUMNS = 5;
export const GLYPH_ROWS = 7;
/** The rows that a tall letter keeps, to make room for an accent or for a hook. */
const UNDER_ACCENT = [0, 1, 3, 4, 6];
const OVER_HOOK = [0, 1, 3, 4, 5, 6];

function compose(character: string): string[] | undefined {
  const [letter, mark, ...more] = character.normalize("NFD");
  const rows = PATTERNS[letter]?.split(" ");
  if (!rows || more.length > 0) return undefined;
  const isTall = /[A-Zbdfhklt]/.test(letter);
  const [accent, hook] = [ACCENTS[mark], HOOKS[mark]];
  if (hook) return [...(isTall ? OVER_HOOK.map((row) => rows[row]) : rows.slice(1)), hook];
  const body = isTall ? UNDER_ACCENT.map((row) => rows[row]) : (SMALLER[letter]?.split(" ") ?? rows.slice(2));
  return accent ? [...accent.split(" "), ...body] : undefined;
}

/** Whether each dot is lit, in rows from the top. Nothing for a character that the font lacks. */
export function dotsOf(character: string): boolean[][] | undefined {
  return (PATTERNS[character]?.split(" ") ?? compose(character))?.map((row) =>
    [...row].map((dot) => dot === "#"),
  );
}

const LATIN = Array.from({ length: 0x180 - 0xc0 }, (_, offset) => String.fromCharCode(0xc0 + offset));

export function isCurrencySign(character: string): boolean {
  return /\p{Currency_Symbol}/u.test(character);
}

/** What a display may be given: the currency signs beyond ASCII, and then the letters of Europe's Latin alphabets. */
export const DRAWABLE: readonly string[] = [
  ...Object.keys(PATTERNS).filter((character) => character > "~" && isCurrencySign(character)),
  ...[...LATIN, ..."ȘșȚț"].filter((letter) => dotsOf(letter)),
];
