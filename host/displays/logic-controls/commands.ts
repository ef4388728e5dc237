import * as encoder from "../../../shared/displays/logic-controls/encoder";
import { command, SWITCH, textFor, TIME, whole, wholeText, type CommandTable } from "../common/command";
import type { ConfiguredDisplay } from "../common/record";

export function logicControlsCommands(display: ConfiguredDisplay): CommandTable {
  return {
    reset: command("US: clears the screen and resets the modes", [], encoder.reset),
    "rub-out": command("BS: moves the cursor left, and blanks that cell", [], encoder.rubOut),
    right: command("HT: moves the cursor right", [], encoder.moveRight),
    down: command("LF: moves the cursor down", [], encoder.moveDown),
    "row-start": command("CR: moves the cursor to the start of its row", [], encoder.moveToRowStart),
    move: command(
      "DLE: moves the cursor; 21 starts the lower row",
      [whole("position", 1, encoder.CELLS)],
      encoder.moveTo,
    ),
    scroll: command(
      "DC2, DC1: whether text scrolls up at the end of the screen",
      [SWITCH],
      encoder.setScrolling,
    ),
    cursor: command("DC3, DC4: shows or hides the cursor", [SWITCH], encoder.showCursor),
    brightness: command("EOT: sets the brightness", [whole("level", 1, 4)], encoder.setBrightness),
    "code-page": command("ESC %: selects a code page", [whole("number", 0, 255)], encoder.selectCodePage),
    text: command("writes ASCII at the cursor", [textFor(display, 255)], wholeText(encoder.text)),
    marquee: command(
      "ENQ: scrolls text through the upper row",
      [textFor(display, encoder.MARQUEE_BYTES)],
      wholeText(encoder.startMarquee),
    ),
    time: command("ESC SUB: sets the clock, and shows it", [TIME], (out, at, [hour, minute]) =>
      encoder.setTime(out, at, hour, minute),
    ),
  };
}
