import * as cd109 from "../../../shared/displays/cd109/encoder";
import { command, numbered, SWITCH, whole, wholeText, type CommandTable, TIME } from "../common/command";
import { readingsOf, type Cd109 } from "./settings";
import { digits, LABEL } from "../common/digit-parameters";

export function cd109Commands(display: Cd109): CommandTable {
  const readings = readingsOf(display);
  const read =
    <Value>(write: (out: Uint8Array, at: number, value: Value, given: cd109.Readings) => number) =>
    (out: Uint8Array, at: number, value: Value) =>
      write(out, at, value, readings);
  return {
    clear: command("CLR: blanks the digits", [], cd109.clear),
    cancel: command("CAN: blanks the digits and leaves clock mode", [], cd109.cancel),
    initialize: command("ESC @: shows the clock and the thank-you lamp", [], cd109.initialize),
    time: command("ESC T: sets the clock", [TIME], (out, at, [hour, minute]) =>
      cd109.setTime(out, at, hour, minute, readings),
    ),
    clock: command("ESC D T: shows the clock", [], cd109.showClock),
    number: command("ESC Q A: shows a number", [digits(cd109.CELLS)], wholeText(cd109.showNumber)),
    cursor: command("ESC _: shows or hides the cursor", [SWITCH], read(cd109.showCursor)),
    move: command("ESC l: moves the cursor", [whole("position", 1, cd109.CELLS)], read(cd109.moveTo)),
    label: command("ESC s: lights one label", [LABEL], read(cd109.setLabelLamp)),
    thanks: command(
      "US p: the thank-you lamp",
      [numbered(["off", "on", "blinking"], cd109.Thanks.Off)],
      read(cd109.setThanksLamp),
    ),
    currency: command(
      "US s: the currency lamps",
      [numbered(["none", "cny", "usd", "hkd", "all", "rotating"], cd109.Currency.None)],
      read(cd109.setCurrencyLamp),
    ),
    brightness: command(
      "DC4: sets the brightness",
      [whole("level", 0, cd109.BRIGHTEST)],
      read(cd109.setBrightness),
    ),
  };
}
