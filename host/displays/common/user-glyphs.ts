import { dotsOf, DRAWABLE } from "../../text/characters/dot-font";

/** What a model shows for dots that are no character of our font. */
export const UNREADABLE = "▒";
/** In Unicode's private area. */
const FIRST_MARK = 0xe000;

const CHARACTERS = new Map(DRAWABLE.map((character) => [String(dotsOf(character)), character]));

/** What a shopper would take these rows of dots for. */
export function readDots(dots: boolean[][]): string {
  return CHARACTERS.get(String(dots)) ?? UNREADABLE;
}

/** What a cell holds for a user glyph: only its code, so that it changes when that is defined anew. */
export function markOf(code: number): string {
  return String.fromCharCode(FIRST_MARK + code);
}

export function replaceMarks(lines: string[], characterOf: (code: number) => string): string[] {
  return lines.map((line) =>
    line.replace(/[\ue000-\ue0ff]/g, (mark) => characterOf(mark.charCodeAt(0) - FIRST_MARK)),
  );
}
