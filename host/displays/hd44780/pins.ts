// Which pin of the expander goes to which of the LCD.
import type { Pins } from "../../../shared/displays/hd44780/encoder";
import { flag, words } from "../../support/fields";
import { DRAWING_LCD_SETTINGS } from "../common/lcd";
import type { Report, SettingsOf } from "../common/record";

const USUAL_ORDER = "RS RW E BL D4 D5 D6 D7";

export const HD44780_SETTINGS = {
  ...DRAWING_LCD_SETTINGS,
  pinOrder: words(40).optional().describe(`what the expander's P0 to P7 go to. Default: \`${USUAL_ORDER}\`.`),
  invertBacklight: flag.optional().describe("true where a low pin lights the backlight."),
};

export type Hd44780Settings = SettingsOf<typeof HD44780_SETTINGS>;

function signalsOf({ pinOrder = USUAL_ORDER }: Hd44780Settings): string[] {
  return (
    pinOrder
      .toUpperCase()
      .replace(/\bEN\b/, "E")
      .match(/\w+/g) ?? []
  );
}

/** The expander's bit for a signal, such as "RS". */
export function bitOf(settings: Hd44780Settings, signal: string): number {
  return 2 ** signalsOf(settings).indexOf(signal);
}

export function checkPinOrder(settings: Hd44780Settings, report: Report): void {
  const signals = signalsOf(settings);
  const hasEachOnce = String(signals.toSorted()) === String(USUAL_ORDER.split(" ").sort());
  if (!hasEachOnce || !/^D4 D5 D6 D7|D4 D5 D6 D7$/.test(signals.join(" ")))
    report(
      "pinOrder",
      `must name each of ${USUAL_ORDER} once, with D4 to D7 in that order as the first four or the last four.`,
    );
}

export function pinsOf(settings: Hd44780Settings, lit: boolean): Pins {
  return {
    data: bitOf(settings, "D4"),
    registerSelect: bitOf(settings, "RS"),
    readWrite: bitOf(settings, "RW"),
    enable: bitOf(settings, "E"),
    backlight: lit === (settings.invertBacklight ?? false) ? 0 : bitOf(settings, "BL"),
  };
}
