// What the records of pole displays have in common.
import * as pole from "../../../shared/displays/common/pole-encoder";
import * as polePainter from "../../../shared/displays/common/pole-painter";
import { flag } from "../../support/fields";
import { command, hexBytes, numbered, SWITCH, whole, type CommandTable } from "./command";
import { byteOfDots, DRAWING_SETTINGS, PAGE_SETTINGS, type ExtraGlyphs } from "./extra-glyphs";
import type { SettingsOf } from "./record";
import type { Remedies } from "./selftest";

export const POLE_SETTINGS = {
  ...PAGE_SETTINGS,
  ...DRAWING_SETTINGS,
  flipGlyphs: flag.optional().describe("true for a unit that shows drawn glyphs upside down."),
};

export type PoleSettings = SettingsOf<typeof POLE_SETTINGS>;

export const POLE_PARTS = { "shared/displays/common/pole-painter": polePainter };

export const POLE_WARNING =
  "A pole display needs a supply of its own, and some cables carry it on a pin of the serial plug. Look in its manual, and connect no pins but those that are listed.";

/** The bit that a column's top dot has on this unit, given the one that it has in the manual. */
export function topBitOf({ flipGlyphs }: PoleSettings, usual: 0 | 6): 0 | 6 {
  return flipGlyphs ? (usual === 0 ? 6 : 0) : usual;
}

export function poleDrawing(settings: PoleSettings, usualTopBit: 0 | 6): ExtraGlyphs["drawing"] {
  if (settings.drawGlyphs === false) return undefined;
  const bytesOf = (dots: boolean[][]): number[] => {
    const highestFirst = topBitOf(settings, usualTopBit) === 6 ? dots : dots.toReversed();
    return dots[0].map((_, column) => byteOfDots(highestFirst.map((row) => row[column])));
  };
  return { define: polePainter.definePoleGlyph, bytesOf };
}

export function poleRemedies(mode: string, { flipGlyphs }: Pick<PoleSettings, "flipGlyphs"> = {}): Remedies {
  return {
    line: [`Many units speak several command sets: switch it to ${mode}.`],
    glyphs: "Its page numbers are not the usual ones. Set `codePages` from its manual, or to `{}` for none.",
    drawing: [`If they are upside down, set \`flipGlyphs: ${!flipGlyphs}\`.`],
  };
}

const CODE = whole("code", 0x20, 0x7e);

export const POLE_COMMANDS: CommandTable = {
  device: command(
    "ESC =: who gets what follows",
    [numbered(["printer", "display", "both"], pole.Device.Printer)],
    pole.selectDevice,
  ),
  glyph: command(
    "ESC &: defines a user glyph",
    [CODE, hexBytes(pole.GLYPH_COLUMNS, "columns from the left")],
    (out, at, code, dots) => pole.defineGlyph(out, at, code, dots, 0),
  ),
  glyphs: command("ESC %: whether text gets the user glyphs", [SWITCH], pole.useGlyphs),
  "delete-glyph": command("ESC ?: deletes a user glyph", [CODE], pole.deleteGlyph),
};
