// Writes what shared/base/store/image.ts reads.
import { Mark, RADIX } from "../../shared/base/store/image";

export const RECORD = String.fromCharCode(Mark.Record);
export const END_OF_TEXT = String.fromCharCode(Mark.EndOfText);
/** All but the printable characters below the marks. */
const NOT_PLAIN = /[^ -{]/g;

export function storedNumber(value: number, digits: number): string {
  if (!Number.isInteger(value) || value < 0 || value >= RADIX ** digits)
    throw new RangeError(`${value} does not fit ${digits} digits`);
  let text = "";
  for (let rest = value; text.length < digits; rest = Math.floor(rest / RADIX))
    text = String.fromCharCode(0x30 + (rest % RADIX)) + text;
  return text;
}

export function storedText(bytes: Iterable<number>): string {
  return String.fromCharCode(...bytes).replace(
    NOT_PLAIN,
    (character) => String.fromCharCode(Mark.Escape) + storedNumber(character.charCodeAt(0), 2),
  );
}

export function imageHeader(kind: number, version: number): string {
  return String.fromCharCode(kind) + storedNumber(version, 1);
}
