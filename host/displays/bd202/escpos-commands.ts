import * as bd202Escpos from "../../../shared/displays/bd202/escpos-encoder";
import { CHARACTER_SETS, ESCPOS_SETS } from "../../../shared/displays/bd202/facts";
import { command, numbered, textFor, wholeText, type CommandTable } from "../common/command";
import { escposCommands, effectCommands } from "../common/escpos-commands";
import type { ConfiguredDisplay } from "../common/record";

export function bd202EscposCommands(display: ConfiguredDisplay): CommandTable {
  return {
    ...escposCommands(display),
    text: command("writes at the cursor", [textFor(display, 255)], wholeText(bd202Escpos.text)),
    ...effectCommands(display),
    "code-table": command(
      "ESC R: selects a character set",
      [numbered(CHARACTER_SETS.slice(0, ESCPOS_SETS), 0)],
      bd202Escpos.selectNationalSet,
    ),
  };
}
