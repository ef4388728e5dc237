// Patterns that show whether a real display reads its manual as the settings do.
import { LCD_TYPE_SIZES } from "../../../shared/displays/horter/facts";
import type { Configuration } from "../../config/configuration";
import { hex, type Display } from "../../config/display";
import { cd109 } from "../../encoders";
import { glyphsOf } from "../../toolchain/plan/display-output";
import type { Drivers } from "../runtime/devices";
import { formatSize } from "../../support/size";
import { CommandSender } from "./command-sender";
import { prepareCall } from "./commands";
import { showScreens } from "./direct-display";

/** Where ROMs and character sets differ most, the most telling first. */
const TELLING_GLYPHS = [..."€äöüéñ£¥°→#$@[]{}"];
const BURST_SCREENS = 5;

export interface SelftestStep {
  title: string;
  /** Painted one after another. The last stays, and is what should be visible. */
  screens?: string[][];
  /** As `send` takes them. */
  commands?: string[];
  expected: string;
  remedy: string;
}

function fill({ columns, rows }: Display, characterAt: (cell: number) => string): string[] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => characterAt(row * columns + column)).join(""),
  );
}

function lineRemedy({ type, address, baud, facts }: Display): string {
  if (address !== undefined) return "Turn the contrast up, and check the 5 V supply.";
  const others = facts.bauds.filter((other) => other !== baud);
  return [
    "If nothing changed, check the power and the level shifter, and swap the transmit and receive lines.",
    ...(type === "horter" ? ["Close jumper 1."] : []),
    ...(type === "bd202-escpos" ? ["It may be in its own mode: try `type: bd202`."] : []),
    ...(others.length > 0 ? [`If it shows nonsense, set \`baud\` to one of ${others.join(", ")}.`] : []),
  ].join(" ");
}

function sizeRemedy(display: Display): string {
  const { type, settings } = display;
  const size = formatSize(display);
  const lcdType = LCD_TYPE_SIZES.indexOf(settings.split ? "8x2" : size) + 1;
  const ks0073 = size === "20x4" ? `, or \`lcd ${LCD_TYPE_SIZES.length}\` for a KS0073` : "";
  return [
    `Set \`size\` to the columns and rows that you count, if they are not ${size}.`,
    ...(size === "16x1" ? [`If half the row is wrong, set \`split: ${!settings.split}\`.`] : []),
    ...(type === "horter"
      ? [`Store the module's type with the \`send\` command \`lcd ${lcdType}\`${ks0073}.`]
      : []),
  ].join(" ");
}

function glyphRemedy({ type, settings }: Display): string {
  if (type === "cdp")
    return "This unit's table is not the manual's, and no setting changes it. Keep to ASCII.";
  if (type === "horter" || type === "mcrs232a")
    return `Set \`rom: ${settings.rom === "A02" ? "A00" : "A02"}\`.`;
  return "Set `characterSet` to another, such as europe, or to usa for ASCII alone.";
}

function paceRemedy({ facts, byteGapUs, frameGapUs }: Display): string {
  const isFramed = facts.transmissionEndUs > 0 || facts.unitBytes > 0;
  const [setting, nowUs] = isFramed ? ["frameGapUs", frameGapUs] : ["byteGapUs", byteGapUs];
  return `It loses bytes at full speed. Set \`${setting}: ${Math.max(2 * nowUs, 2000)}\`.`;
}

function textSteps(display: Display): SelftestStep[] {
  const glyphs = glyphsOf(display);
  const sample = TELLING_GLYPHS.filter((glyph) => glyphs.includes(glyph));
  const letters = (shift: number): string[] =>
    fill(display, (cell) => String.fromCharCode(0x41 + ((cell + shift) % 26)));
  const starred = letters(0).map((row) => `${row.slice(0, -2)}*${row.slice(-1)}`);
  return [
    {
      title: "The line",
      screens: [[fill(display, (cell) => "Hello"[cell] ?? " ")[0]]],
      expected: "Hello, and nothing else.",
      remedy: lineRemedy(display),
    },
    {
      title: "The size",
      screens: [letters(0)],
      expected: "The alphabet in every cell, running on from row to row.",
      remedy: sizeRemedy(display),
    },
    {
      title: "Cursor moves",
      screens: [letters(0), starred],
      expected: "The same, with a star in the last cell but one of each row.",
      remedy: sizeRemedy(display),
    },
    {
      title: "The character set",
      screens: [fill(display, (cell) => sample[cell] ?? " ")],
      expected: "These signs.",
      remedy: glyphRemedy(display),
    },
    {
      title: "Speed",
      screens: Array.from({ length: BURST_SCREENS }, (_, index) => letters(BURST_SCREENS - 1 - index)),
      expected: "After some quick changes, the whole alphabet in order.",
      remedy: paceRemedy(display),
    },
  ];
}

const BACKLIGHT_STEPS: SelftestStep[] = ["off", "on"].map((state) => ({
  title: `Backlight ${state}`,
  commands: [`backlight ${state}`],
  expected: `The same text, with the backlight ${state}.`,
  remedy: "The module's backlight is not wired to the board, so `backlight` and `idle.backlight` do nothing.",
}));

/** Each step changes what the one before left, so that an ignored command cannot pass. */
function cd109Steps(display: Display): SelftestStep[] {
  const { readings } = display;
  const swap = (setting: "lampDigits" | "argumentDigits" | "clockDigits"): string =>
    `Set \`${setting}: ${readings[setting] === cd109.DigitForm.Ascii ? "binary" : "ascii"}\`.`;
  return [
    {
      title: "The line",
      commands: ["initialize", "cancel", "number 1234567.89"],
      expected: "1234567.89, filling all nine digits.",
      remedy: lineRemedy(display),
    },
    {
      title: "Lamps",
      commands: ["label total", "currency usd"],
      expected: "The lamps 合计 (total) and 美元 (US dollar) lit.",
      remedy: swap("lampDigits"),
    },
    {
      title: "Brightness",
      commands: ["brightness 1"],
      expected: "The same, clearly dimmer.",
      remedy: swap("argumentDigits"),
    },
    {
      title: "The thank-you lamp",
      commands: [`brightness ${cd109.BRIGHTEST}`, "thanks blinking"],
      expected: "多谢惠顾 (thank you) blinking.",
      remedy: `If the brightness was right, set \`thanksByte: ${hex(readings.thanksByte === 0x50 ? 0x70 : 0x50)}\`.`,
    },
    {
      title: "The clock",
      commands: ["thanks off", "label none", "currency none", "time 12:34", "clock"],
      expected: "The time 12:34.",
      remedy: swap("clockDigits"),
    },
  ];
}

export function stepsFor(display: Display): SelftestStep[] {
  if (display.type === "cd109") return cd109Steps(display);
  return [...textSteps(display), ...(display.type === "horter" ? BACKLIGHT_STEPS : [])];
}

/** No step writes a display's stored settings. */
export function performStep(
  configuration: Configuration,
  step: SelftestStep,
  drivers?: Drivers,
): Promise<void> {
  const { screens, commands = [] } = step;
  if (screens) return showScreens(configuration, screens, drivers);
  const sendAll = async (sender: CommandSender): Promise<void> => {
    for (const text of commands) await prepareCall(sender.display, text.split(" ")).deliver(sender);
  };
  return CommandSender.using(configuration, sendAll, drivers);
}
