import { describe, expect, it } from "vitest";
import { codePageGlyphs, type GlyphTable } from "../../../../host/text/characters/code-pages";
import { YEN_ASCII_WITH_EURO, hd44780Glyphs } from "../../../../host/text/characters/roms";
import { NATIONAL_SETS } from "../../../../host/text/characters/national-sets";
import { nearestGlyph } from "../../../../host/text/characters/nearest";
import { bd202Glyphs } from "../../../../host/displays/bd202/glyphs";

const ASCII = bd202Glyphs(0x30);

function shown(text: string, table: GlyphTable) {
  return [...text].map((character) => nearestGlyph(character, (glyph) => table.includes(glyph))).join("");
}

describe("nearestGlyph", () => {
  it("keeps what the display has", () => {
    expect(shown("Käse 5°", hd44780Glyphs("A00"))).toBe("Käse 5°");
    expect(shown("€", YEN_ASCII_WITH_EURO)).toBe("€");
  });

  it("prefers an equivalent form", () => {
    expect(shown("\u03bcβ\u2126ア￥", hd44780Glyphs("A00"))).toBe("\u00b5ß\u03a9ｱ¥");
    expect(shown("\u00b5ß", codePageGlyphs("cp737"))).toBe("\u03bcβ");
    expect(shown("„a“ ‚b’\u00a0«c»", ASCII)).toBe(`"a" 'b' "c"`);
    expect(shown("−–—－１２．５，＋Ａ", ASCII)).toBe("----12.5,+A");
  });

  it("drops an accent before it changes the alphabet", () => {
    expect(shown("Ѓѓ", codePageGlyphs("cp866"))).toBe("Гг");
  });

  it("transliterates to one character of the same case", () => {
    expect(shown("ÄÉæßłŒ Жук €£¥ 5° 2×", ASCII)).toBe("AEaslO Zuk ELY 5o 2x");
    expect(shown("Ä", hd44780Glyphs("A00"))).toBe("A");
    expect(shown("٣٫٥", ASCII)).toBe("3.5");
  });

  it("has a stand-in for all ASCII that a national set can lack", () => {
    expect(shown(NATIONAL_SETS[0], bd202Glyphs(0x3b))).toBe("*Sa(/)''(!)=");
    expect(shown("¦", bd202Glyphs(0x3b))).toBe("!");
  });

  it("gives a question mark for the rest", () => {
    expect(shown("😀\u0007\u0301\ue000", ASCII)).toBe("????");
    expect(nearestGlyph("", () => false)).toBe("?");
  });

  it("does not make part of an amount from a look-alike", () => {
    expect(shown("²½①±…~·─┼│", bd202Glyphs(0x32))).toBe("?????=*=*!");
  });

  it("makes part of an amount only from a digit, sign or separator, in two Unicode planes", () => {
    const repertoire = new Set(bd202Glyphs(0x3b));
    const partsOfAmounts: string[] = [];
    const notShowable: string[] = [];
    for (let codePoint = 0; codePoint < 0x20000; codePoint++) {
      const character = String.fromCodePoint(codePoint);
      const glyph = nearestGlyph(character, (candidate) => repertoire.has(candidate));
      if (!repertoire.has(glyph)) notShowable.push(character);
      if (/[0-9+\-.,]/.test(glyph) && !/\p{Nd}/u.test(character)) partsOfAmounts.push(character);
    }
    expect(notShowable).toEqual([]);
    expect(partsOfAmounts.join("")).toBe("+,-.٫٬‐‑‒–—―−﹐﹒﹘﹢﹣＋，－．");
  });
});
