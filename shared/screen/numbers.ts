// Finds numbers in text, with their signs and grouping, so that none is ever cut.
import { Ascii } from "../ascii";
import { fillBytes, matchToken, tokenEnd, tokenKind, type Bytes } from "../bytes/index";

/** The tokens of the `numbers` grammar. */
export const enum Piece {
  Words = 1,
  WholeNumber,
  Decimal,
}

/** Blanks the number in `from`..`end` that a cut just before `cut` would part. */
export function blankNumberAcross(
  numbers: Bytes,
  cells: Bytes,
  from: number,
  end: number,
  cut: number,
): void {
  while (from < cut && from < end) {
    const match = matchToken(numbers, cells, from, end);
    if (tokenEnd(match) > cut && tokenKind(match) !== Piece.Words)
      fillBytes(cells, from, tokenEnd(match), Ascii.Space);
    from = tokenEnd(match);
  }
}
