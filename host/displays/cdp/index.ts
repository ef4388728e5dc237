import { CDP } from "../../../shared/displays/cdp/facts";
import * as painter from "../../../shared/displays/cdp/painter";
import { YEN_ASCII_WITH_EURO } from "../../text/characters/roms";
import { textPainter } from "../common/painting";
import { UNNUMBERED } from "../common/connector";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { cdpCommands, probeCdp } from "./commands";
import { VirtualCdp } from "./model";

export const cdp: DisplayRecord = {
  facts: CDP,
  aliases: [],
  settings: {},
  check: () => {},
  bus: undefined,
  glyphs: () => YEN_ASCII_WITH_EURO,
  extraGlyphs: () => undefined,
  painter: (_, planner) => textPainter(planner),
  parts: { "shared/displays/cdp/painter": painter },
  model: (options) => new VirtualCdp(options),
  commands: cdpCommands,
  selftest: (display) =>
    textSteps(display, {
      glyphs: "This unit's table is not the manual's, and no setting changes it. Keep to ASCII.",
    }),
  probe: probeCdp,
  silenceRemedy: undefined,
  connector: UNNUMBERED,
  notes: () => [],
  warnings: () => [],
  // Its manual has a 16x2 LCD and a 20x2 VFD.
  look: ({ columns }) => (columns === 16 ? "lcd" : "vfd"),
};
