import * as bd202Escpos from "../../../shared/displays/bd202/escpos-encoder";
import { CHARACTER_SETS, ESCPOS_SETS } from "../../../shared/displays/bd202/facts";
import { command, numbered, textFor, whole, wholeText, type CommandTable } from "../common/command";
import { escposCommands } from "../common/escpos-commands";
import type { ConfiguredDisplay } from "../common/record";

export function bd202EscposCommands(display: ConfiguredDisplay): CommandTable {
  const { columns, rows } = display;
  const window = whole("window", 1, 4);
  return {
    ...escposCommands(display),
    text: command("writes at the cursor", [textFor(display, 255)], wholeText(bd202Escpos.text)),
    blink: command(
      "US E: blinks in steps of 50 ms; 0 is steady, and 255 dark",
      [whole("period", 0, 255)],
      bd202Escpos.setBlink,
    ),
    "code-table": command(
      "ESC R: selects a character set",
      [numbered(CHARACTER_SETS.slice(0, ESCPOS_SETS), 0)],
      bd202Escpos.selectNationalSet,
    ),
    window: command(
      "ESC W: defines a window",
      [
        window,
        whole("left", 1, columns),
        whole("top", 1, rows),
        whole("right", 1, columns),
        whole("bottom", 1, rows),
      ],
      bd202Escpos.defineWindow,
    ),
    "cancel-window": command("ESC W: cancels a window", [window], bd202Escpos.cancelWindow),
    macro: command("US colon: starts or ends the definition of the macro", [], bd202Escpos.delimitMacro),
    "run-macro": command(
      "US ^: runs the macro, with 20 ms steps between characters and 50 ms steps between runs",
      [whole("pace", 0, 255), whole("pause", 0, 255)],
      bd202Escpos.runMacro,
    ),
  };
}
