// What a buffer is in Lua: its size and the words that hold its bytes. A constant table is just a string,
// which on the ESP8266 stays in flash. Lua lets a string be indexed too, and finds no size in it.

export type LuaBuffer = number[];

/** The build writes this element where another array has its length, so that it takes no more heap. */
export const SIZE_AT = -1;

export function createWords(size: number, words: number): LuaBuffer {
  const bytes: LuaBuffer = [];
  bytes[SIZE_AT] = size;
  for (let i = 0; i < words; i++) bytes.push(0);
  return bytes;
}

/** How the build hands over a table. */
export function tableOf(table: Uint8Array): LuaBuffer {
  return table as unknown as LuaBuffer;
}

export function sizeOf(bytes: LuaBuffer): number {
  const size = bytes[SIZE_AT];
  return size === undefined ? constantSize(bytes) : size;
}

/** As on the other targets, reading beyond the end is no error. */
export function tableByteAt(table: LuaBuffer, at: number): number {
  const byte = constantByte(table, at);
  return byte === undefined ? 0 : byte;
}
