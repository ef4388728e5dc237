// The BD-202's own mode. It answers every frame but `restoreDefaults` with ACK or NAK.
import { Ascii } from "../../base/ascii";
import { put1, put2, put3, put4, reserve, type Bytes } from "../../base/bytes/index";
import { parseReply, Reply } from "../../output/reply";
import { isArgument, isFlag, requiring } from "../common/encoding";

export { putText as text } from "../common/encoding";

export const CELLS = 40;
export const FIRST_CHARACTER_SET = 0x30;
/** From here on a set is the upper half of the table, and no longer a national variant of ASCII. */
export const FIRST_CODE_PAGE = 0x3d;
export const LAST_CHARACTER_SET = 0x44;

export { parseReply, Reply };

function frame1(out: Bytes, at: number, command: number, argument: number): number {
  return put2(out, put3(out, reserve(out, at, 5), Ascii.EOT, Ascii.SOH, command), argument, Ascii.ETB);
}

function frame2(out: Bytes, at: number, command: number, first: number, second: number): number {
  return put3(out, put3(out, reserve(out, at, 6), Ascii.EOT, Ascii.SOH, command), first, second, Ascii.ETB);
}

/** 1 to 6 halve the rate from 9600 down; 7 is 19200; 0 is no rate of this display. */
function baudCode(baud: number): number {
  let rate = 300;
  for (let code = 6; code >= 1; code--) {
    if (rate === baud) return code;
    rate += rate;
  }
  return rate === baud ? 7 : 0;
}

/** Frame B: 300, 600, 1200, 2400, 4800, 9600 or 19200. Writes the display's stored settings. */
export function setBaud(out: Bytes, at: number, baud: number): number {
  const code = baudCode(baud);
  return frame2(out, requiring(code > 0, at), Ascii.B, Ascii.Zero + code, Ascii.N);
}

/** Frame I: a set from 0x30 to 0x44. */
export function selectCharacterSet(out: Bytes, at: number, set: number): number {
  return frame1(out, requiring(isArgument(set, FIRST_CHARACTER_SET, LAST_CHARACTER_SET), at), Ascii.I, set);
}

/** Frame S: keeps the screen as layer 1, 2 or 3. Writes the display's stored settings. */
export function saveLayer(out: Bytes, at: number, layer: number): number {
  return frame1(out, requiring(isArgument(layer, 1, 3), at), Ascii.S, Ascii.Zero + layer);
}

/** Frame P: positions 1 to 20 are the upper row, and 21 to 40 the lower. */
export function moveTo(out: Bytes, at: number, position: number): number {
  return frame1(out, requiring(isArgument(position, 1, CELLS), at), Ascii.P, Ascii.Zero + position);
}

/** Frame C: blanks the positions from `first` to `last`, both included. */
export function clearRange(out: Bytes, at: number, first: number, last: number): number {
  const valid = isArgument(first, 1, CELLS) && isArgument(last, first, CELLS);
  return frame2(out, requiring(valid, at), Ascii.C, Ascii.Zero + first, Ascii.Zero + last);
}

/** Frame D. Both are sums: layers 1, 2 and 3 count 1, 2 and 4; scrolling sideways counts 1, upward 2. */
export function playLayers(out: Bytes, at: number, layers: number, styles: number): number {
  const valid = isArgument(layers, 1, 7) && isArgument(styles, 1, 3);
  return frame2(out, requiring(valid, at), Ascii.D, Ascii.Zero + layers, Ascii.Zero + styles);
}

/** Frame M: 0 is this mode and 1 is ESC/POS, of 0 to 8. Writes the display's stored settings. */
export function selectMode(out: Bytes, at: number, mode: number): number {
  return frame1(out, requiring(isArgument(mode, 0, 8), at), Ascii.M, Ascii.Zero + mode);
}

/** Frame X, which has no answer. Writes the display's stored settings. */
export function restoreDefaults(out: Bytes, at: number): number {
  return put4(out, at, Ascii.EOT, Ascii.SOH, Ascii.X, Ascii.ETB);
}

/** `ESC G` passes what follows to a printer, and `ESC S` ends that. */
export function setPrinter(out: Bytes, at: number, on: boolean): number {
  return put2(out, requiring(isFlag(on), at), Ascii.ESC, on ? Ascii.G : Ascii.S);
}

/** The display's side: ACK or NAK. */
export function reply(out: Bytes, at: number, accepted: boolean): number {
  return put1(out, requiring(isFlag(accepted), at), accepted ? Ascii.ACK : Ascii.NAK);
}
