// The eight-digit LED displays that are built into many tills, after the LED8N's manual.
import { Ascii } from "../../base/ascii";
import { put2, put3, put4, reserve, type Bytes } from "../../base/bytes/index";
import { Label } from "../../screen/lamps";
import { putNumber } from "../common/digits-encoder";
import { isArgument, requiring } from "../common/encoding";

export { clear, clearRow as cancel, initialize, moveToRowStart } from "../common/escpos-encoder";
export { Label };

/** A point takes no cell. */
export const CELLS = 8;
const STX = 0x02;

/** `ESC Q A`: up to eight digits and minus signs, and at most one point. */
export function showNumber(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  return putNumber(out, at, text, from, end, CELLS);
}

function flagOf(lamp: Label, lit: Label): number {
  return lamp === lit ? Ascii.One : Ascii.Zero;
}

/** `STX L`: lights one lamp and puts out the others. */
export function setLamp(out: Bytes, at: number, label: Label): number {
  const start = reserve(out, requiring(isArgument(label, Label.None, Label.Change), at), 6);
  return put4(
    out,
    put2(out, start, STX, Ascii.L),
    flagOf(Label.Price, label),
    flagOf(Label.Total, label),
    flagOf(Label.Paid, label),
    flagOf(Label.Change, label),
  );
}

/** `ESC s`: the same, in the form that many tills send. The LED8N's manual lacks it. */
export function selectLamp(out: Bytes, at: number, label: Label): number {
  const start = requiring(isArgument(label, Label.None, Label.Change), at);
  return put3(out, start, Ascii.ESC, Ascii.SmallS, Ascii.Zero + label);
}

/** `STX B`: 9600, 4800, 2400, 1200, 600 or 300. It is back at 2400 after a power cycle. */
export function setBaud(out: Bytes, at: number, baud: number): number {
  let code = 5;
  for (let rate = 300; code >= 0 && rate !== baud; rate += rate) code--;
  return put3(out, requiring(code >= 0, at), STX, Ascii.B, Ascii.Zero + code);
}
