// One display with two command modes, and a record for each.
import { FIRST_CHARACTER_SET } from "../../../shared/displays/bd202/encoder";
import { BD202, BD202_ESCPOS, CHARACTER_SETS, ESCPOS_SETS } from "../../../shared/displays/bd202/facts";
import * as painter from "../../../shared/displays/bd202/painter";
import { choice } from "../../support/fields";
import { DB9_FEMALE } from "../common/connector";
import { textPainter } from "../common/painting";
import type { ConfiguredDisplay, DisplayRecord, SettingsOf } from "../common/record";
import { textSteps } from "../common/selftest";
import { bd202Commands, probeBd202 } from "./commands";
import { bd202EscposCommands } from "./escpos-commands";
import { bd202Glyphs } from "./glyphs";
import { VirtualBd202 } from "./model";

const SETTINGS = {
  characterSet: choice(CHARACTER_SETS).optional().describe("the set to paint with. Default: multilingual."),
};
const GLYPH_REMEDY = "Set `characterSet` to another, such as europe, or to usa for ASCII alone.";

type Settings = SettingsOf<typeof SETTINGS>;

/** The code that its `I` frame has for the configured set. */
function characterSetOf({ settings }: ConfiguredDisplay<Settings>): number {
  return FIRST_CHARACTER_SET + CHARACTER_SETS.indexOf(settings.characterSet ?? "multilingual");
}

export const bd202: DisplayRecord<Settings> = {
  facts: BD202,
  aliases: ["dsp800"],
  settings: SETTINGS,
  check: () => {},
  bus: undefined,
  glyphs: (display) => bd202Glyphs(characterSetOf(display)),
  extraGlyphs: () => undefined,
  painter: (display, planner) => textPainter(planner, { characterSet: characterSetOf(display) }),
  parts: { "shared/displays/bd202/painter": painter },
  model: (options) => new VirtualBd202({ ...options, startsInEscpos: false }),
  commands: bd202Commands,
  selftest: (display) => textSteps(display, { glyphs: GLYPH_REMEDY }),
  probe: probeBd202,
  silenceRemedy:
    "In ESC/POS mode its type is bd202-escpos; if its transmit line is not wired, set ack=false.",
  connector: {
    ...DB9_FEMALE,
    power: { supply: "9 to 12 V, 1 A", terminal: "DB9 pin 9 or the jack", fromBoard: false },
  },
  notes: () => [],
  warnings: () => [
    "The BD-202's RS-232 cable carries its 9 to 12 V power on DB9 pin 9. Keep that pin away from everything else.",
  ],
  look: () => "vfd",
};

export const bd202Escpos: DisplayRecord<Settings> = {
  ...bd202,
  facts: BD202_ESCPOS,
  aliases: [],
  check({ settings: { characterSet } }, report) {
    const sets = CHARACTER_SETS.slice(0, ESCPOS_SETS);
    if (characterSet !== undefined && !sets.includes(characterSet))
      report("characterSet", `cannot be selected in ESC/POS mode. Use one of: ${sets.join(", ")}.`);
  },
  model: (options) => new VirtualBd202({ ...options, startsInEscpos: true }),
  commands: bd202EscposCommands,
  selftest: (display) =>
    textSteps(display, { line: ["It may be in its own mode: try `type: bd202`."], glyphs: GLYPH_REMEDY }),
  probe: undefined,
  silenceRemedy: undefined,
};
