// The characters that a display can show beyond its one table: from its code pages, or drawn from our font.
import { z } from "zod";
import type { PageChoicePlan } from "../../../shared/output/page-choice";
import { choice, flag, keysOf, byteKey } from "../../support/fields";
import { ALPHABETS, type AlphabetName } from "../../text/characters/alphabets";
import { CODE_PAGES, codePageGlyphs, type CodePage } from "../../text/characters/code-pages";
import { DRAWABLE } from "../../text/characters/dot-font";
import { MAKERS_PAGES, type PageNumbers } from "../../text/characters/page-numbers";
import type { DefineGlyph } from "../../../shared/output/text-painter";

export interface ExtraGlyphs {
  alphabet: AlphabetName | undefined;
  pages?: { numbers: PageNumbers; select: PageChoicePlan["selectPage"] };
  drawing?: {
    define: DefineGlyph;
    /** From rows of dots to the bytes that `define` takes. */
    bytesOf(dots: boolean[][]): number[];
  };
}

export const ALPHABET_SETTING = {
  alphabet: choice(keysOf(ALPHABETS))
    .optional()
    .describe("the letters that your text needs most. Default: judged from the configuration."),
};

export const DRAWING_SETTINGS = {
  ...ALPHABET_SETTING,
  drawGlyphs: flag
    .optional()
    .describe("draws the currency signs and letters that it lacks. Default: true, but false for `mcrs232a`."),
};

const PAGES_HINT = `must be one of ${keysOf(MAKERS_PAGES).join(", ")}, or map numbers from 0 to 255 to code pages, as in { 0: cp437, 19: cp858 }.`;

export const PAGE_SETTINGS = {
  ...ALPHABET_SETTING,
  codePages: z
    .union([choice(keysOf(MAKERS_PAGES)), z.record(byteKey, choice(CODE_PAGES))], PAGES_HINT)
    .optional()
    .describe(
      `its code pages by their numbers, as in \`{ 0: cp437, 19: cp858 }\`, or for \`escpos\` its maker: ${keysOf(MAKERS_PAGES).join(", ")}. Default: those of its manual.`,
    ),
};

export type PageSettings = z.infer<z.ZodObject<typeof PAGE_SETTINGS>>;

export function pageNumbersOf({ codePages }: PageSettings, usual: PageNumbers): PageNumbers {
  return typeof codePages === "string" ? MAKERS_PAGES[codePages] : (codePages ?? usual);
}

/** For a display whose page numbers are not those of `ESC t`. */
export function refuseMakers(
  { settings }: { settings: PageSettings },
  report: (key: string, text: string) => void,
): void {
  if (typeof settings.codePages === "string")
    report("codePages", "can name a maker only for escpos. Give the numbers, as in { 0: cp437 }.");
}

/** The lower half of every page is taken to be ASCII. */
export function upperHalfOf(page: CodePage): string[] {
  return codePageGlyphs(page)
    .slice(0x80)
    .filter((glyph) => glyph !== undefined);
}

export function charactersOf({ pages, drawing }: ExtraGlyphs): string[] {
  return [...Object.values(pages?.numbers ?? {}).flatMap(upperHalfOf), ...(drawing ? DRAWABLE : [])];
}

/** The first dot is the highest bit. */
export function byteOfDots(dots: boolean[]): number {
  return dots.reduce((byte, lit) => 2 * byte + Number(lit), 0);
}
