// Writes what shared/base/store/image.ts reads.
import { Mark, RADIX } from "../../shared/base/store/image";

export const RECORD = String.fromCharCode(Mark.Record);
export const END_OF_TEXT = String.fromCharCode(Mark.EndOfText);

export function storedNumber(value: number, digits: number): string {
  if (!Number.isInteger(value) || value < 0 || value >= RADIX ** digits)
    throw new RangeError(`${value} does not fit ${digits} digits`);
  return Array.from({ length: digits }, (_, i) =>
    String.fromCharCode(0x30 + (Math.floor(value / RADIX ** (digits - 1 - i)) % RADIX)),
  ).join("");
}

export function storedText(bytes: Iterable<number>): string {
  const isPlain = (byte: number): boolean => byte >= 0x20 && byte < Mark.Record;
  return Array.from(bytes, (byte) =>
    isPlain(byte) ? String.fromCharCode(byte) : String.fromCharCode(Mark.Escape) + storedNumber(byte, 2),
  ).join("");
}

export function imageHeader(kind: number, version: number): string {
  return String.fromCharCode(kind) + storedNumber(version, 1);
}
