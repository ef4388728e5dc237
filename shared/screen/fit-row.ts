// Makes a row narrower: spaces go first, then words. A number is kept whole or dropped whole.
import { quotient } from "../base/arithmetic";
import { Ascii, isDigit } from "../base/ascii";
import { isWithin, larger, smaller } from "../base/bounds";
import {
  byteAt,
  copyBytes,
  fillBytes,
  findInRange,
  tokenEnd,
  tokenKind,
  type Bytes,
} from "../base/bytes/index";
import { blankNumberAcross, matchPiece, Piece } from "./numbers";

/** Room for a unit or a currency after an amount, as in "1.29 EUR". */
const UNIT_CELLS = 4;
/** A decimal mark and two digits. */
const MARK_AND_CENTS = 3;
/** With its space. A single letter between two amounts, as in "2.00 x 1.50", is no label. */
const SHORTEST_LABEL_CELLS = 3;
/** A dash, and the two spaces that squeezing leaves after it. */
const DASH_CELLS = 3;

export function skipSpaces(text: Bytes, from: number, end: number): number {
  return findInRange(text, from, end, Ascii.Space + 1, 0xff);
}

function findSpace(text: Bytes, from: number, end: number): number {
  return findInRange(text, from, end, 0, Ascii.Space);
}

/** How many of these spaces can go. Two stay before a digit where one would read as grouping or as a sign. */
function spareSpaces(text: Bytes, length: number, from: number, end: number): number {
  if (from === 0 || end === length) return end - from;
  const before = byteAt(text, from - 1);
  const parts = (isDigit(before) || before === Ascii.Minus) && isDigit(byteAt(text, end));
  return end - from - (parts ? 2 : 1);
}

function remove(text: Bytes, length: number, from: number, count: number): number {
  copyBytes(text, from, text, from + count, length - from - count);
  return length - count;
}

/** Margins go first, from both sides alike so that centred text stays centred. */
function trimMargins(text: Bytes, length: number, width: number): number {
  const leading = skipSpaces(text, 0, length);
  let end = length;
  while (end > leading && end > width - leading && byteAt(text, end - 1) <= Ascii.Space) end--;
  const excess = length - width;
  const fromLeft = smaller(leading, larger(quotient(excess, 2), excess - (length - end)));
  return remove(text, length - smaller(length - end, excess - fromLeft), 0, fromLeft);
}

/** Removes spaces in place until the row fits or has none to spare. Returns its length. */
export function squeeze(text: Bytes, length: number, width: number): number {
  if (length > width) length = trimMargins(text, length, width);
  let from = findSpace(text, 0, length);
  while (length > width && from < length) {
    const end = skipSpaces(text, from, length);
    const count = end - from > 1 ? smaller(spareSpaces(text, length, from, end), length - width) : 0;
    if (count > 0) length = remove(text, length, from, count);
    from = findSpace(text, end - count, length);
  }
  return length;
}

/** Where the row's amount starts: its last decimal number, or a whole one that ends it. Else `end`. */
export function findAmount(numbers: Bytes, text: Bytes, from: number, end: number): number {
  let amount = end;
  while (from < end) {
    const match = matchPiece(numbers, text, from, end);
    const kind = tokenKind(match);
    if (
      kind === Piece.Decimal ||
      (kind === Piece.WholeNumber && amount === end && skipSpaces(text, tokenEnd(match), end) === end)
    )
      amount = from;
    from = tokenEnd(match);
  }
  return amount;
}

/** Drops what follows `cut`, up to `end`. */
function cutOut(numbers: Bytes, text: Bytes, length: number, cut: number, end: number): number {
  blankNumberAcross(numbers, text, 0, end, cut);
  return remove(text, length, cut, end - cut);
}

/** Two decimals tell an amount from a weight, which is followed by its unit and not by a label. */
function hasTwoDecimals(text: Bytes, from: number, end: number): boolean {
  return end - from > MARK_AND_CENTS && byteAt(text, end - MARK_AND_CENTS) < Ascii.Zero;
}

/** "Paid 100.00 Back 87.50" must not become "Paid 87.50": an amount is dropped together with its label. */
function dropEarlierAmount(numbers: Bytes, text: Bytes, length: number): number {
  const amount = findAmount(numbers, text, 0, length);
  const earlier = findAmount(numbers, text, 0, amount);
  if (amount === length || earlier === amount) return length;
  const label = tokenEnd(matchPiece(numbers, text, earlier, amount)) + 1;
  const isLabel = label + SHORTEST_LABEL_CELLS <= amount && isWithin(byteAt(text, label), Ascii.A, Ascii.Z);
  return isLabel && hasTwoDecimals(text, earlier, label - 1) ? remove(text, length, 0, label) : length;
}

/** Where the amount starts if a lone dash before it is counted, since that may be its sign. */
function withDash(text: Bytes, amount: number): number {
  const dash = amount - DASH_CELLS;
  if (dash < 0 || byteAt(text, dash) !== Ascii.Minus || skipSpaces(text, dash + 1, amount) < amount)
    return amount;
  return dash === 0 || byteAt(text, dash - 1) === Ascii.Space ? dash : amount;
}

/** Shortens a squeezed row in place to exactly `width`. An amount that cannot fit becomes dashes. */
export function shorten(numbers: Bytes, text: Bytes, length: number, width: number): void {
  length = dropEarlierAmount(numbers, text, length);
  if (length <= width) return fillBytes(text, length, width, Ascii.Space);
  const number = findAmount(numbers, text, 0, length);
  if (number === length) return blankNumberAcross(numbers, text, 0, length, width);
  const amount = withDash(text, number);
  const amountEnd = tokenEnd(matchPiece(numbers, text, number, length));
  if (amountEnd - amount > width) return fillBytes(text, 0, width, Ascii.Minus);

  const end = smaller(length, larger(width, smaller(amountEnd + UNIT_CELLS, amount + width)));
  length = cutOut(numbers, text, length, end, length);
  if (length === width) return;
  const head = amount - (length - width);
  // What is left of the words must not run into the amount as a digit or a sign.
  let wordsEnd = larger(head - 1, 0);
  if (wordsEnd > 0 && byteAt(text, wordsEnd - 1) < Ascii.A) wordsEnd--;
  blankNumberAcross(numbers, text, 0, amount, wordsEnd);
  fillBytes(text, wordsEnd, head, Ascii.Space);
  remove(text, length, head, amount - head);
}
