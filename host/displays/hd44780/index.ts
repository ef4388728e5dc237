import type { Board } from "../../../boards/board";
import { HD44780 } from "../../../shared/displays/hd44780/facts";
import * as painter from "../../../shared/displays/hd44780/painter";
import { hex } from "../../support/hex";
import { UNNUMBERED } from "../common/connector";
import { checkLcd, lcdDrawing, lcdGlyphs, lcdRemedies, lineCellsOf } from "../common/lcd";
import { textPainter } from "../common/painting";
import type { BusFacts, DisplayRecord } from "../common/record";
import { BACKLIGHT_STEPS, textSteps } from "../common/selftest";
import { hd44780Commands } from "./commands";
import { VirtualHd44780 } from "./model";
import { checkPinOrder, HD44780_SETTINGS, pinsOf, type Hd44780Settings } from "./pins";

/** A PCF8574 and a PCF8574A, each with all its pads open, which is the highest address. */
const ADDRESSES = [0x27, 0x3f].flatMap((highest) =>
  Array.from({ length: 8 }, (_, closed) => highest - closed),
);

const BUS: BusFacts = {
  addresses: ADDRESSES,
  usualAddress: ADDRESSES[0],
  range: "0x20 to 0x27 or 0x38 to 0x3F",
  addressOf: (i2c) => (ADDRESSES.includes(i2c) ? i2c : undefined),
  settingOf: (address) => address,
  refusal(i2c) {
    const meant = [Number(`0x${i2c}`), Math.floor(i2c / 2)].find((address) => ADDRESSES.includes(address));
    const hint = meant === undefined ? "" : ` Did you mean ${hex(meant)}?`;
    return `a PCF8574 is at 0x20 to 0x27, and a PCF8574A at 0x38 to 0x3F.${hint}`;
  },
  strapping(address) {
    const closed = [0, 1, 2].filter((pad) => (address & (1 << pad)) === 0).map((pad) => `A${pad}`);
    const chip = address < 0x38 ? "PCF8574" : "PCF8574A";
    return `${chip} with ${closed.length === 0 ? "all pads open" : `${closed.join(" + ")} bridged`}`;
  },
  silenceRemedy: "Check the LCD's power. With its pads open a PCF8574 is at 0x27, and a PCF8574A at 0x3F.",
};

function warnings(_display: unknown, board: Board): string[] {
  const levels =
    "An HD44780's backpack pulls SCL and SDA up to its 5 V, which 3.3 V pins do not tolerate. Put a two-way I2C level shifter in both, with 3.3 V on the board's side and 5 V on the display's.";
  return [
    ...(board.fiveVoltTolerant ? [] : [levels]),
    "If an HD44780 lights up but shows nothing or only blocks, turn the contrast screw on its backpack.",
  ];
}

export const hd44780: DisplayRecord<Hd44780Settings> = {
  facts: HD44780,
  aliases: ["pcf8574", "lcd1602", "lcd2004", "ks0066"],
  settings: HD44780_SETTINGS,
  check(display, report) {
    checkLcd(display, report);
    checkPinOrder(display.settings, report);
  },
  bus: BUS,
  glyphs: lcdGlyphs,
  extraGlyphs: ({ settings: { drawGlyphs = true, alphabet } }) =>
    drawGlyphs ? { alphabet, drawing: lcdDrawing(painter.defineHd44780Glyph) } : undefined,
  painter: (display, planner) =>
    textPainter<painter.Hd44780Plan>(planner, {
      lineCells: lineCellsOf(display),
      // A write stops the board until it ends, so each is kept short.
      runsPerFrame: 1,
      litPins: pinsOf(display.settings, true),
      darkPins: pinsOf(display.settings, false),
    }),
  parts: { "shared/displays/hd44780/painter": painter },
  model: (options) => new VirtualHd44780(options),
  commands: hd44780Commands,
  selftest(display) {
    const inverted = `If it is the other way round, set \`invertBacklight: ${!display.settings.invertBacklight}\`.`;
    const line = ["If it shows nonsense, or the backlight flickers, set `pinOrder` to the backpack's."];
    return [
      ...textSteps(display, { ...lcdRemedies(display), line }),
      ...BACKLIGHT_STEPS.map((step) => ({
        ...step,
        remedy: `${inverted} If it stays dark, fit the backpack's jumper.`,
      })),
    ];
  },
  probe: undefined,
  silenceRemedy: undefined,
  connector: { ...UNNUMBERED, power: { supply: "5 V", terminal: "VCC", fromBoard: true } },
  notes: () => [],
  warnings,
  look: () => "lcd",
};
