import { describe, expect, it } from "vitest";
import { CODE_PAGES, codePageGlyphs, type GlyphTable } from "../../../../host/text/characters/code-pages";
import { YEN_ASCII_WITH_EURO, hd44780Glyphs } from "../../../../host/text/characters/roms";
import { NATIONAL_POSITIONS, NATIONAL_SETS } from "../../../../host/text/characters/national-sets";
import { bd202Glyphs } from "../../../../host/displays/bd202/glyphs";

const glyphsAt = (table: GlyphTable, ...bytes: number[]) => bytes.map((byte) => table[byte] ?? "∅").join("");

describe("code pages", () => {
  it.each([
    ["cp437", 0x9c, "£"],
    ["katakana", 0xb1, "ｱ"],
    ["cp850", 0xd5, "ı"],
    ["cp860", 0x84, "ã"],
    ["cp863", 0x84, "Â"],
    ["cp865", 0x9b, "ø"],
    ["cp1252", 0x80, "€"],
    ["cp866", 0x80, "А"],
    ["cp852", 0x9d, "Ł"],
    ["cp858", 0xd5, "€"],
    ["cp1251", 0xff, "я"],
    ["cp1250", 0xa3, "Ł"],
    ["cp1253", 0xd9, "Ω"],
    ["cp1254", 0xf0, "ğ"],
    ["cp1257", 0xe0, "ą"],
    ["cp737", 0x98, "α"],
    ["cp857", 0x98, "İ"],
  ] as const)("%s has at %i the glyph %s", (page, byte, glyph) => {
    expect(codePageGlyphs(page)[byte]).toBe(glyph);
  });

  it.each(CODE_PAGES)("%s has ASCII below 7F and no glyph for a control code", (page) => {
    expect(glyphsAt(codePageGlyphs(page), 0x00, 0x1f, 0x20, 0x25, 0x5c, 0x7e, 0x7f)).toBe("∅∅ %\\~∅");
  });

  it("leaves unassigned bytes undefined", () => {
    expect(codePageGlyphs("cp1252")[0x81]).toBeUndefined();
    expect(glyphsAt(codePageGlyphs("katakana"), 0x80, 0x81, 0xa0, 0xe0, 0xff)).toBe("∅∅∅∅∅");
  });
});

describe("national sets", () => {
  it("are fourteen of twelve glyphs, the first being ASCII", () => {
    expect(NATIONAL_SETS.map((set) => set.length)).toEqual(Array(14).fill(12));
    expect(NATIONAL_SETS[0]).toBe(String.fromCharCode(...NATIONAL_POSITIONS));
  });
});

describe("display glyphs", () => {
  it("knows the HD44780's A00 ROM", () => {
    const rom = hd44780Glyphs("A00");
    expect(glyphsAt(rom, 0x00, 0x41, 0x5c, 0x7e, 0x7f, 0x80, 0xb1, 0xdf)).toBe("∅A¥→←∅ｱ°");
    expect(glyphsAt(rom, 0xe1, 0xe2, 0xe4, 0xe7, 0xe8, 0xec, 0xef, 0xf5, 0xfd, 0xff)).toBe("äßµ∅√¢öü÷█");
  });

  it("knows the HD44780's A02 ROM", () => {
    const rom = hd44780Glyphs("A02");
    expect(glyphsAt(rom, 0x07, 0x1a, 0x5c, 0x7e, 0x80, 0x8f, 0x9a, 0x9f)).toBe("∅→\\~БЭΩ∩");
    expect(glyphsAt(rom, 0xa3, 0xa8, 0xac, 0xb4, 0xb8, 0xbf, 0xc4, 0xd8, 0xdf, 0xff)).toBe("£ƒЮ∅ω¿ÄΦßÿ");
  });

  it("knows the CDP's table", () => {
    expect(glyphsAt(YEN_ASCII_WITH_EURO, 0x1f, 0x20, 0x5c, 0x7c, 0x7e, 0x7f, 0x80, 0x81)).toBe("∅ ¥|→←€∅");
  });

  it.each([
    [0x30, "A#[∅"],
    [0x32, "A#Ä∅"],
    [0x33, "A£[∅"],
    [0x3a, "A#Æ∅"],
    [0x3b, "A∅∅∅"],
    [0x3c, "A∅∅∅"],
    [0x3d, "A#[╒"],
    [0x3e, "A#[€"],
    [0x43, "A#[Ň"],
    [0x44, "A#[ﾕ"],
  ])("knows the BD-202's set %i", (set, glyphs) => {
    expect(glyphsAt(bd202Glyphs(set), 0x41, 0x23, 0x5b, 0xd5)).toBe(glyphs);
  });

  it.each([0x2f, 0x45])("refuses the BD-202 set %i", (set) => {
    expect(() => bd202Glyphs(set)).toThrow("use 0x30 to 0x44");
  });

  it("gives 256 entries of one character each", () => {
    const tables = [
      hd44780Glyphs("A00"),
      hd44780Glyphs("A02"),
      YEN_ASCII_WITH_EURO,
      ...CODE_PAGES.map(codePageGlyphs),
    ];
    for (const table of tables) {
      expect(table).toHaveLength(256);
      expect(table.filter((glyph) => glyph !== undefined && glyph.length !== 1)).toEqual([]);
    }
  });
});
