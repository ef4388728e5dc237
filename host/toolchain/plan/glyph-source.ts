// The tables by which a board chooses code pages and draws glyphs. They hold only what its repertoire needs.
import { createDrawing, type DrawingPlan } from "../../../shared/output/drawn-glyphs";
import { createPageChoice, type PageChoicePlan } from "../../../shared/output/page-choice";
import type { GlyphSourcePlan } from "../../../shared/output/text-painter";
import { NON_ASCII_CELLS } from "../../../shared/screen/screen";
import type { ResolvedDisplay } from "../../config/display";
import { upperHalfOf, type ExtraGlyphs } from "../../displays/common/extra-glyphs";
import { glyphsOf } from "../../displays/common/record";
import { codePageGlyphs, type CodePage } from "../../text/characters/code-pages";
import { dotsOf, DRAWABLE, isCurrencySign } from "../../text/characters/dot-font";
import type { Repertoire } from "../../text/characters/repertoire";

/** How much is lost by a page that lacks a character. One currency sign outweighs a screen of letters. */
const WEIGHTS = { currencySign: 255, letter: 3, other: 1 };

function byCell(repertoire: Repertoire, valueOf: (character: string) => number): number[] {
  return Array.from({ length: NON_ASCII_CELLS }, (_, index) =>
    index < repertoire.characters.length ? valueOf(repertoire.characters[index]) : 0,
  );
}

function planDrawing(
  { bytesOf }: NonNullable<ExtraGlyphs["drawing"]>,
  drawn: string[],
  repertoire: Repertoire,
): DrawingPlan {
  const glyphs = drawn.map((character) => bytesOf(dotsOf(character)!));
  return {
    create: createDrawing,
    glyphNumbers: Uint8Array.from(byCell(repertoire, (character) => drawn.indexOf(character) + 1)),
    currencySigns: drawn.filter(isCurrencySign).length,
    font: Uint8Array.from(glyphs.flat()),
    glyphBytes: glyphs[0].length,
  };
}

/** Leaves out each page whose wanted characters an earlier or a larger page has too. The first page always stays. */
function usefulPages(pages: [string, CodePage][], repertoire: Repertoire): [string, CodePage][] {
  const wanted = pages.map(([, page]) =>
    upperHalfOf(page).filter((glyph) => repertoire.characters.includes(glyph)),
  );
  const covers = (one: number, other: number): boolean =>
    wanted[other].every((glyph) => wanted[one].includes(glyph));
  const isNeedless = (index: number): boolean =>
    pages.some(
      (_, other) => other !== index && covers(other, index) && (other < index || !covers(index, other)),
    );
  return pages.filter((_, index) => index === 0 || !isNeedless(index));
}

export function planGlyphSource(
  display: ResolvedDisplay,
  repertoire: Repertoire,
): GlyphSourcePlan | undefined {
  const { pages, drawing } = display.record.extraGlyphs(display) ?? {};
  const own = glyphsOf(display);
  const drawn = drawing
    ? DRAWABLE.filter((glyph) => repertoire.characters.includes(glyph) && !own.includes(glyph))
    : [];
  const fallback = drawing && drawn.length > 0 ? planDrawing(drawing, drawn, repertoire) : undefined;
  const useful = usefulPages(Object.entries(pages?.numbers ?? {}), repertoire);
  if (!pages || useful.length === 0) return fallback;
  const weightOf = (character: string): number => {
    if (drawn.includes(character)) return WEIGHTS.other;
    if (isCurrencySign(character)) return WEIGHTS.currencySign;
    return /\p{Letter}/u.test(character) ? WEIGHTS.letter : WEIGHTS.other;
  };
  const plan: PageChoicePlan = {
    create: createPageChoice,
    pages: Uint8Array.from(
      useful.flatMap(([number, page]) => [
        ...byCell(repertoire, (character) => Math.max(codePageGlyphs(page).indexOf(character, 0x80), 0)),
        Number(number),
      ]),
    ),
    weights: Uint8Array.from(byCell(repertoire, weightOf)),
    selectPage: pages.select,
    fallback,
  };
  return plan;
}
