import { AEDEX } from "../../../shared/displays/aedex/facts";
import * as painter from "../../../shared/displays/aedex/painter";
import { poleRemedies } from "../common/pole";
import { POLE_RECORD } from "../common/pole-record";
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
  ...POLE_RECORD,
  facts: AEDEX,
  aliases: ["emax"],
  settings: {},
  check: () => {},
  extraGlyphs: () => undefined,
  parts: { "shared/displays/aedex/painter": painter },
  model: (options) => new VirtualAedex(options),
  commands: aedexCommands,
  selftest: (display) => textSteps(display, REMEDIES),
};
