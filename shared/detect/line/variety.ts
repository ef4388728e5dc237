// Counts different bytes. A run of one byte, such as spaces, fits several settings and proves none.
import { byteAt, createBytes, setByte, type Bytes } from "../../base/bytes/index";

/** Each different byte has an even chance of refuting a wrong parity. More than this need not be counted. */
export const ENOUGH_DIFFERENT_BYTES = 8;

export interface Variety {
  readonly seen: Bytes;
  count: number;
}

export function createVariety(): Variety {
  return { seen: createBytes(ENOUGH_DIFFERENT_BYTES), count: 0 };
}

export function countByte(variety: Variety, byte: number): void {
  const count = variety.count;
  if (count === ENOUGH_DIFFERENT_BYTES) return;
  for (let i = 0; i < count; i++) if (byteAt(variety.seen, i) === byte) return;
  setByte(variety.seen, count, byte);
  variety.count++;
}
