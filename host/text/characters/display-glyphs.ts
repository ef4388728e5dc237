import { codePageGlyphs, type CodePage, type GlyphTable } from "./code-pages";
import { NATIONAL_POSITIONS, NATIONAL_SETS } from "./national-sets";

export type Hd44780Rom = "A00" | "A02";

/** Runs of glyphs by their first byte. A space in a run stands for a glyph that is not known. */
type Runs = Readonly<Record<number, string>>;

function overlay(base: GlyphTable, runs: Runs): GlyphTable {
  const table = [...base];
  for (const [firstByte, run] of Object.entries(runs)) {
    [...run].forEach((glyph, offset) => {
      table[Number(firstByte) + offset] = glyph === " " ? undefined : glyph;
    });
  }
  return table;
}

const ASCII = codePageGlyphs("cp437").map((glyph, byte) => (byte < 0x80 ? glyph : undefined));
const YEN_AND_ARROWS: Runs = { 0x5c: "¥", 0x7e: "→←" };

const HD44780_ROMS: Readonly<Record<Hd44780Rom, GlyphTable>> = {
  // E2 is drawn as a beta and ED as a barred L; they serve as the sharp s and the pound sign.
  A00: overlay(codePageGlyphs("katakana"), {
    ...YEN_AND_ARROWS,
    0xdf: "°",
    0xe0: "αäßεµσρ √  ¤¢£ñö",
    0xf0: "  θ∞ΩüΣπ  千万円÷ █",
  }),
  // From C0 up this ROM is Latin-1, but for one letter.
  A02: overlay(codePageGlyphs("cp1252"), {
    0x10: "▶◀“”  ●↲↑↓→←≤≥▲▼",
    0x7f: "⌂",
    0x80: "БДЖЗИЙЛПУЦЧШЩЪЫЭ",
    0x90: "α♪ΓπΣσ♬τ θΩδ∞♥ε∩",
    0xa0: "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´",
    0xb0: "°±²³ µ¶·ω¹º»¼½¾¿",
    0xd8: "Φ",
  }),
};

export function hd44780Glyphs(rom: Hd44780Rom): GlyphTable {
  return HD44780_ROMS[rom];
}

export const CDP_GLYPHS: GlyphTable = overlay(ASCII, { ...YEN_AND_ARROWS, 0x80: "€" });

const BD202_FIRST_SET = 0x30;
const BD202_LAST_EPSON_SET = 0x3a;
const BD202_FIRST_PAGE = 0x3d;
/** The upper halves that the BD-202, like all of the DSP-800 family, selects as character sets 13 to 20. */
export const BD202_PAGES: readonly CodePage[] = [
  "cp437",
  "cp858",
  "cp860",
  "cp863",
  "cp865",
  "cp866",
  "cp852",
  "katakana",
];

/** The glyphs of a BD-202 character set, 0x30 to 0x44. */
export function bd202Glyphs(set: number): GlyphTable {
  if (!Number.isInteger(set) || set < BD202_FIRST_SET || set >= BD202_FIRST_PAGE + BD202_PAGES.length) {
    throw new RangeError(`The BD-202 has no character set 0x${set.toString(16)}; use 0x30 to 0x44.`);
  }
  if (set >= BD202_FIRST_PAGE) return codePageGlyphs(BD202_PAGES[set - BD202_FIRST_PAGE]);

  // The two sets after Epson's, Slavonic and Russia, are not legible in the manual.
  const glyphs = set <= BD202_LAST_EPSON_SET ? NATIONAL_SETS[set - BD202_FIRST_SET] : undefined;
  const table = [...ASCII];
  NATIONAL_POSITIONS.forEach((byte, index) => (table[byte] = glyphs?.[index]));
  return table;
}
