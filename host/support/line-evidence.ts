// What the bytes that a port has read say about the till's line setting, where the edges cannot be measured.
import {
  checkByte,
  createByteCheck,
  seemsSevenBits,
  type ByteCheck,
} from "../../shared/detect/line/byte-check";
import { LIKELIHOOD_TO_FIND } from "../../shared/detect/line/meter";
import { ENOUGH_DIFFERENT_BYTES } from "../../shared/detect/line/variety";
import { Format } from "../../shared/detect/line-setting";

const STRETCHED_SHARE = 0.85;
/** An amount, a word, or a character in the MCRS232A's frame. */
const WORDING = /\d+[.,:]\d+|\d{3,}|[A-Za-z][a-z]{3,}|[A-Z]{4,}|\xe7D.~/g;
/** A near rate can turn a run of spaces into a run of digits or letters. */
const LEAST_DIFFERENT_CHARACTERS = 3;

export function parityOf(byte: number): "even" | "odd" {
  return byte.toString(2).replaceAll("0", "").length % 2 === 0 ? "even" : "odd";
}

/** NULs are left out: a port gives one for a break, whatever the parity. */
export function checkBytes(bytes: Uint8Array): ByteCheck {
  const check = createByteCheck();
  for (const byte of bytes) if (byte !== 0) checkByte(check, byte);
  return check;
}

/** Whether they are a till's beyond doubt. A port at a wrong rate reads no words and no amounts. */
export function seemsTillText(bytes: Uint8Array): boolean {
  const words = String.fromCharCode(...bytes).match(WORDING) ?? [];
  const hasWord = words.some((word) => new Set(word).size >= LEAST_DIFFERENT_CHARACTERS);
  return hasWord && checkBytes(bytes).likelihood >= LIKELIHOOD_TO_FIND;
}

/** A port at twice the rate or more reads each bit at least twice, beginning with the start bit. */
export function seemsStretched(bytes: Uint8Array): boolean {
  // Some tills pad with NULs, but a port that is far too fast reads nothing else.
  const filled = bytes.filter((byte) => byte !== 0);
  const stretched = filled.filter((byte) => ((byte ^ (byte >> 1)) & 0b0101010) === 0);
  return stretched.length >= STRETCHED_SHARE * filled.length;
}

/**
 * The format of a till whose bytes all have one parity on a port that is set to 8N1. With seven bits, the highest
 * is the parity bit. With eight, the port has dropped each byte whose parity bit was 0, as one with no stop bit.
 */
export function formatShownBy(bytes: Uint8Array): Format | undefined {
  const check = checkBytes(bytes);
  const isOdd = check.oddBytes > 0;
  if (seemsSevenBits(check, LIKELIHOOD_TO_FIND)) return isOdd ? Format.SevenOdd : Format.SevenEven;
  if (check.isMixed || check.variety.count < ENOUGH_DIFFERENT_BYTES || check.likelihood <= 0)
    return undefined;
  return isOdd ? Format.EightEven : Format.EightOdd;
}
