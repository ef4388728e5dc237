// Commands that several dialects have.
import { reset } from "../../shared/till/actions/common";
import { Mode, type Action } from "../../shared/till/decoder";
import {
  countUnknown,
  enterMode,
  ignore,
  selectDevices,
  skipGlyph,
  skipGlyphs,
  cutShort,
  resume,
  toPrinter,
} from "../../shared/till/actions/flow";
import { writeText } from "../../shared/till/actions/text";
import { moveDown, moveHome, moveLeft, moveRight, moveToRowStart } from "../../shared/till/terminal/cursor";
import { clearRow, clearScreen } from "../../shared/till/terminal/editing";
import { eitherDigit, fromByte, type Command, type Vocabulary } from "./dialect";

/** An argument of small range. ESC, US and CLR in its place mean that the command was cut off. */
export const SMALL = "[00-0B 0D-1A 1C-1E 20-FF]";
/** The text of a command that CR ends. A till written in C may send its buffer's NULs too. */
export const LINE = "20-FF* 00* 0D";
export const TEXT = "Text";
export const BRIGHTNESS_LEVELS = [2, 4, 6, 8];

export function skipped(bytes: string, meaning: string): Command {
  return { bytes, meaning, action: ignore };
}

export function stray(bytes: string): Command {
  return { bytes, meaning: "Unknown", action: countUnknown, stray: true };
}

/** A high byte alone does not stream: it must wait for the rest of its character, if there can be any. */
export function text({ beyondAscii }: Vocabulary, ascii = "20-7F", action: Action = writeText): Command[] {
  const command = { meaning: TEXT, action, backtracks: true };
  return [
    { ...command, bytes: `(${ascii} | ${beyondAscii})+`, streams: true },
    { ...command, bytes: "80-FF", meaning: "Broken character", stray: true },
  ];
}

/** Partner's and Aures's set-up frames, which a till sends whatever dialect it goes on in. */
export const VENDOR_FRAME: Command = {
  ...skipped(`02 05 (${SMALL}{2} | 20-FF{1,6}) 03 | 02 FC 55 AA 55 AA`, "Vendor frame"),
  backtracks: true,
};

export const PADDING: Command = { ...skipped("00+", "Padding"), streams: true };

export const STEPS: Command[] = [
  { bytes: "09", meaning: "Cursor right", action: moveRight },
  { bytes: "0A", meaning: "Cursor down", action: moveDown },
  { bytes: "0D", meaning: "Cursor to the start of the row", action: moveToRowStart },
];

export const CLEAR: Command = { bytes: "0C", meaning: "Clear the screen", action: clearScreen };

export const CONTROLS: Command[] = [
  { bytes: "08", meaning: "Cursor left", action: moveLeft },
  ...STEPS,
  { bytes: "0B", meaning: "Cursor home", action: moveHome },
  CLEAR,
  { bytes: "18", meaning: "Clear the row", action: clearRow },
  { bytes: "1B 40", meaning: "Reset", action: reset },
];

export const SELECT_DEVICES: Command = {
  bytes: "1B 3D n",
  meaning: "Select the printer, the display or both",
  action: selectDevices,
  choices: eitherDigit(0, [0, 1, 2, 3]),
};

/** Stops at each byte that can begin a way back to the display. */
export const PRINTER_DATA: Command = {
  bytes: "[00-03 05-0F 11-1A 1C-1E 20 22-FF]+",
  meaning: "Printer data",
  action: toPrinter,
  streams: true,
};

/** Everything goes to the printer but the commands that end that. */
export function printerMode(...exits: Command[]): [Mode, Command[]] {
  const ways = [SELECT_DEVICES, ...exits].map((exit) => ({ ...exit, backtracks: true }));
  return [
    Mode.Printer,
    [...ways, PRINTER_DATA, { ...PRINTER_DATA, bytes: "[04 10 1B 1F 21]", streams: false }],
  ];
}

export const PRINTER_ON: Command = {
  bytes: "1B 47",
  meaning: "Printer on, until 1B 53",
  action: enterMode,
  value: Mode.PrinterUntilEscS,
};
export const PRINTER_OFF: Command = {
  bytes: "1B 53",
  meaning: "Printer off",
  action: enterMode,
  value: Mode.Commands,
};
export const PRINTER_ON_MODE: [Mode, Command[]] = [Mode.PrinterUntilEscS, printerMode(PRINTER_OFF)[1]];

export const USER_GLYPHS: Command[] = [
  { bytes: "1B 26 01 20-FF 20-FF", meaning: "Define user glyphs", action: skipGlyphs },
  skipped(`1B 25 ${SMALL}`, "Use user glyphs"),
  skipped(`1B 3F ${SMALL}`, "Drop a user glyph"),
];

export const GLYPH_WIDTH_MODE: [Mode, Command[]] = [
  Mode.GlyphWidth,
  [
    {
      bytes: "n",
      meaning: "A user glyph",
      action: skipGlyph,
      choices: fromByte(0, [0, 1, 2, 3, 4, 5, 6, 7]),
    },
    { bytes: "..", meaning: "End of user glyphs", action: resume, stray: true },
  ],
];

/** `prefix` takes a column and a row. An impossible row means that the "column" began the next command. */
export function cutOffPosition(prefix: string): Command {
  return {
    bytes: `${prefix} [0B 0C 1B 1F] 0A-FF`,
    meaning: "Cut-off position",
    action: cutShort,
    value: 2,
    stray: true,
  };
}
