import * as escpos from "../../../shared/displays/escpos/encoder";
import { NATIONAL_SET_NAMES } from "../../text/characters/national-sets";
import {
  command,
  numbered,
  SWITCH,
  textFor,
  TIME,
  whole,
  wholeText,
  type CommandTable,
} from "../common/command";
import { effectCommands, escposCommands as sharedCommands } from "../common/escpos-commands";
import { POLE_COMMANDS } from "../common/pole";
import type { ConfiguredDisplay } from "../common/record";

export function escposCommands(display: ConfiguredDisplay): CommandTable {
  return {
    ...sharedCommands(display),
    text: command("writes ASCII at the cursor", [textFor(display, 255)], wholeText(escpos.text)),
    cursor: command("US C: shows or hides the cursor", [SWITCH], escpos.showCursor),
    brightness: command("US X: sets the brightness", [whole("level", 1, 4)], escpos.setBrightness),
    reverse: command("US r: makes the text that follows dark on bright", [SWITCH], escpos.setReverse),
    "code-page": command("ESC t: selects a code page", [whole("number", 0, 255)], escpos.selectCodePage),
    "national-set": command(
      "ESC R: selects a national set",
      [numbered(NATIONAL_SET_NAMES, 0)],
      escpos.selectNationalSet,
    ),
    time: command("US T: sets the clock, and shows it", [TIME], (out, at, [hour, minute]) =>
      escpos.setTime(out, at, hour, minute),
    ),
    clock: command("US U: shows the clock", [], escpos.showClock),
    "self-test": command("US @: runs the display's own test", [], escpos.runSelfTest),
    ...effectCommands(display),
    ...POLE_COMMANDS,
  };
}
