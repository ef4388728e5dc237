// Replaces shared/base/bytes/memory. The ESP32 has room for a word a byte.
import { createWords, SIZE_AT, sizeOf, tableByteAt, type Bytes } from "../buffer";

export { sizeOf };

export function createBytes(size: number): Bytes {
  return createWords(size, size);
}

export function byteAt(bytes: Bytes, at: number): number {
  const size = bytes[SIZE_AT];
  if (size === undefined) return tableByteAt(bytes, at);
  if (at >= size) return 0;
  return bytes[at];
}

export function setByte(bytes: Bytes, at: number, value: number): void {
  bytes[at] = value % 256;
}
