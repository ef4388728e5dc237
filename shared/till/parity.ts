// Recognises a till that sends 7 data bits and a parity bit to a port that expects 8 data bits. The parity
// bit garbles half of the characters, and the digits that are left can still look like an amount.
import { shiftRight } from "../base/arithmetic";
import { byteAt, type Bytes } from "../base/bytes/index";

const FIRST_HIGH_BYTE = 0x80;
/** Sound text may have the same parity in every byte by chance, but hardly with this many bytes beyond ASCII. */
const TELLING_HIGH_BYTES = 3;

const enum Parity {
  Even,
  Odd,
  Unknown,
  Mixed,
}

export interface ParityCheck {
  /** What all bytes have had since the last screen whose parity was mixed. */
  parity: Parity;
  highBytes: number;
}

export function createParityCheck(): ParityCheck {
  return { parity: Parity.Unknown, highBytes: 0 };
}

export function restartParityCheck(check: ParityCheck): void {
  check.parity = Parity.Unknown;
  check.highBytes = 0;
}

/** On a sound line this looks at only the first few bytes of each screen. */
export function checkParity(check: ParityCheck, input: Bytes, from: number, end: number): void {
  for (; from < end && check.parity !== Parity.Mixed; from++) {
    let ones = 0;
    for (let bits = byteAt(input, from); bits > 0; bits = shiftRight(bits, 1)) ones += bits % 2;
    check.parity = check.parity === Parity.Unknown || check.parity === ones % 2 ? ones % 2 : Parity.Mixed;
    if (byteAt(input, from) >= FIRST_HIGH_BYTE && check.highBytes < TELLING_HIGH_BYTES) check.highBytes++;
  }
}

/** To be called at the end of each screen. Returns whether its bytes have a parity bit. */
export function hasParityBit(check: ParityCheck): boolean {
  if (check.parity === Parity.Mixed) restartParityCheck(check);
  return check.highBytes === TELLING_HIGH_BYTES;
}
