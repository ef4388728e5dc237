import * as encoder from "../../../shared/displays/logic-controls/encoder";
import { LOGIC_CONTROLS } from "../../../shared/displays/logic-controls/facts";
import * as painter from "../../../shared/displays/logic-controls/painter";
import { poleRemedies } from "../common/pole";
import { POLE_RECORD } from "../common/pole-record";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { logicControlsCommands } from "./commands";
import { VirtualLogicControls } from "./model";
import { PAGE_SETTINGS, pageNumbersOf, type PageSettings } from "../common/extra-glyphs";
import { LOGIC_CONTROLS_PAGES } from "../../text/characters/page-numbers";

export const logicControls: DisplayRecord<PageSettings> = {
  ...POLE_RECORD,
  facts: LOGIC_CONTROLS,
  aliases: ["bematech", "ld9000", "ldx9", "pd3000", "lci"],
  settings: PAGE_SETTINGS,
  extraGlyphs: ({ settings }) => ({
    alphabet: settings.alphabet,
    pages: { numbers: pageNumbersOf(settings, LOGIC_CONTROLS_PAGES), select: encoder.selectCodePage },
  }),
  parts: {
    "shared/displays/logic-controls/encoder": encoder,
    "shared/displays/logic-controls/painter": painter,
  },
  model: (options) => new VirtualLogicControls(options),
  commands: logicControlsCommands,
  selftest: (display) => textSteps(display, poleRemedies("Logic Controls")),
};
