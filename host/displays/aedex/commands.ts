import * as aedex from "../../../shared/displays/aedex/encoder";
import { command, textFor, TIME, whole, wholeText, type CommandTable } from "../common/command";
import type { ConfiguredDisplay } from "../common/record";

export function aedexCommands(display: ConfiguredDisplay): CommandTable {
  const marquee = textFor(display, aedex.MARQUEE_BYTES);
  const character = whole("code", 0x20, 0xff);
  return {
    row: command(
      "!#1, !#2: replaces a row",
      [whole("row", 1, 2), textFor(display, aedex.COLUMNS)],
      (out, at, row, text) => aedex.writeRow(out, at, row, text, 0, text.length),
    ),
    text: command(
      "!#9: replaces both rows",
      [textFor(display, 2 * aedex.COLUMNS)],
      wholeText(aedex.writeScreen),
    ),
    marquee: command("!#4: scrolls text through the upper row", [marquee], wholeText(aedex.startMarquee)),
    "marquee-once": command("!#6: the same, once", [marquee], wholeText(aedex.scrollOnce)),
    time: command("!#5: sets the clock, and shows it", [TIME], (out, at, [hour, minute]) =>
      aedex.setTime(out, at, hour, minute),
    ),
    attention: command(
      "!#8: changes the attention code, so that it ignores polebridge until it is switched off",
      [character, character],
      aedex.setAttentionCode,
    ),
  };
}
