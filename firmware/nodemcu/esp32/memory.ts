// Replaces shared/base/bytes/memory. The ESP32 has room for a word a byte.
import { createWords, Part, sizeOf, type Bytes } from "../buffer";

export { sizeOf };

export function createBytes(size: number): Bytes {
  return createWords(size, size);
}

/** As on the other targets, reading beyond the end is no error. */
export function byteAt(bytes: Bytes, at: number): number {
  const table = bytes[Part.Table];
  if (at >= sizeOf(bytes)) return 0;
  if (table !== undefined) return constantByte(table, at);
  return bytes[at + Part.FirstWord] as number;
}

export function setByte(bytes: Bytes, at: number, value: number): void {
  bytes[at + Part.FirstWord] = value % 256;
}
