import * as encoder from "../../../shared/displays/logic-controls/encoder";
import { LOGIC_CONTROLS } from "../../../shared/displays/logic-controls/facts";
import * as painter from "../../../shared/displays/logic-controls/painter";
import { ASCII } from "../../text/characters/roms";
import { UNNUMBERED } from "../common/connector";
import { textPainter } from "../common/painting";
import { POLE_WARNING, poleRemedies } from "../common/pole";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { logicControlsCommands } from "./commands";
import { VirtualLogicControls } from "./model";
import { PAGE_SETTINGS, pageNumbersOf, refuseMakers, type PageSettings } from "../common/extra-glyphs";
import { LOGIC_CONTROLS_PAGES } from "../../text/characters/page-numbers";

export const logicControls: DisplayRecord<PageSettings> = {
  facts: LOGIC_CONTROLS,
  aliases: ["bematech", "ld9000", "ldx9", "pd3000", "lci"],
  settings: PAGE_SETTINGS,
  check: refuseMakers,
  bus: undefined,
  glyphs: () => ASCII,
  extraGlyphs: ({ settings }) => ({
    alphabet: settings.alphabet,
    pages: { numbers: pageNumbersOf(settings, LOGIC_CONTROLS_PAGES), select: encoder.selectCodePage },
  }),
  painter: (_, planner) => textPainter(planner),
  parts: {
    "shared/displays/logic-controls/encoder": encoder,
    "shared/displays/logic-controls/painter": painter,
  },
  model: (options) => new VirtualLogicControls(options),
  commands: logicControlsCommands,
  selftest: (display) => textSteps(display, poleRemedies("Logic Controls")),
  probe: undefined,
  silenceRemedy: undefined,
  connector: UNNUMBERED,
  notes: () => [],
  warnings: () => [POLE_WARNING],
  look: () => "vfd",
};
