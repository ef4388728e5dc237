// A typed array forgives a stray index and cuts a value down to a byte. On a board the same access
// reads or overwrites whatever lies beside the buffer.
import * as memory from "../../../shared/base/bytes/memory";
import * as range from "./range";

export * from "../../../shared/base/bytes/memory";

// Taken once, since under Vitest each use of an import calls a getter.
const { byteAt: read, setByte: write } = memory;
const { requireWithin } = range;

export function byteAt(bytes, at) {
  requireWithin("The index of a read", at, 0, bytes.length - 1);
  return read(bytes, at);
}

export function setByte(bytes, at, value) {
  requireWithin("The index of a write", at, 0, bytes.length - 1);
  requireWithin("A byte", value, 0, 255);
  write(bytes, at, value);
}
