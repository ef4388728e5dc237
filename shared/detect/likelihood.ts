// How much a byte looks like a till's, and not like noise or like the result of a wrong line setting.
import { Ascii, isDigit } from "../base/ascii";

const SMALL_A = 0x61;
const SMALL_Z = 0x7a;
const TILDE = 0x7e;
/** The MCRS232A's frames begin with this byte and end with the tilde. */
const FRAME_START = 0xe7;

function likelihoodOfControl(byte: number): number {
  if (byte === Ascii.ESC || byte === Ascii.US || (byte >= Ascii.LF && byte <= Ascii.CR)) return 2;
  return byte <= Ascii.EOT || (byte >= Ascii.DLE && byte <= Ascii.ETB) ? 0 : -2;
}

/**
 * In bits: a space is about 2^5 times as common from a till as in random bytes. So the sum over random
 * bytes reaches n about once in 2^n tries, and a screen of a sale has a sum of 40 or more.
 */
export function likelihoodOf(byte: number): number {
  if (byte < Ascii.Space) return likelihoodOfControl(byte);
  if (byte === Ascii.Space) return 5;
  if (isDigit(byte) || byte === Ascii.Point || byte === Ascii.Comma) return 2;
  if (byte >= SMALL_A && byte <= SMALL_Z) return 1;
  return (byte >= Ascii.A && byte <= Ascii.Z) || byte === TILDE || byte === FRAME_START ? 0 : -1;
}
