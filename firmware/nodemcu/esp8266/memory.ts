// Replaces shared/base/bytes/memory. An element of a table takes 12 bytes of heap, and as a double it has
// 53 exact bits: so each holds six bytes, the first lowest.
import { createWords, Part, sizeOf, type Bytes } from "../buffer";
import { quotient, scaleDown } from "./arithmetic";

export { sizeOf };

const LANES = 6;
const WEIGHTS = [1, 2 ** 8, 2 ** 16, 2 ** 24, 2 ** 32, 2 ** 40];
const SCALES = WEIGHTS.map((weight) => 1 / weight);

export function createBytes(size: number): Bytes {
  return createWords(size, quotient(size + LANES - 1, LANES));
}

function lowByte(value: number): number {
  return value - 256 * quotient(value, 256);
}

/** As on the other targets, reading beyond the end is no error. */
export function byteAt(bytes: Bytes, at: number): number {
  const table = bytes[Part.Table];
  if (at >= sizeOf(bytes)) return 0;
  if (table !== undefined) return constantByte(table, at);
  const index = quotient(at, LANES);
  return lowByte(scaleDown(bytes[index + Part.FirstWord] as number, SCALES[at - LANES * index]));
}

export function setByte(bytes: Bytes, at: number, value: number): void {
  const index = quotient(at, LANES);
  const lane = at - LANES * index;
  const word = bytes[index + Part.FirstWord] as number;
  bytes[index + Part.FirstWord] =
    word + (lowByte(value) - lowByte(scaleDown(word, SCALES[lane]))) * WEIGHTS[lane];
}
