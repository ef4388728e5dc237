// Splits a row into tokens: a grammar finds numbers and marks, and a vocabulary says what words mean.
import { shiftRight } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import {
  byteAt,
  findInRange,
  matchOf,
  matchToken,
  sizeOf,
  tokenEnd,
  tokenKind,
  type Bytes,
} from "../../base/bytes/index";
import { Currency } from "../lamps";

/** What a token is. Up to `Side`, also what a phrase of several words is. The order is relied on. */
export const enum Term {
  Nothing,
  /** Changes no meaning: "your", "is". */
  Filler,
  /** Any word that is not known. */
  Name,
  /** A name with a label's word in it: "Colgate Total". */
  Mixed,
  /** "Sub" and "net", which make a total a subtotal. */
  Part,
  /** After it, "VAT" no longer makes a total a side figure. */
  Including,
  /** A total if it stands alone, and else a filler. */
  Amount,
  Due,
  Price,
  Subtotal,
  /** Still owed, or the change, or left on a card. */
  Balance,
  Total,
  Paid,
  Change,
  /** Money that the shopper neither owes nor gets: tax, savings, a former price. */
  Side,

  /** The next number is a serial number, unless it looks like money: "Table", "#". */
  Numbering,
  /** The next number is no money: "Qty". */
  Measure,
  /** The numbers that follow are dates and times, unless they have a currency: "Sun", "Dec", "Time". */
  Calendar,
  /** Neither the next number is money, nor the one before: "kg", "%". */
  Unit,
  /** "x", "@", "for": a quantity stands before it, and a rate after it. */
  Times,
  Per,
  Thanks,
  /** "CR", a minus in words. */
  Credit,
  /** Scales the number before it: "85p", "25K". */
  Scale,
  /** A unit after a number, but elsewhere a size or a currency: "L". */
  ShortUnit,
  /** A currency only where one is expected: "R", "CUP". */
  WeakCurrency,
  /** This and the next three are in the order of the `Currency` lamps. */
  Currency,
  Yuan,
  UsDollar,
  HongKongDollar,
  /** It has no decimals. */
  WholeCurrency,
  /** It has three. */
  MilliCurrency,

  /** The rest come from the grammar, since a vocabulary has room for 31 terms. */
  Mark,
  /** Leaders and rules: "....", "----". */
  Fill,
  Dash,
  /** The value is the `Sign` that the pair gives to a number. */
  Opening,
  Closing,
  Unreadable,

  /** Numbers. The value is the decimal mark, or 0. This one is two, with a space between. */
  TwoNumbers,
  /** "3*0.85", which is read as a `Code` is. */
  Product,
  /** A date, a time, a range, or digits whose marks make no sense. */
  Code,
  Whole,
  /** With one decimal, or more than two. */
  Fraction,
  /** "1.250", whose mark may be either kind. */
  Thousands,
  /** A whole number that is written as money is: "1,250,000", "12,-". */
  Round,
  Cents,
  /** What is left of a number that is scrolling. */
  Cut,
}

export function currencyLampOf(term: Term): Currency {
  return term >= Term.Yuan && term <= Term.HongKongDollar ? term - Term.Currency : Currency.None;
}

export function isLetter(cell: number): boolean {
  return cell >= Ascii.A && cell <= Ascii.Z;
}

/**
 * Finds the longest entry that the text starts with and that does not end within a word. Returns 0 if
 * there is none. A vocabulary is a zero and then its entries in order, each followed by its `Term`.
 */
function matchEntry(vocabulary: Bytes, cells: Bytes, from: number, rowEnd: number): number {
  let end = rowEnd;
  while (end > from) {
    // Looks for the last entry that is not after the text. Any that the text starts with, it starts with too.
    let low = 1;
    let high = sizeOf(vocabulary);
    let sharedEnd = from;
    let term = Ascii.Space;
    while (low < high) {
      let entry = shiftRight(low + high, 1);
      while (byteAt(vocabulary, entry - 1) >= Ascii.Space) entry--;
      let at = from;
      let next = entry;
      for (; at < end && byteAt(vocabulary, next) === byteAt(cells, at); at++) next++;
      if (byteAt(vocabulary, next) < (at < end ? byteAt(cells, at) : Ascii.Space)) {
        sharedEnd = at;
        term = byteAt(vocabulary, next);
        low = findInRange(vocabulary, next, high, 0, Ascii.Space - 1) + 1;
      } else high = entry;
    }
    end = sharedEnd;
    while (end > from && end < rowEnd && isLetter(byteAt(cells, end - 1)) && isLetter(byteAt(cells, end)))
      end--;
    if (end === sharedEnd && term < Ascii.Space) return matchOf(term, end);
  }
  return 0;
}

/** A word takes the point that abbreviates it, so that "Bs.25" is 25. */
export function matchTerm(
  grammar: Bytes,
  vocabulary: Bytes,
  cells: Bytes,
  from: number,
  rowEnd: number,
): number {
  let match = matchToken(grammar, cells, from, rowEnd);
  if (tokenKind(match) > Term.Mark) return match;
  const entry = matchEntry(vocabulary, cells, from, rowEnd);
  if (entry > 0) match = entry;
  const end = tokenEnd(match);
  const last = byteAt(cells, end - 1);
  const hasPoint = end < rowEnd && byteAt(cells, end) === Ascii.Point;
  const hasLeaders = end + 1 < rowEnd && byteAt(cells, end + 1) === Ascii.Point;
  return hasPoint && !hasLeaders && (isLetter(last) || last === Ascii.Slash) ? match + 1 : match;
}
