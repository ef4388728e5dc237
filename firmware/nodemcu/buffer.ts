// What a buffer is in Lua: its size, then either a constant table, which stays in flash until it is
// read, or the words that hold its bytes.

export type Bytes = [size: number, table: Uint8Array | undefined, ...words: number[]];

export const enum Part {
  Size,
  Table,
  FirstWord,
}

export function createWords(size: number, words: number): Bytes {
  const bytes: Bytes = [size, undefined];
  for (let i = 0; i < words; i++) bytes.push(0);
  return bytes;
}

/** How the build hands over a table. */
export function tableOf(table: Uint8Array): Bytes {
  return [table.length, table];
}

export function sizeOf(bytes: Bytes): number {
  return bytes[Part.Size];
}
