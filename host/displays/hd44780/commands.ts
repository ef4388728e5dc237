import * as hd44780 from "../../../shared/displays/hd44780/encoder";
import {
  command,
  outcomeOf,
  SWITCH,
  textFor,
  whole,
  type CommandTable,
  type Encoder,
} from "../common/command";
import { encode } from "../common/encode";
import { CURSOR, LCD_DOTS } from "../common/lcd-parameters";
import type { ConfiguredDisplay } from "../common/record";
import type { Sender } from "../common/sender";
import { pinsOf, type Hd44780Settings } from "./pins";

export function hd44780Commands(display: ConfiguredDisplay<Hd44780Settings>): CommandTable {
  const { columns, rows, settings } = display;
  const module = { columns, rows, split: settings.split ?? false };
  const pins = pinsOf(settings, true);

  /** Nothing tells what state it is in, so each command follows a start-up. That moves the cursor, and no more. */
  const afterStartUp = async (sender: Sender, bytes: Uint8Array): Promise<string> => {
    const twoLines = rows > 1 || module.split;
    const steps: [Encoder<[]>, number][] = [
      [(out, at) => hd44780.release(out, at, pins), hd44780.POWER_ON_US],
      [(out, at) => hd44780.wake(out, at, pins), hd44780.WAKE_US],
      [(out, at) => hd44780.setModes(out, hd44780.realign(out, at, pins), twoLines, pins), 0],
    ];
    for (const [write, pauseUs] of steps) {
      await sender.send(encode(write));
      await sender.pause(pauseUs);
    }
    const acknowledged = await sender.send(bytes);
    await sender.pause(hd44780.CLEAR_US);
    return outcomeOf(acknowledged);
  };
  const plain = (help: string, write: Encoder<[hd44780.Pins]>): CommandTable[string] =>
    command(help, [], (out, at) => write(out, at, pins), afterStartUp);
  const [column, row] = [whole("column", 1, columns), whole("row", 1, rows)];

  return {
    clear: plain("01: clears the screen", hd44780.clear),
    home: plain("02: moves the cursor home and undoes a shift", hd44780.moveHome),
    off: plain("08: hides the text, and keeps it", hd44780.displayOff),
    on: command(
      "0C to 0F: shows the text, with this cursor",
      [CURSOR],
      (out, at, { underline, block }) => hd44780.displayOn(out, at, underline, block, pins),
      afterStartUp,
    ),
    "shift-left": plain("18: moves all text left", hd44780.shiftDisplayLeft),
    "shift-right": plain("1C: moves all text right", hd44780.shiftDisplayRight),
    move: command(
      "80 plus address: moves the cursor",
      [column, row],
      (out, at, x, y) => hd44780.moveTo(out, at, x, y, module, pins),
      afterStartUp,
    ),
    "text-at": command(
      "the same, and writes there",
      [column, row, textFor(display, columns)],
      (out, at, x, y, text) =>
        hd44780.text(out, hd44780.moveTo(out, at, x, y, module, pins), text, 0, text.length, pins),
      afterStartUp,
    ),
    "character-at": command(
      "the same with one code, of which 0 to 7 are the user glyphs",
      [column, row, whole("code", 0, 255)],
      (out, at, x, y, code) =>
        hd44780.text(out, hd44780.moveTo(out, at, x, y, module, pins), Uint8Array.of(code), 0, 1, pins),
      afterStartUp,
    ),
    glyph: command(
      "40 plus address: defines a user glyph",
      [whole("code", 0, 7), LCD_DOTS],
      (out, at, code, dots) => hd44780.defineGlyph(out, at, code, dots, 0, pins),
      afterStartUp,
    ),
    backlight: command("switches the backlight. Every other command turns it on", [SWITCH], (out, at, lit) =>
      hd44780.rest(out, at, pinsOf(settings, lit)),
    ),
  };
}
