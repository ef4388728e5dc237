import * as horter from "../../../shared/displays/horter/encoder";
import { LCD_TYPE_SIZES } from "../../../shared/displays/horter/facts";
import {
  baudOf,
  command,
  named,
  numbered,
  SWITCH,
  textFor,
  whole,
  wholeText,
  type CommandTable,
  type Encoder,
} from "../common/command";
import type { ConfiguredDisplay } from "../common/record";
import type { Sender } from "../common/sender";

/** The manual gives no time for writing the EEPROM and restarting. */
const RESET_US = 2_000_000;
const MOVE_BYTES = "\\GO:rr,cc;".length;
const PARITIES = { none: horter.Parity.None, even: horter.Parity.Even, odd: horter.Parity.Odd };
const PARITY = named({ none: "none", even: "even", odd: "odd" } as const);

function alone<Values extends unknown[]>(write: Encoder<Values>): Encoder<Values> {
  return (out, at, ...values) => horter.endCommands(out, write(out, at, ...values));
}

async function configure(sender: Sender, bytes: Uint8Array, settings: string): Promise<string> {
  await sender.send(bytes);
  await sender.pause(RESET_US);
  return `Sent, and the display has had time to restart. From now on give it ${settings}.`;
}

export function horterCommands(display: ConfiguredDisplay): CommandTable {
  const column = whole("column", 1, 40);
  const row = whole("row", 1, 4);
  const types = LCD_TYPE_SIZES.map((size, index) => `${index + 1}=${size}`).join(" ");
  return {
    clear: command("\\CLR: clears the screen", [], alone(horter.clear)),
    display: command("\\DI: shows or hides the text", [SWITCH], alone(horter.setDisplay)),
    backlight: command("\\BL: switches the backlight", [SWITCH], alone(horter.setBacklight)),
    cursor: command(
      "\\CR: sets the cursor's style",
      [numbered(["off", "on", "flash"], horter.Cursor.Off)],
      alone(horter.setCursor),
    ),
    home: command("\\CR:HOME: moves the cursor home", [], alone(horter.moveHome)),
    move: command("\\GO: moves the cursor", [column, row], alone(horter.moveTo)),
    text: command(
      "clears the screen and writes from the first cell",
      [textFor(display, horter.TRANSMISSION_BYTES)],
      wholeText(horter.text),
    ),
    "text-at": command(
      "\\GO with text: writes, and leaves the rest",
      [column, row, textFor(display, horter.TRANSMISSION_BYTES - MOVE_BYTES)],
      (out, at, x, y, text) => horter.text(out, horter.moveTo(out, at, x, y), text, 0, text.length),
    ),
    com: command(
      "\\SE:COM: stores the serial format, and restarts",
      [baudOf(display), PARITY],
      (out, at, baud, parity) => horter.configurePort(out, at, baud, PARITIES[parity]),
      (sender, bytes, [baud, parity]) => configure(sender, bytes, `--baud ${baud} --set parity=${parity}`),
    ),
    lcd: command(
      `\\SE:LCD: stores the module's type, and restarts; ${types}; 3 is also 16x1 as 8+8, and 13 is for a KS0073`,
      [whole("type", 1, horter.LCD_TYPES)],
      horter.configureLcd,
      (sender, bytes, [type]) => configure(sender, bytes, `--size ${LCD_TYPE_SIZES[type - 1]}`),
    ),
  };
}
