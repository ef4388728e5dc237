// Replaces shared/base/store/store: a store is an open file, read a block at a time.
import { openFile } from "./esp8266/files";
import type { File } from "./nodemcu";
import { IMAGE_AT } from "./slot-files";

const BLOCK_BYTES = 32;

export interface FileStore {
  handle: File | undefined;
  block: string;
  /** -1 while no block has been read. */
  blockAt: number;
}

export function createStore(): FileStore {
  return { handle: undefined, block: "", blockAt: -1 };
}

export function openStore(store: FileStore, name: string, length: number): void {
  if (store.handle !== undefined) invoke(store.handle, "close");
  store.handle = length > 0 ? openFile(name) : undefined;
  store.blockAt = -1;
}

export function storedByte(store: FileStore, at: number): number {
  const blockAt = at - (at % BLOCK_BYTES);
  if (blockAt !== store.blockAt) {
    invoke(store.handle!, "seek", "set", IMAGE_AT + blockAt);
    store.block = invoke(store.handle!, "read", BLOCK_BYTES)!;
    store.blockAt = blockAt;
  }
  return string.byte(store.block, at - blockAt + 1);
}
