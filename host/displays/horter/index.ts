import type { Board } from "../../../boards/board";
import { Ascii } from "../../../shared/base/ascii";
import { HORTER, LCD_TYPE_SIZES } from "../../../shared/displays/horter/facts";
import * as painter from "../../../shared/displays/horter/painter";
import { formatSize } from "../../support/size";
import {
  checkLcd,
  LCD_SETTINGS,
  lcdGlyphs,
  lcdRemedies,
  lineCellsOf,
  type ConfiguredLcd,
  type LcdSettings,
} from "../common/lcd";
import { textPainter } from "../common/painting";
import { UNNUMBERED } from "../common/connector";
import type { DisplayRecord } from "../common/record";
import { BACKLIGHT_STEPS, textSteps, type SelftestStep } from "../common/selftest";
import { HORTER_BUS } from "./bus";
import { horterCommands } from "./commands";
import { VirtualHorter } from "./model";

function isCommand(byte: number): boolean {
  return byte < Ascii.Space || byte === Ascii.Backslash;
}

function selftest(display: ConfiguredLcd): SelftestStep[] {
  const size = formatSize(display);
  const lcdType = LCD_TYPE_SIZES.indexOf(display.settings.split ? "8x2" : size) + 1;
  const ks0073 = size === "20x4" ? `, or \`lcd ${LCD_TYPE_SIZES.length}\` for a KS0073` : "";
  const storeType = `Store the module's type with the \`send\` command \`lcd ${lcdType}\`${ks0073}.`;
  const usual = lcdRemedies(display);
  const remedies = {
    ...usual,
    line: display.address === undefined ? ["Close jumper 1."] : [],
    size: [...usual.size, storeType],
  };
  return [...textSteps(display, remedies), ...BACKLIGHT_STEPS];
}

function warnings({ address }: ConfiguredLcd, board: Board): string[] {
  if (address === undefined)
    return ["On a Horter on RS-232, fit jumper 1. Its solder bridges do not matter."];
  const levels =
    "The Horter's I2C bus runs at 5 V, which 3.3 V pins do not tolerate. Put a two-way I2C level shifter in SCL and SDA, with 3.3 V on the board's side and 5 V on the display's.";
  return [
    ...(board.fiveVoltTolerant ? [] : [levels]),
    "On a Horter on I2C, leave jumper 1 open, and set the address with the solder bridges 1, 2 and 4 on its back. Jumper 1 is not solder bridge 1. The bus needs one pair of pull-up resistors on its 5 V side.",
  ];
}

export const horter: DisplayRecord<LcdSettings> = {
  facts: HORTER,
  aliases: [],
  settings: LCD_SETTINGS,
  check: checkLcd,
  bus: HORTER_BUS,
  glyphs: (display) => lcdGlyphs(display).map((glyph, byte) => (isCommand(byte) ? undefined : glyph)),
  extraGlyphs: () => undefined,
  painter: (display, planner) =>
    textPainter(planner, {
      lineCells: lineCellsOf(display),
    }),
  parts: { "shared/displays/horter/painter": painter },
  model: (options) => new VirtualHorter(options),
  commands: horterCommands,
  selftest,
  probe: undefined,
  silenceRemedy: undefined,
  connector: { ...UNNUMBERED, power: { supply: "5 V, 0.5 A", terminal: "5 V", fromBoard: true } },
  notes: ({ address }) => [`Jumper 1 ${address === undefined ? "fitted" : "open"}`],
  warnings,
  look: () => "lcd",
};
