import * as cd5220 from "../../../shared/displays/cd5220/encoder";
import { NATIONAL_SET_NAMES } from "../../text/characters/national-sets";
import {
  command,
  named,
  numbered,
  SWITCH,
  textFor,
  whole,
  wholeText,
  type CommandTable,
} from "../common/command";
import { POLE_COMMANDS } from "../common/pole";
import type { ConfiguredDisplay } from "../common/record";

/** The letters of `ESC f`, in the order of `NATIONAL_SET_NAMES`. */
const NATIONAL_LETTERS = "AFGUDWISJNE";
const NATIONAL_SET = named(
  Object.fromEntries(
    [...NATIONAL_LETTERS].map((letter, index) => [NATIONAL_SET_NAMES[index], letter.charCodeAt(0)]),
  ),
);

export function cd5220Commands(display: ConfiguredDisplay): CommandTable {
  const row = whole("row", 1, 2);
  return {
    initialize: command("ESC @: clears the screen and resets the modes", [], cd5220.initialize),
    clear: command("CLR: clears the screen, and ends string mode", [], cd5220.clear),
    "clear-row": command("CAN: clears the cursor's row, and ends string mode", [], cd5220.clearRow),
    left: command("BS: moves the cursor left", [], cd5220.moveLeft),
    right: command("HT: moves the cursor right", [], cd5220.moveRight),
    up: command("ESC [ A: moves the cursor up", [], cd5220.moveUp),
    down: command("LF: moves the cursor down", [], cd5220.moveDown),
    home: command("HOM: moves the cursor to the upper left", [], cd5220.moveHome),
    bottom: command("ESC [ K: moves the cursor to the lower right", [], cd5220.moveToBottom),
    "row-start": command("CR: moves the cursor to the start of its row", [], cd5220.moveToRowStart),
    "row-end": command("ESC [ R: moves the cursor to the end of its row", [], cd5220.moveToRowEnd),
    move: command("ESC l: moves the cursor", [whole("column", 1, cd5220.COLUMNS), row], cd5220.moveTo),
    scroll: command(
      "ESC DC1 to DC3: what text does at the end of a row",
      [numbered(["overwrite", "vertical", "horizontal"], cd5220.ScrollMode.Overwrite)],
      cd5220.setScrollMode,
    ),
    window: command(
      "ESC W: the window for horizontal scrolling",
      [SWITCH, whole("left", 1, cd5220.COLUMNS), whole("right", 1, cd5220.COLUMNS), row],
      cd5220.setWindow,
    ),
    text: command("writes ASCII at the cursor", [textFor(display, 255)], wholeText(cd5220.text)),
    row: command(
      "ESC Q: replaces a row, and starts string mode",
      [row, textFor(display, cd5220.COLUMNS)],
      (out, at, y, text) => cd5220.writeRow(out, at, y, text, 0, text.length),
    ),
    marquee: command(
      "ESC Q D: scrolls text through the upper row",
      [textFor(display, cd5220.MARQUEE_BYTES)],
      wholeText(cd5220.startMarquee),
    ),
    cursor: command("ESC _: shows or hides the cursor", [SWITCH], cd5220.showCursor),
    brightness: command("ESC *: sets the brightness", [whole("level", 1, 4)], cd5220.setBrightness),
    "code-page": command(
      "ESC c: selects a code page; 0x41 is the letter A",
      [whole("number", 0, 255)],
      cd5220.selectCodePage,
    ),
    "national-set": command("ESC f: selects a national set", [NATIONAL_SET], cd5220.selectNationalSet),
    ...POLE_COMMANDS,
  };
}
