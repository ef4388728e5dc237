// Commands that several dialects have.
import { selectPage } from "../../shared/till/actions/characters";
import { reset } from "../../shared/till/actions/common";
import { Mode, type Action } from "../../shared/till/decoder-state";
import {
  countUnknown,
  cutShort,
  ignore,
  passOver,
  resume,
  skipGlyph,
  skipGlyphs,
  skipUnknown,
} from "../../shared/till/actions/flow";
import { writeText } from "../../shared/till/actions/text";
import { moveDown, moveHome, moveLeft, moveRight, moveToRowStart } from "../../shared/till/terminal/cursor";
import { clearRow, clearScreen } from "../../shared/till/terminal/editing";
import type { CodePage } from "../text/characters/code-pages";
import { fromByte, type Command, type Vocabulary } from "./dialect";

/** The text of a command that CR ends. A till written in C may send its buffer's NULs too. */
export const LINE = "20-FF* 00* 0D";
export const TEXT = "Text";
export const BRIGHTNESS_LEVELS = [2, 4, 6, 8];

export function skipped(bytes: string, meaning: string): Command {
  return { bytes, meaning, action: passOver };
}

/** Skipped too, but a till may well send it inside a number. */
export function styling(bytes: string, meaning: string): Command {
  return { bytes, meaning, action: ignore };
}

export function stray(bytes: string): Command {
  return { bytes, meaning: "Unknown", action: skipUnknown, stray: true };
}

/** A known command whose argument selects nothing. The argument is still no text, whatever its value. */
export function outOfRange(bytes: string): Command {
  return { bytes, meaning: "Unknown", action: countUnknown, stray: true };
}

/** The start of a command, in forms that an argument with text after it cannot take. */
const NEXT_COMMAND = "(1B [3D 40 51] | [1B 1F] 20-7F? 00-07)";

/** For commands of `length` bytes and an argument that is never rightly ESC or US. */
export function cutOff(prefixes: string, length: number): Command {
  return {
    bytes: `(${prefixes}) ${NEXT_COMMAND}`,
    meaning: "Cut-off command",
    action: cutShort,
    value: length,
    stray: true,
    backtracks: true,
  };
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
  ...skipped("02 05 (20-FF .. | 20-FF{1,6}) 03 | 02 FC 55 AA 55 AA", "Vendor frame"),
  backtracks: true,
};

export const PADDING: Command = { ...styling("00+", "Padding"), streams: true };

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

/** A terminal's sequence, in a dialect that has none. */
export const STRAY_SEQUENCE = stray("1B 5B 30-3F+ 40-7E");

/** Selects among `pages`, whose keys are the values of the byte after `prefix`. */
export function pageCommand(prefix: string, pages: Record<number, CodePage>, { page }: Vocabulary): Command {
  const choices = Object.entries(pages).map(([number, name]) => fromByte(Number(number), [page(name)]));
  return {
    bytes: `${prefix} n`,
    meaning: "Code page",
    action: selectPage,
    choices: Object.assign({}, ...choices),
  };
}

export const USER_GLYPHS: Command[] = [
  { bytes: "1B 26 01 20-FF 20-FF", meaning: "Define user glyphs", action: skipGlyphs },
  styling("1B 25 ..", "Use user glyphs"),
  skipped("1B 3F ..", "Drop a user glyph"),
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
    meaning: "Cut-off command",
    action: cutShort,
    value: 2,
    stray: true,
  };
}
