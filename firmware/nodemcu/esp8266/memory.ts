// Replaces shared/base/bytes/memory. An element of a table takes 12 bytes of heap, and as a double it has
// 53 exact bits: so each holds six bytes, the first lowest.
import { createWords, Part, sizeOf, type Bytes } from "../buffer";
import { quotient } from "./arithmetic";

export { sizeOf };

const LANES = 6;
const WEIGHTS = [1, 2 ** 8, 2 ** 16, 2 ** 24, 2 ** 32, 2 ** 40];

export function createBytes(size: number): Bytes {
  return createWords(size, quotient(size + LANES - 1, LANES));
}

/** As on the other targets, reading beyond the end is no error. */
export function byteAt(bytes: Bytes, at: number): number {
  const table = bytes[Part.Table];
  if (at >= sizeOf(bytes)) return 0;
  if (table !== undefined) return constantByte(table, at);
  const word = bytes[quotient(at, LANES) + Part.FirstWord] as number;
  const weight = WEIGHTS[at % LANES];
  return quotient(word, weight) % 256;
}

export function setByte(bytes: Bytes, at: number, value: number): void {
  const index = quotient(at, LANES);
  const word = bytes[index + Part.FirstWord] as number;
  const weight = WEIGHTS[at % LANES];
  bytes[index + Part.FirstWord] = word + ((value % 256) - (quotient(word, weight) % 256)) * weight;
}
