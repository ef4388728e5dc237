import { MCRS232A } from "../../../shared/displays/mcrs232a/facts";
import * as painter from "../../../shared/displays/mcrs232a/painter";
import {
  checkLcd,
  lcdGlyphs,
  lcdRemedies,
  lineCellsOf,
  DRAWING_LCD_SETTINGS,
  lcdDrawing,
  type DrawingLcdSettings,
} from "../common/lcd";
import { textPainter } from "../common/painting";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { mcrs232aCommands } from "./commands";
import { VirtualMcrs232a } from "./model";

export const mcrs232a: DisplayRecord<DrawingLcdSettings> = {
  facts: MCRS232A,
  aliases: ["midas"],
  settings: DRAWING_LCD_SETTINGS,
  check: checkLcd,
  bus: undefined,
  glyphs: lcdGlyphs,
  extraGlyphs: ({ settings: { drawGlyphs, alphabet } }) =>
    drawGlyphs ? { alphabet, drawing: lcdDrawing(painter.defineMcrs232aGlyph) } : undefined,
  painter: (display, planner) => textPainter(planner, { lineCells: lineCellsOf(display) }),
  parts: { "shared/displays/mcrs232a/painter": painter },
  model: (options) => new VirtualMcrs232a(options),
  commands: mcrs232aCommands,
  selftest: (display) => textSteps(display, lcdRemedies(display)),
  probe: undefined,
  silenceRemedy: undefined,
  connector: {
    plug: undefined,
    pins: { rx: 2, tx: 3, ground: 4 },
    power: { supply: "5 V, 0.5 A", terminal: "5 V on pin 1", fromBoard: true },
  },
  notes: () => [],
  warnings: () => [
    "The MCRS232A's manual does not state its signal levels. Measure its Tx pin at rest: a negative voltage means RS-232, and 5 V means logic levels, which an RS-232 line would damage.",
  ],
  look: () => "lcd",
};
