import { Mode } from "../../shared/till/decoder-state";
import {
  lcdAddress,
  lcdClear,
  lcdData,
  lcdDefineGlyphs,
  lcdHome,
  lcdOff,
  lcdOn,
  lcdShift,
  lcdStep,
} from "../../shared/till/actions/mcrs232a";
import { cutShort } from "../../shared/till/actions/flow";
import { LINE_CELLS } from "../../shared/displays/mcrs232a/encoder";
import { CursorStyle } from "../../shared/screen/screen";
import { hd44780Glyphs } from "../text/characters/roms";
import { skipped } from "./common";
import type { Command, Dialect } from "./dialect";

const CURSOR_STYLES = {
  "[0C]": CursorStyle.Hidden,
  "[0E]": CursorStyle.Underline,
  "[0D 0F]": CursorStyle.Blinking,
};

const COMMANDS: Command[] = [
  { bytes: "E7 44 .. 7E", meaning: "A character", action: lcdData },
  { bytes: "E7 43 01 7E", meaning: "Clear the screen", action: lcdClear },
  { bytes: "E7 43 02-03 7E", meaning: "Cursor home", action: lcdHome },
  { bytes: "E7 43 08-0B 7E", meaning: "Display off", action: lcdOff },
  { bytes: "E7 43 n 7E", meaning: "Display on, and cursor style", action: lcdOn, choices: CURSOR_STYLES },
  {
    bytes: "E7 43 n 7E",
    meaning: "Cursor left or right",
    action: lcdStep,
    choices: { "10-13": 2 * LINE_CELLS - 1, "14-17": 1 },
  },
  {
    bytes: "E7 43 n 7E",
    meaning: "Shift the display",
    action: lcdShift,
    choices: { "18-1B": 1, "1C-1F": LINE_CELLS - 1 },
  },
  { bytes: "E7 43 [80-A7 C0-E7] 7E", meaning: "Cursor to an address", action: lcdAddress },
  { bytes: "E7 43 40-7F 7E", meaning: "Define user glyphs: their data is skipped", action: lcdDefineGlyphs },
  skipped("E7 43 .. 7E", "Entry mode or function set"),
  { bytes: "E7 43-44 E7 43-44", meaning: "Cut-off frame", action: cutShort, value: 2, stray: true },
];

export const MCRS232A: Dialect = {
  title: "Midas MCRS232A",
  evidence: { typical: "E7" },
  glyphs: hd44780Glyphs,
  resumeAt: "E7",
  modes: () => [[Mode.Commands, COMMANDS]],
};
