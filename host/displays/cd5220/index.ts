import * as encoder from "../../../shared/displays/cd5220/encoder";
import { CD5220 } from "../../../shared/displays/cd5220/facts";
import * as painter from "../../../shared/displays/cd5220/painter";
import type { PageNumbers } from "../../text/characters/page-numbers";
import { poleRemedies, POLE_PARTS, POLE_SETTINGS, poleDrawing, type PoleSettings } from "../common/pole";
import { POLE_RECORD } from "../common/pole-record";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { cd5220Commands } from "./commands";
import { VirtualCd5220 } from "./model";
import { pageNumbersOf } from "../common/extra-glyphs";

/** By the letters A, J, L and R of `ESC c`. */
const PAGES: PageNumbers = { 0x41: "cp437", 0x4a: "katakana", 0x4c: "cp852", 0x52: "cp866" };
/** The bit that has the top dot of a glyph's column. */
const TOP_BIT = 0;

export const cd5220: DisplayRecord<PoleSettings> = {
  ...POLE_RECORD,
  facts: CD5220,
  aliases: ["partner", "cd7220", "cd8220", "firich", "xp8200"],
  settings: POLE_SETTINGS,
  extraGlyphs: ({ settings }) => ({
    alphabet: settings.alphabet,
    pages: { numbers: pageNumbersOf(settings, PAGES), select: encoder.selectCodePage },
    drawing: poleDrawing(settings, TOP_BIT),
  }),
  parts: {
    ...POLE_PARTS,
    "shared/displays/cd5220/encoder": encoder,
    "shared/displays/cd5220/painter": painter,
  },
  model: (options) => new VirtualCd5220(options),
  commands: cd5220Commands,
  selftest: (display) => textSteps(display, poleRemedies("CD5220", display.settings)),
};
