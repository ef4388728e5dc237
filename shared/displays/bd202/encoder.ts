// The BD-202's own mode. It answers every frame but `restoreDefaults` with ACK or NAK.
import { Ascii } from "../../ascii";
import { isWithin } from "../../bounds";
import { put1, put2, put3, put4, reserve, type Bytes } from "../../bytes/index";
import { requiring } from "../encoding";

export { putText as text } from "../encoding";

export const CELLS = 40;
export const FIRST_CHARACTER_SET = 0x30;
/** From here on a set is the upper half of the table, and no longer a national variant of ASCII. */
export const FIRST_CODE_PAGE = 0x3d;
export const LAST_CHARACTER_SET = 0x44;

export const enum Reply {
  None,
  Ack,
  Nak,
}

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
    rate *= 2;
  }
  return rate === baud ? 7 : 0;
}

/** Writes the display's stored settings. */
export function setBaud(out: Bytes, at: number, baud: number): number {
  const code = baudCode(baud);
  return frame2(out, requiring(code > 0, at), Ascii.B, Ascii.Zero + code, Ascii.N);
}

export function selectCharacterSet(out: Bytes, at: number, set: number): number {
  return frame1(out, requiring(isWithin(set, FIRST_CHARACTER_SET, LAST_CHARACTER_SET), at), Ascii.I, set);
}

/** Writes the display's stored settings. */
export function saveLayer(out: Bytes, at: number, layer: number): number {
  return frame1(out, requiring(isWithin(layer, 1, 3), at), Ascii.S, Ascii.Zero + layer);
}

export function moveTo(out: Bytes, at: number, position: number): number {
  return frame1(out, requiring(isWithin(position, 1, CELLS), at), Ascii.P, Ascii.Zero + position);
}

export function clearRange(out: Bytes, at: number, first: number, last: number): number {
  const valid = isWithin(first, 1, CELLS) && isWithin(last, first, CELLS);
  return frame2(out, requiring(valid, at), Ascii.C, Ascii.Zero + first, Ascii.Zero + last);
}

/** Both are sums. Layers 1, 2 and 3 count 1, 2 and 4; sideways scrolling counts 1 and upward 2. */
export function playLayers(out: Bytes, at: number, layers: number, styles: number): number {
  const valid = isWithin(layers, 1, 7) && isWithin(styles, 1, 3);
  return frame2(out, requiring(valid, at), Ascii.D, Ascii.Zero + layers, Ascii.Zero + styles);
}

/** Writes the display's stored settings. 0 is this mode and 1 is ESC/POS. */
export function selectMode(out: Bytes, at: number, mode: number): number {
  return frame1(out, requiring(isWithin(mode, 0, 8), at), Ascii.M, Ascii.Zero + mode);
}

/** Writes the display's stored settings. */
export function restoreDefaults(out: Bytes, at: number): number {
  return put4(out, at, Ascii.EOT, Ascii.SOH, Ascii.X, Ascii.ETB);
}

export function printer(out: Bytes, at: number, on: boolean): number {
  return put2(out, at, Ascii.ESC, on ? Ascii.G : Ascii.S);
}

export function reply(out: Bytes, at: number, accepted: boolean): number {
  return put1(out, at, accepted ? Ascii.ACK : Ascii.NAK);
}

export function parseReply(byte: number): Reply {
  return byte === Ascii.ACK ? Reply.Ack : byte === Ascii.NAK ? Reply.Nak : Reply.None;
}
