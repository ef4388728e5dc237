import * as mcrs232a from "../../../shared/displays/mcrs232a/encoder";
import { command, textFor, whole, wholeText, type CommandTable } from "../common/command";
import type { ConfiguredLcd } from "../common/lcd";
import { CURSOR } from "../common/lcd-parameters";

export function mcrs232aCommands(display: ConfiguredLcd): CommandTable {
  const { columns, rows, settings } = display;
  return {
    clear: command("01: clears the screen", [], mcrs232a.clear),
    home: command("02: moves the cursor home and undoes a shift", [], mcrs232a.moveHome),
    off: command("08: hides the text, and keeps it", [], mcrs232a.displayOff),
    on: command("0C to 0F: shows the text, with this cursor", [CURSOR], (out, at, { underline, block }) =>
      mcrs232a.displayOn(out, at, underline, block),
    ),
    left: command("10: moves the cursor left", [], mcrs232a.moveLeft),
    right: command("14: moves the cursor right", [], mcrs232a.moveRight),
    "shift-left": command("18: moves all text left", [], mcrs232a.shiftDisplayLeft),
    "shift-right": command("1C: moves all text right", [], mcrs232a.shiftDisplayRight),
    address: command(
      "80 plus address: moves the cursor; line 1 is 0x00-0x27, and line 2 0x40-0x67",
      [whole("address", 0, mcrs232a.SECOND_LINE + mcrs232a.LINE_CELLS - 1)],
      mcrs232a.setAddress,
    ),
    move: command(
      "the same by column and row",
      [whole("column", 1, columns), whole("row", 1, rows)],
      (out, at, column, row) =>
        mcrs232a.moveTo(out, at, column, row, { columns, rows, split: settings.split ?? false }),
    ),
    character: command(
      "D: writes one code of the character ROM",
      [whole("code", 0, 255)],
      mcrs232a.character,
    ),
    text: command(
      "D: writes at the cursor",
      [textFor(display, 2 * mcrs232a.LINE_CELLS)],
      wholeText(mcrs232a.text),
    ),
  };
}
