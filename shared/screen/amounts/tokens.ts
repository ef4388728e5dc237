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
} from "../../base/bytes/index";
import type { Bytes } from "../../base/bytes/index";
import { Currency } from "../lamps";

/** What a token is. Up to `Side`, also what a phrase of several words is. The functions below name its ranges. */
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
  /** The numbers on both sides of it are no money: "kg", "%". */
  Unit,
  /** "x", "@": a quantity stands before it, and a rate after it. */
  Times,
  /** "for", "to": the same between two numbers, and a filler elsewhere. */
  Joiner,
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
  /** A currency that has no decimals. */
  WholeCurrency,
  /** A currency that has three decimals. */
  MilliCurrency,

  /** The rest come from the grammar, since a vocabulary has room for 32 terms. */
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
  /** What is left of a number that is scrolling or opening. */
  Cut,
}

export interface Lexicon {
  readonly grammar: Bytes;
  readonly vocabulary: Bytes;
}

export function isWord(term: Term): boolean {
  return term < Term.Mark;
}

export function isNumber(term: Term): boolean {
  return term >= Term.TwoNumbers;
}

/** A `WeakCurrency` is not certain. */
export function isCurrency(term: Term): boolean {
  return term >= Term.Currency && isWord(term);
}

/** Whether a phrase says anything about a number. */
export function hasMeaning(phrase: Term): boolean {
  return phrase > Term.Filler;
}

export function isLabel(phrase: Term): boolean {
  return phrase >= Term.Price && phrase <= Term.Change;
}

/** Whether the word says something of the next number alone, as "Qty" does. */
export function announces(term: Term): boolean {
  return term >= Term.Numbering && term <= Term.Times;
}

export function currencyLampOf(term: Term): Currency {
  return term >= Term.Yuan && term <= Term.HongKongDollar ? term - Term.Currency : Currency.None;
}

export function isLetter(cell: number): boolean {
  return cell >= Ascii.A && cell <= Ascii.Z;
}

/**
 * Finds the longest entry that the text starts with and that does not end within a word. Returns 0 if
 * there is none. A vocabulary is a zero and then its entries in order, each followed by its `Term` less 1.
 */
function matchEntry(vocabulary: Bytes, cells: Bytes, from: number, rowEnd: number): number {
  let end = rowEnd;
  while (end > from) {
    // Finds the last entry that does not sort after the text. Every entry that fits is a prefix of that one.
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
    if (end === sharedEnd && term < Ascii.Space) return matchOf(term + 1, end);
  }
  return 0;
}

/** A word takes the point that abbreviates it, so that "Bs.25" is 25. */
export function matchTerm(lexicon: Lexicon, cells: Bytes, from: number, rowEnd: number): number {
  let match = matchToken(lexicon.grammar, cells, from, rowEnd);
  if (!isWord(tokenKind(match)) && tokenKind(match) !== Term.Mark) return match;
  const entry = matchEntry(lexicon.vocabulary, cells, from, rowEnd);
  if (entry > 0) match = entry;
  const end = tokenEnd(match);
  const last = byteAt(cells, end - 1);
  const hasPoint = end < rowEnd && byteAt(cells, end) === Ascii.Point;
  const hasLeaders = end + 1 < rowEnd && byteAt(cells, end + 1) === Ascii.Point;
  return hasPoint && !hasLeaders && (isLetter(last) || last === Ascii.Slash) ? match + 1 : match;
}
