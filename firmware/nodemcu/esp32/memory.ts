// Replaces shared/bytes/memory. The ESP32 has room for a word a byte.
import { createWords, Part, type Bytes } from "../buffer";

export { sizeOf } from "../buffer";

export function createBytes(size: number): Bytes {
  return createWords(size, size);
}

export function byteAt(bytes: Bytes, at: number): number {
  const table = bytes[Part.Table];
  if (table !== undefined) return constantByte(table, at);
  return bytes[at + Part.FirstWord] as number;
}

export function setByte(bytes: Bytes, at: number, value: number): void {
  bytes[at + Part.FirstWord] = value % 256;
}
