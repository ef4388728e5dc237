import { Mode } from "../../shared/till/decoder-state";
import { beginTransmission, goTo } from "../../shared/till/actions/horter";
import { HORTER as HORTER_DISPLAY } from "../../shared/displays/horter/facts";
import { DARK, setBlink, STEADY } from "../../shared/till/effects/blink";
import { CursorStyle, FULL_LIGHT } from "../../shared/screen/screen";
import { moveHome } from "../../shared/till/terminal/cursor";
import { clearScreen, setCursorStyle, setLight } from "../../shared/till/terminal/editing";
import { hd44780Glyphs } from "../text/characters/roms";
import { skipped, stray, text } from "./common";
import type { Command, Dialect } from "./dialect";

const CURSOR_STYLES = {
  '"OFF"': CursorStyle.Hidden,
  '"ON"': CursorStyle.Underline,
  '"FLASH"': CursorStyle.Blinking,
};

const COMMANDS: Command[] = [
  { bytes: `5C "GO:" 30-39{2} 2C 30-39{2} 3B?`, meaning: "Cursor to row and column", action: goTo },
  { bytes: `5C "CLR" 3B?`, meaning: "Clear the screen", action: clearScreen },
  { bytes: `5C "CR:HOME" 3B?`, meaning: "Cursor home", action: moveHome },
  { bytes: `5C "CR:" n 3B?`, meaning: "Cursor style", action: setCursorStyle, choices: CURSOR_STYLES },
  {
    bytes: `5C "BL:" n 3B?`,
    meaning: "Backlight",
    action: setLight,
    choices: { '"ON"': FULL_LIGHT, '"OFF"': 0 },
  },
  {
    bytes: `5C "DI:" n 3B?`,
    meaning: "Display on or off",
    action: setBlink,
    choices: { '"ON"': STEADY, '"OFF"': DARK },
  },
  skipped(`5C "SE:" [2C 30-39 41-5A 61-7A]* 3B?`, "Configuration"),
  { ...stray("5C [20-3A 3C-5B 5D-FF]* 3B?"), backtracks: true },
];

export const HORTER: Dialect = {
  title: "Horter",
  evidence: { typical: "5C" },
  glyphs: hd44780Glyphs,
  framingSilenceUs: HORTER_DISPLAY.transmissionEndUs,
  opensWithText: true,
  resumeAt: "5C",
  modes: (vocabulary) => [
    [
      Mode.Commands,
      [
        {
          bytes: "n",
          meaning: "Start of a transmission; text first clears",
          action: beginTransmission,
          choices: { "[5C]": 0, "[20-5B 5D-FF]": 1 },
        },
      ],
    ],
    [Mode.Addressed, [...COMMANDS, ...text(vocabulary, "[20-5B 5D-7F]")]],
  ],
};
