import type { GlyphTable } from "../../text/characters/code-pages";
import { demand, hex } from "./rules";

export const BLANK = " ";
export const POWER_ON_TEXT = "WELCOME";

export function glyphOf(glyphs: GlyphTable, byte: number): string {
  const glyph = glyphs[byte];
  demand(glyph !== undefined, `no command or character is defined for ${hex([byte])}`);
  return glyph;
}

/** The cells of a screen, row by row: the given lines, and blanks around them. */
export function createCells(columns: number, rows: number, lines: readonly string[] = []): string[][] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => lines[row]?.[column] ?? BLANK),
  );
}

export function linesOf(cells: readonly string[][], lit = true): string[] {
  return cells.map((row) => (lit ? row.join("") : BLANK.repeat(row.length)));
}
