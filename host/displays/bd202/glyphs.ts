import { codePageGlyphs, DSP800_PAGES, type GlyphTable } from "../../text/characters/code-pages";
import { NATIONAL_POSITIONS, NATIONAL_SETS } from "../../text/characters/national-sets";
import { ASCII } from "../../text/characters/roms";

const FIRST_SET = 0x30;
const LAST_EPSON_SET = 0x3a;
const FIRST_PAGE = 0x3d;

/** The glyphs of a BD-202 character set, 0x30 to 0x44. */
export function bd202Glyphs(set: number): GlyphTable {
  if (!Number.isInteger(set) || set < FIRST_SET || set >= FIRST_PAGE + DSP800_PAGES.length) {
    throw new RangeError(`The BD-202 has no character set 0x${set.toString(16)}; use 0x30 to 0x44.`);
  }
  if (set >= FIRST_PAGE) return codePageGlyphs(DSP800_PAGES[set - FIRST_PAGE]);

  // The two sets after Epson's, Slavonic and Russia, are not legible in the manual.
  const glyphs = set <= LAST_EPSON_SET ? NATIONAL_SETS[set - FIRST_SET] : undefined;
  const table = [...ASCII];
  NATIONAL_POSITIONS.forEach((byte, index) => (table[byte] = glyphs?.[index]));
  return table;
}
