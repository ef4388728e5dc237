// Replaces shared/base/bytes/memory. An element of a table takes 12 bytes of heap, and as a double it has
// 53 exact bits: so each holds six bytes, the first lowest.
import { createWords, SIZE_AT, sizeOf, tableByteAt, type LuaBuffer } from "../buffer";
import { quotient, scaleDown } from "./arithmetic";

export { sizeOf };

const LANES = 6;
const WEIGHTS = [1, 2 ** 8, 2 ** 16, 2 ** 24, 2 ** 32, 2 ** 40];
const SCALES = WEIGHTS.map((weight) => 1 / weight);

export function createBytes(size: number): LuaBuffer {
  return createWords(size, quotient(size + LANES - 1, LANES));
}

function lowByte(value: number): number {
  return value - 256 * quotient(value, 256);
}

export function byteAt(bytes: LuaBuffer, at: number): number {
  const size = bytes[SIZE_AT];
  if (size === undefined) return tableByteAt(bytes, at);
  if (at >= size) return 0;
  const index = quotient(at, LANES);
  return lowByte(scaleDown(bytes[index], SCALES[at - LANES * index]));
}

export function setByte(bytes: LuaBuffer, at: number, value: number): void {
  const index = quotient(at, LANES);
  const lane = at - LANES * index;
  const word = bytes[index];
  bytes[index] = word + (lowByte(value) - lowByte(scaleDown(word, SCALES[lane]))) * WEIGHTS[lane];
}
