// The only module that knows what a buffer is. A target may have its own form of one,
// which is why the rest of the core never indexes one.

export type Bytes = Uint8Array;

/** Zero-filled. For start-up only. */
export function createBytes(size: number): Bytes {
  return new Uint8Array(size);
}

export function sizeOf(bytes: Bytes): number {
  return bytes.length;
}

export function byteAt(bytes: Bytes, at: number): number {
  return bytes[at];
}

export function setByte(bytes: Bytes, at: number, value: number): void {
  bytes[at] = value;
}
