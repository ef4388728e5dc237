// Character ROMs. A display needs its ROM, and so does the dialect that imitates it.
import { codePageGlyphs, type GlyphTable } from "./code-pages";

export const HD44780_ROM_NAMES = ["A00", "A02"] as const;
export type Hd44780Rom = (typeof HD44780_ROM_NAMES)[number];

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

export const ASCII = codePageGlyphs("cp437").map((glyph, byte) => (byte < 0x80 ? glyph : undefined));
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

/** The lower half of ROM A00, and a euro sign after it. */
export const YEN_ASCII_WITH_EURO: GlyphTable = overlay(ASCII, { ...YEN_AND_ARROWS, 0x80: "€" });
