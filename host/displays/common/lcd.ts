// What the displays built on an HD44780 module have in common.
import { choice, flag } from "../../support/fields";
import { formatSize } from "../../support/size";
import type { GlyphTable } from "../../text/characters/code-pages";
import { HD44780_ROM_NAMES, hd44780Glyphs } from "../../text/characters/roms";
import type { ConfiguredDisplay, Report, SettingsOf } from "./record";
import type { Remedies } from "./selftest";
import { byteOfDots, DRAWING_SETTINGS, type ExtraGlyphs } from "./extra-glyphs";
import type { DefineGlyph } from "../../../shared/output/text-painter";

const SPLIT_SIZE = "16x1";

export const LCD_SETTINGS = {
  rom: choice(HD44780_ROM_NAMES).optional().describe("the LCD's character ROM. Default: A00."),
  split: flag.optional().describe("a 16x1 module that is wired as 8+8."),
};

export type LcdSettings = SettingsOf<typeof LCD_SETTINGS>;
export type ConfiguredLcd = ConfiguredDisplay<LcdSettings>;

export function checkLcd(display: ConfiguredLcd, report: Report): void {
  if (display.settings.split && formatSize(display) !== SPLIT_SIZE)
    report("split", "is for 16x1 modules only. Set `size: 16x1`, or remove it.");
}

export function lcdGlyphs({ settings }: ConfiguredLcd): GlyphTable {
  return hd44780Glyphs(settings.rom ?? "A00");
}

/** How many cells the cursor passes through by itself. */
export function lineCellsOf({ columns, settings }: ConfiguredLcd): number {
  return settings.split ? columns / 2 : columns;
}

export function lcdRemedies(display: ConfiguredLcd): Required<Pick<Remedies, "size" | "glyphs">> {
  const { split, rom } = display.settings;
  return {
    size: formatSize(display) === SPLIT_SIZE ? [`If half the row is wrong, set \`split: ${!split}\`.`] : [],
    glyphs: `Set \`rom: ${rom === "A02" ? "A00" : "A02"}\`.`,
  };
}

export const DRAWING_LCD_SETTINGS = { ...LCD_SETTINGS, ...DRAWING_SETTINGS };
export type DrawingLcdSettings = SettingsOf<typeof DRAWING_LCD_SETTINGS>;

/** The eighth row belongs to the cursor. */
export function lcdDrawing(define: DefineGlyph): ExtraGlyphs["drawing"] {
  return { define, bytesOf: (dots) => [...dots.map(byteOfDots), 0] };
}
