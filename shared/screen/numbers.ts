// Finds numbers in text, with their signs and grouping, so that none is ever cut.
import { Ascii, isDigit } from "../base/ascii";
import { smaller } from "../base/bounds";
import {
  byteAt,
  fillBytes,
  findInRange,
  matchToken,
  tokenEnd,
  tokenKind,
  type Bytes,
} from "../base/bytes/index";

/** The tokens of the `numbers` grammar. */
export const enum Piece {
  Words = 1,
  WholeNumber,
  Decimal,
}

/** In "1.29 -2.58" the minus is the second number's, which the grammar cannot see from the first. */
export function matchPiece(numbers: Bytes, cells: Bytes, from: number, end: number): number {
  const match = matchToken(numbers, cells, from, end);
  const after = tokenEnd(match);
  if (tokenKind(match) === Piece.Words || byteAt(cells, after - 1) !== Ascii.Minus) return match;
  const near = smaller(after + 2, end);
  const isFollowed = findInRange(cells, after, near, Ascii.Space + 1, 0xff) < near;
  return isFollowed && !isDigit(byteAt(cells, after - 2)) ? match - 1 : match;
}

/** Overwrites with `filler` the number in `from`..`end` that a cut just before `cut` would split. */
export function cutNumberAcross(
  numbers: Bytes,
  cells: Bytes,
  from: number,
  end: number,
  cut: number,
  filler: number,
): void {
  while (from < cut && from < end) {
    const match = matchPiece(numbers, cells, from, end);
    if (tokenEnd(match) > cut && tokenKind(match) !== Piece.Words)
      fillBytes(cells, from, tokenEnd(match), filler);
    from = tokenEnd(match);
  }
}

export function blankNumberAcross(
  numbers: Bytes,
  cells: Bytes,
  from: number,
  end: number,
  cut: number,
): void {
  cutNumberAcross(numbers, cells, from, end, cut, Ascii.Space);
}
