// The commands that Epson's kin have in common.
import * as effects from "../../../shared/displays/common/escpos-effects";
import * as escpos from "../../../shared/displays/common/escpos-encoder";
import { command, numbered, whole, type CommandTable } from "./command";
import type { ConfiguredDisplay } from "./record";

export function escposCommands({ columns, rows }: ConfiguredDisplay): CommandTable {
  return {
    initialize: command("ESC @: clears the screen and resets the modes", [], escpos.initialize),
    clear: command("CLR: clears the screen", [], escpos.clear),
    "clear-row": command("CAN: clears the cursor's row", [], escpos.clearRow),
    left: command("BS: moves the cursor left", [], escpos.moveLeft),
    right: command("HT: moves the cursor right", [], escpos.moveRight),
    up: command("US LF: moves the cursor up", [], escpos.moveUp),
    down: command("LF: moves the cursor down", [], escpos.moveDown),
    home: command("HOM: moves the cursor to the upper left", [], escpos.moveHome),
    bottom: command("US B: moves the cursor to the lower right", [], escpos.moveToBottom),
    "row-start": command("CR: moves the cursor to the start of its row", [], escpos.moveToRowStart),
    "row-end": command("US CR: moves the cursor to the end of its row", [], escpos.moveToRowEnd),
    move: command(
      "US $: moves the cursor",
      [whole("column", 1, columns), whole("row", 1, rows)],
      (out, at, column, row) => escpos.moveTo(out, at, column, row, columns),
    ),
    scroll: command(
      "US MD1 to MD3: what text does at the end of a row",
      [numbered(["overwrite", "vertical", "horizontal"], escpos.ScrollMode.Overwrite)],
      escpos.setScrollMode,
    ),
  };
}

export function effectCommands({ columns, rows }: ConfiguredDisplay): CommandTable {
  const window = whole("window", 1, 4);
  return {
    blink: command(
      "US E: blinks in steps of 50 ms; 0 is steady, and 255 dark",
      [whole("period", 0, 255)],
      effects.setBlink,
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
      effects.defineWindow,
    ),
    "cancel-window": command("ESC W: cancels a window", [window], effects.cancelWindow),
    macro: command("US colon: starts or ends the definition of the macro", [], effects.delimitMacro),
    "run-macro": command(
      "US ^: runs the macro, with 20 ms steps between characters and 50 ms steps between runs",
      [whole("pace", 0, 255), whole("pause", 0, 255)],
      effects.runMacro,
    ),
  };
}
