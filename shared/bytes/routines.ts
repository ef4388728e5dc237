// Every loop over bytes, in portable form. The ARM boards replace them with Thumb code, which takes
// four arguments at most: hence the packing, which `./index` hides from the rest of the core.
import { shiftRight } from "../arithmetic";
import { smaller } from "../bounds";
import { byteAt, setByte, sizeOf, type Bytes } from "./memory";

/** A span is `from * SPAN + count`, and a match is `token * SPAN + end`. */
export const SPAN = 4096;
/** No token is longer. */
export const TOKEN_LIMIT = 128;
/** In a grammar: marks an edge that ends a token, and a node that must wait for more input. */
export const GRAMMAR_FLAG = 0x8000;

/** What an encoder returns in place of an offset. It has then written nothing. */
export const enum EncodeError {
  NoRoom = -1,
  BadArgument = -2,
}

/** Appends the low `count` bytes of `packed`, lowest first. An error in `at` is passed on. */
export function putPacked(out: Bytes, at: number, packed: number, count: number): number {
  if (at < 0) return at;
  const end = at + count;
  if (end > sizeOf(out)) return EncodeError.NoRoom;
  for (; at < end; at++) {
    setByte(out, at, packed % 256);
    packed = shiftRight(packed, 8);
  }
  return end;
}

export function fillBytes(bytes: Bytes, from: number, end: number, value: number): void {
  for (; from < end; from++) setByte(bytes, from, value);
}

/** Source and target may overlap. */
export function copySpan(target: Bytes, at: number, source: Bytes, span: number): void {
  const from = shiftRight(span, 12);
  const count = span % SPAN;
  if (at <= from) for (let i = 0; i < count; i++) setByte(target, at + i, byteAt(source, from + i));
  else for (let i = count - 1; i >= 0; i--) setByte(target, at + i, byteAt(source, from + i));
}

/** Writes to the start of `target`. */
export function translateSpan(target: Bytes, table: Bytes, source: Bytes, span: number): void {
  const from = shiftRight(span, 12);
  for (let i = (span % SPAN) - 1; i >= 0; i--) setByte(target, i, byteAt(table, byteAt(source, from + i)));
}

/** Repeats the four bytes at `at` once for each source byte, which takes the third place. */
export function frameSpan(out: Bytes, at: number, source: Bytes, span: number): void {
  const from = shiftRight(span, 12);
  for (let i = (span % SPAN) - 1; i >= 0; i--) {
    copySpan(out, at + 4 * i, out, at * SPAN + 4);
    setByte(out, at + 4 * i + 2, byteAt(source, from + i));
  }
}

/** `range` is `low * 256 + high`. Returns `end` if no byte lies in it. */
export function findRange(bytes: Bytes, from: number, end: number, range: number): number {
  const low = shiftRight(range, 8);
  const high = range % 256;
  while (from < end && (byteAt(bytes, from) < low || byteAt(bytes, from) > high)) from++;
  return from;
}

/** Returns `end` if there is none. */
export function findDifference(a: Bytes, b: Bytes, from: number, end: number): number {
  while (from < end && byteAt(a, from) === byteAt(b, from)) from++;
  return from;
}

/** Where a run of differences ends, bridging up to `gap` equal bytes at a time. */
export function runEndOfSpan(a: Bytes, b: Bytes, span: number, gap: number): number {
  let runEnd = shiftRight(span, 12);
  const end = runEnd + (span % SPAN);
  for (let at = runEnd; at < end && at - runEnd <= gap; at++)
    if (byteAt(a, at) !== byteAt(b, at)) runEnd = at + 1;
  return runEnd;
}

/** The cells that turn `b` into `a`, where reaching a run costs `gap` or the cells before it. */
export function costOfSpan(a: Bytes, b: Bytes, span: number, gap: number): number {
  const from = shiftRight(span, 12);
  const end = from + (span % SPAN);
  let cost = 0;
  let runEnd = from - gap;
  for (let at = from; at < end; at++) {
    if (byteAt(a, at) !== byteAt(b, at)) {
      cost += 1 + smaller(at - runEnd, gap);
      runEnd = at + 1;
    }
  }
  return cost;
}

function wordAt(bytes: Bytes, at: number): number {
  return byteAt(bytes, at) + 256 * byteAt(bytes, at + 1);
}

/** Where the node's range that holds `byte` is, or -1. */
function findEdge(grammar: Bytes, node: number, byte: number): number {
  let low = 0;
  let high = wordAt(grammar, node + 4);
  while (low < high) {
    const middle = shiftRight(low + high, 1);
    const range = node + 6 + 4 * middle;
    if (byte < byteAt(grammar, range)) high = middle;
    else if (byte > byteAt(grammar, range + 1)) low = middle + 1;
    else return range;
  }
  return -1;
}

/**
 * Finds the longest token at `at`. The match is negated if the input, or `TOKEN_LIMIT`, ran out
 * where more could follow.
 *
 * A grammar is a row of nodes, the root first, in 16-bit words. A node holds its token (0 for none),
 * its edge for unlisted bytes, the number of ranges, and for each range, in order, its first and
 * last byte and its edge. An edge is 0 for none, a flagged token, or the offset of a node. For
 * unlisted bytes it may also be an offset plus 1, which means "as in that node".
 */
export function matchToken(grammar: Bytes, bytes: Bytes, at: number, end: number): number {
  const limit = smaller(end, at + TOKEN_LIMIT);
  let match = at;
  let node = 0;
  while (at < limit) {
    const range = findEdge(grammar, node, byteAt(bytes, at));
    const edge = wordAt(grammar, range < 0 ? node + 2 : range + 2);
    if (edge === 0) return match;
    if (edge >= GRAMMAR_FLAG) return (edge - GRAMMAR_FLAG) * SPAN + at + 1;
    if (edge % 2 === 0) {
      at++;
      // Runs of text are most of the input, and need no search.
      if (edge === node && range >= 0) {
        const low = byteAt(grammar, range);
        const high = byteAt(grammar, range + 1);
        while (at < limit && byteAt(bytes, at) >= low && byteAt(bytes, at) <= high) at++;
      }
      const token = wordAt(grammar, edge) % GRAMMAR_FLAG;
      if (token > 0) match = token * SPAN + at;
    }
    node = edge - (edge % 2);
  }
  return wordAt(grammar, node) >= GRAMMAR_FLAG ? -match : match;
}
