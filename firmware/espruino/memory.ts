// Replaces shared/bytes/memory. All buffers lie in one block, and a buffer is a number: its offset
// in the low 16 bits and its size above. So it can be handed to Thumb code as it is.
import type { Bytes } from "../../shared/bytes/memory";

export const memory = new Uint8Array(MEMORY_BYTES);
let used = 0;

function offsetOf(bytes: Bytes): number {
  return (bytes as unknown as number) & 0xffff;
}

/** Keeps to even offsets, as the Thumb code reads grammars 16 bits at a time. */
export function createBytes(size: number): Bytes {
  const offset = used;
  used += size + (size & 1);
  if (used > MEMORY_BYTES) throw new Error("Out of buffer memory");
  return (offset | (size << 16)) as unknown as Bytes;
}

export function sizeOf(bytes: Bytes): number {
  return (bytes as unknown as number) >> 16;
}

export function byteAt(bytes: Bytes, at: number): number {
  return memory[offsetOf(bytes) + at];
}

export function setByte(bytes: Bytes, at: number, value: number): void {
  memory[offsetOf(bytes) + at] = value;
}

export function viewOf(bytes: Bytes, from: number, count: number): Uint8Array {
  return new Uint8Array(memory.buffer, offsetOf(bytes) + from, count);
}

export function storeString(bytes: Bytes, at: number, data: string): void {
  memory.set(E.toUint8Array(data), offsetOf(bytes) + at);
}

/** How the build hands over a table. */
export function tableOf(base64: string): Bytes {
  const data = atob(base64);
  const bytes = createBytes(data.length);
  storeString(bytes, 0, data);
  return bytes;
}
