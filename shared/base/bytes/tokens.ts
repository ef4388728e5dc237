// Walks the grammars that the host compiles: dialects, numbers and multi-byte characters.
import { shiftRight } from "../arithmetic";
import { smaller } from "../bounds";
import { byteAt, type Bytes } from "./memory";

/** A match packs two numbers as `token * MATCH_ENDS + end`, so a searched buffer must be smaller than this. */
const MATCH_ENDS = 4096;
/** No token is longer. */
export const TOKEN_LIMIT = 128;
/** In a grammar: marks an edge that ends a token, and a node that must wait for more input. */
export const GRAMMAR_FLAG = 0x8000;

/** Where a node's fields are, after its token. `matchToken` describes them. */
const enum NodeField {
  OtherEdge = 2,
  RangeCount = 4,
  Ranges = 6,
}
/** A range is its first byte, how many follow that, and its edge. Most have none, which packs well. */
const RANGE_BYTES = 4;
const RANGE_EDGE_AT = 2;

export function wordAt(bytes: Bytes, at: number): number {
  return byteAt(bytes, at) + 256 * byteAt(bytes, at + 1);
}

/** The offset of the node's range that contains `byte`, or -1. */
function findEdge(grammar: Bytes, node: number, byte: number): number {
  let low = 0;
  let high = wordAt(grammar, node + NodeField.RangeCount);
  while (low < high) {
    const middle = shiftRight(low + high, 1);
    const range = node + NodeField.Ranges + RANGE_BYTES * middle;
    const beyond = byte - byteAt(grammar, range);
    if (beyond < 0) high = middle;
    else if (beyond > byteAt(grammar, range + 1)) low = middle + 1;
    else return range;
  }
  return -1;
}

/**
 * Finds the longest token at `at`. The match is negated if the input, or `TOKEN_LIMIT`, ran out
 * where more could follow.
 *
 * A grammar is a row of nodes, the root first, in 16-bit words. A node holds its token (0 for none),
 * its edge for unlisted bytes, the number of ranges, and the ranges in order.
 * An edge is 0 for none, a flagged token, or the offset of a node. For
 * unlisted bytes it may also be an offset plus 1, which means "as in that node".
 */
export function matchToken(grammar: Bytes, bytes: Bytes, at: number, end: number): number {
  const limit = smaller(end, at + TOKEN_LIMIT);
  let match = at;
  let node = 0;
  while (at < limit) {
    const range = findEdge(grammar, node, byteAt(bytes, at));
    const edge = wordAt(grammar, range < 0 ? node + NodeField.OtherEdge : range + RANGE_EDGE_AT);
    if (edge === 0) return match;
    if (edge >= GRAMMAR_FLAG) return (edge - GRAMMAR_FLAG) * MATCH_ENDS + at + 1;
    if (edge % 2 === 0) {
      at++;
      // Runs of text are most of the input, and need no search.
      if (edge === node && range >= 0) {
        const low = byteAt(grammar, range);
        const high = low + byteAt(grammar, range + 1);
        while (at < limit && byteAt(bytes, at) >= low && byteAt(bytes, at) <= high) at++;
      }
      const token = wordAt(grammar, edge) % GRAMMAR_FLAG;
      if (token > 0) match = token * MATCH_ENDS + at;
    }
    node = edge - (edge % 2);
  }
  return wordAt(grammar, node) >= GRAMMAR_FLAG ? -match : match;
}

/** The same, where no more input will follow. */
export function matchFinalToken(grammar: Bytes, bytes: Bytes, at: number, end: number): number {
  const match = matchToken(grammar, bytes, at, end);
  return match < 0 ? -match : match;
}

export function tokenEnd(match: number): number {
  return match % MATCH_ENDS;
}

/** A token is a kind of 7 bits above a value of 8. */
export function tokenKind(match: number): number {
  return shiftRight(match, 20);
}

export function tokenValue(match: number): number {
  return shiftRight(match, 12) % 256;
}

/** The match of a token that has no value. */
export function matchOf(kind: number, end: number): number {
  return kind * 256 * MATCH_ENDS + end;
}
