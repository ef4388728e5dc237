import * as vt100 from "../../../shared/displays/vt100/encoder";
import { command, textFor, whole, wholeText, type CommandTable } from "../common/command";
import type { ConfiguredDisplay } from "../common/record";

export function vt100Commands(display: ConfiguredDisplay): CommandTable {
  const { columns, rows } = display;
  return {
    clear: command("ESC [ 2 J: clears the screen, and leaves the cursor", [], vt100.clear),
    "clear-to-end": command(
      "ESC [ 0 K: clears from the cursor to the end of its row",
      [],
      vt100.clearToRowEnd,
    ),
    left: command("BS: moves the cursor left", [], vt100.moveLeft),
    down: command("LF: moves the cursor down, or scrolls", [], vt100.moveDown),
    "row-start": command("CR: moves the cursor to the start of its row", [], vt100.moveToRowStart),
    home: command("ESC [ H: moves the cursor to the upper left", [], vt100.moveHome),
    move: command(
      "ESC [ H: moves the cursor",
      [whole("column", 1, columns), whole("row", 1, rows)],
      vt100.moveTo,
    ),
    "code-page": command(
      "ESC R: selects a country or a code page",
      [whole("number", 0, 255)],
      vt100.selectCharacterSet,
    ),
    text: command("writes ASCII at the cursor", [textFor(display, columns)], wholeText(vt100.text)),
  };
}
