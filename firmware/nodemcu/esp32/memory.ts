// Replaces shared/base/bytes/memory. The ESP32 has room for a word a byte.
import { createWords, SIZE_AT, sizeOf, tableByteAt, type LuaBuffer } from "../buffer";

export { sizeOf };

export function createBytes(size: number): LuaBuffer {
  return createWords(size, size);
}

export function byteAt(bytes: LuaBuffer, at: number): number {
  const size = bytes[SIZE_AT];
  if (size === undefined) return tableByteAt(bytes, at);
  if (at >= size) return 0;
  return bytes[at];
}

export function setByte(bytes: LuaBuffer, at: number, value: number): void {
  bytes[at] = value % 256;
}
