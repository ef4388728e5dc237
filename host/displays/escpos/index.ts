import * as encoder from "../../../shared/displays/escpos/encoder";
import { ESCPOS } from "../../../shared/displays/escpos/facts";
import * as painter from "../../../shared/displays/escpos/painter";
import { ASCII } from "../../text/characters/roms";
import { UNNUMBERED } from "../common/connector";
import { textPainter } from "../common/painting";
import {
  POLE_WARNING,
  poleRemedies,
  POLE_PARTS,
  POLE_SETTINGS,
  poleDrawing,
  type PoleSettings,
} from "../common/pole";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { escposCommands } from "./commands";
import { VirtualEscpos, TOP_BIT } from "./model";
import { pageNumbersOf } from "../common/extra-glyphs";
import { MAKERS_PAGES } from "../../text/characters/page-numbers";

export const escpos: DisplayRecord<PoleSettings> = {
  facts: ESCPOS,
  aliases: ["epson", "dm-d110", "dm-d210", "bixolon", "bcd-1000", "posiflex"],
  settings: POLE_SETTINGS,
  check: () => {},
  bus: undefined,
  glyphs: () => ASCII,
  extraGlyphs: ({ settings }) => ({
    alphabet: settings.alphabet,
    pages: { numbers: pageNumbersOf(settings, MAKERS_PAGES.epson), select: encoder.selectCodePage },
    drawing: poleDrawing(settings, TOP_BIT),
  }),
  painter: (_, planner) => textPainter(planner),
  parts: {
    ...POLE_PARTS,
    "shared/displays/escpos/encoder": encoder,
    "shared/displays/escpos/painter": painter,
  },
  model: (options) => new VirtualEscpos(options),
  commands: escposCommands,
  selftest: (display) => textSteps(display, poleRemedies("ESC/POS", display.settings)),
  probe: undefined,
  silenceRemedy: undefined,
  connector: UNNUMBERED,
  notes: () => [],
  warnings: () => [POLE_WARNING],
  look: () => "vfd",
};
