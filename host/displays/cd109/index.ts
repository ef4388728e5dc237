import { CD109 } from "../../../shared/displays/cd109/facts";
import * as painter from "../../../shared/displays/cd109/painter";
import { UNNUMBERED } from "../common/connector";
import type { DisplayRecord } from "../common/record";
import { cd109Commands } from "./commands";
import { VirtualCd109 } from "./model";
import { cd109Steps } from "./selftest";
import { CD109_SETTINGS, readingsOf, type Cd109Settings } from "./settings";
import { digitsPainter } from "../common/painting";

export const cd109: DisplayRecord<Cd109Settings> = {
  facts: CD109,
  aliases: [],
  settings: CD109_SETTINGS,
  check({ settings: { thanksByte = 0x50 } }, report) {
    if (thanksByte !== 0x50 && thanksByte !== 0x70) report("thanksByte", "must be 0x50 or 0x70.");
  },
  bus: undefined,
  glyphs: () => [],
  extraGlyphs: () => undefined,
  painter: (display, planner) =>
    digitsPainter<painter.Cd109Plan>(planner, {
      digitCells: display.columns,
      writeLabel: painter.writeCd109Label,
      writeOthers: painter.writeCd109Others,
      readings: readingsOf(display),
    }),
  parts: { "shared/displays/cd109/painter": painter },
  model: (options) => new VirtualCd109(options),
  commands: cd109Commands,
  selftest: cd109Steps,
  probe: undefined,
  silenceRemedy: undefined,
  connector: { ...UNNUMBERED, power: { supply: "12 V, 0.5 A", terminal: "DB9 pin 9", fromBoard: false } },
  notes: () => ["Plug: DB9, or RJ45 with power on 7 and 8"],
  warnings: () => [
    "The CD109 takes 12 V (within 5%, 4 W) on DB9 pin 9, or on RJ45 pins 7 and 8. Feed it from a supply of its own, and keep that pin away from everything else.",
  ],
  look: () => "segments",
};
