import * as encoder from "../../../shared/displays/escpos/encoder";
import { ESCPOS } from "../../../shared/displays/escpos/facts";
import * as painter from "../../../shared/displays/escpos/painter";
import { poleRemedies, POLE_PARTS, POLE_SETTINGS, poleDrawing, type PoleSettings } from "../common/pole";
import { POLE_RECORD } from "../common/pole-record";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { escposCommands } from "./commands";
import { VirtualEscpos } from "./model";
import { pageNumbersOf } from "../common/extra-glyphs";
import { MAKERS_PAGES } from "../../text/characters/page-numbers";

/** The bit that has the top dot of a glyph's column. */
const TOP_BIT = 6;

export const escpos: DisplayRecord<PoleSettings> = {
  ...POLE_RECORD,
  facts: ESCPOS,
  aliases: ["epson", "dm-d110", "dm-d210", "bixolon", "bcd-1000", "posiflex"],
  settings: POLE_SETTINGS,
  // Only this display's `codePages` may name a maker.
  check: () => {},
  extraGlyphs: ({ settings }) => ({
    alphabet: settings.alphabet,
    pages: { numbers: pageNumbersOf(settings, MAKERS_PAGES.epson), select: encoder.selectCodePage },
    drawing: poleDrawing(settings, TOP_BIT),
  }),
  parts: {
    ...POLE_PARTS,
    "shared/displays/escpos/encoder": encoder,
    "shared/displays/escpos/painter": painter,
  },
  model: (options) => new VirtualEscpos(options),
  commands: escposCommands,
  selftest: (display) => textSteps(display, poleRemedies("ESC/POS", display.settings)),
};
