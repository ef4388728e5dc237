import { AEDEX } from "../../../shared/displays/aedex/facts";
import * as painter from "../../../shared/displays/aedex/painter";
import { ASCII } from "../../text/characters/roms";
import { UNNUMBERED } from "../common/connector";
import { textPainter } from "../common/painting";
import { POLE_WARNING, poleRemedies } from "../common/pole";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { aedexCommands } from "./commands";
import { VirtualAedex } from "./model";

const REMEDIES = {
  line: [
    ...poleRemedies("AEDEX").line!,
    "Switch it off and on, in case a program has changed its attention code.",
  ],
  glyphs: "Its switches select another country's signs. Set them to the USA.",
};

export const aedex: DisplayRecord = {
  facts: AEDEX,
  aliases: ["emax"],
  settings: {},
  check: () => {},
  bus: undefined,
  glyphs: () => ASCII,
  extraGlyphs: () => undefined,
  painter: (_, planner) => textPainter(planner),
  parts: { "shared/displays/aedex/painter": painter },
  model: (options) => new VirtualAedex(options),
  commands: aedexCommands,
  selftest: (display) => textSteps(display, REMEDIES),
  probe: undefined,
  silenceRemedy: undefined,
  connector: UNNUMBERED,
  notes: () => [],
  warnings: () => [POLE_WARNING],
  look: () => "vfd",
};
