import * as encoder from "../../../shared/displays/cd5220/encoder";
import { CD5220 } from "../../../shared/displays/cd5220/facts";
import * as painter from "../../../shared/displays/cd5220/painter";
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
import { cd5220Commands } from "./commands";
import { VirtualCd5220, PAGES, TOP_BIT } from "./model";
import { pageNumbersOf, refuseMakers } from "../common/extra-glyphs";

export const cd5220: DisplayRecord<PoleSettings> = {
  facts: CD5220,
  aliases: ["partner", "cd7220", "cd8220", "firich", "xp8200"],
  settings: POLE_SETTINGS,
  check: refuseMakers,
  bus: undefined,
  glyphs: () => ASCII,
  extraGlyphs: ({ settings }) => ({
    alphabet: settings.alphabet,
    pages: { numbers: pageNumbersOf(settings, PAGES), select: encoder.selectCodePage },
    drawing: poleDrawing(settings, TOP_BIT),
  }),
  painter: (_, planner) => textPainter(planner),
  parts: {
    ...POLE_PARTS,
    "shared/displays/cd5220/encoder": encoder,
    "shared/displays/cd5220/painter": painter,
  },
  model: (options) => new VirtualCd5220(options),
  commands: cd5220Commands,
  selftest: (display) => textSteps(display, poleRemedies("CD5220", display.settings)),
  probe: undefined,
  silenceRemedy: undefined,
  connector: UNNUMBERED,
  notes: () => [],
  warnings: () => [POLE_WARNING],
  look: () => "vfd",
};
