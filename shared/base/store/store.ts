// Data that stays in flash and is read where it lies. Each platform has its own form of a store:
// an address, a mapped string or an open file.

export type Store = Uint8Array;

export function storedByte(store: Store, at: number): number {
  return store[at];
}
