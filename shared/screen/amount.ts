// Finds the amount on a screen, a row at a time: that of the last row with a label, else the last.
import { Ascii, isDigit } from "../base/ascii";
import { larger } from "../base/bounds";
import {
  byteAt,
  copyBytes,
  fillBytes,
  findInRange,
  matchToken,
  setByte,
  tokenEnd,
  tokenKind,
  tokenValue,
  type Bytes,
} from "../base/bytes/index";
import { skipSpaces } from "./fit-row";
import { Currency, Label } from "./lamps";

/** The tokens of the `amounts` grammar. */
export const enum Term {
  Punctuation = 1,
  Word,
  /** As in "0.5 kg": the number before it is no amount. */
  Unit,
  Thanks,
  /** The value of these two is a `Label`. The second is a label only as a row's first word. */
  Label,
  LeadingLabel,
  /** The value is a `Currency`. */
  Currency,
  Minus,
  /** Two numbers with one space between. */
  TwoNumbers,
  /** "1 234.50" is one number where an amount is expected, and elsewhere a count and a price. */
  Spaced,
  /** From here on the value is a `Notation`. A figure is an amount only where one is expected. */
  Figure,
  Amount,
}

/** The decimal mark of a number that has to be tidied, or one of these. */
export const enum Notation {
  /** Digits and grouping only. */
  Whole = 0,
  /** As the display takes it. */
  Plain = 1,
  /** A date, a time, or digits whose marks make no sense. */
  Unreadable = 2,
}

const SYMBOL_CELLS = 3;
const OPENING_BRACKET = 0x28;

export interface Amount {
  /** Equal to `end` while there is none. */
  from: number;
  end: number;
  notation: number;
  negative: boolean;
  currency: Currency;
  label: Label;
}

/** What the painter of a display of digits needs to read a screen. */
export interface AmountPlan {
  /** From cells to what the `amounts` grammar reads. */
  readonly glyphs: Bytes;
  readonly amounts: Bytes;
  readonly sourceCells: number;
}

export interface Finder {
  readonly grammar: Bytes;
  /** The screen, in upper case and without accents. */
  readonly cells: Bytes;
  /** What the words so far say of the next number. */
  label: Label;
  expecting: boolean;
  /** A word will end the label's reach, since it has an amount or stands in the row above. */
  labelSpent: boolean;
  /** Where a number must start to have the last sign, or the last currency, before it. */
  signEnd: number;
  /** How far the last sign reaches over a currency that is not known, as in "-Kč12". */
  signReach: number;
  currencyEnd: number;
  currency: Currency;
  thanks: boolean;
  inRow: Amount;
  found: Amount;
}

function createAmount(): Amount {
  return {
    from: 0,
    end: 0,
    notation: Notation.Whole,
    negative: false,
    currency: Currency.None,
    label: Label.None,
  };
}

export function createFinder(grammar: Bytes, cells: Bytes): Finder {
  return {
    grammar,
    cells,
    label: Label.None,
    expecting: false,
    labelSpent: false,
    signEnd: -1,
    signReach: 0,
    currencyEnd: -1,
    currency: Currency.None,
    thanks: false,
    inRow: createAmount(),
    found: createAmount(),
  };
}

export function resetFinder(finder: Finder): void {
  finder.label = finder.found.label = Label.None;
  finder.found.from = finder.found.end = 0;
  finder.signEnd = finder.currencyEnd = -1;
  finder.thanks = finder.expecting = false;
}

/** True where nothing but a currency is left of the row. */
function endsAmount(finder: Finder, from: number, rowEnd: number): boolean {
  if (from === rowEnd) return true;
  const match = matchToken(finder.grammar, finder.cells, from, rowEnd);
  return tokenKind(match) === Term.Currency && tokenEnd(match) === rowEnd;
}

/** Takes the number `from`..`end` with the signs around it, if it is an amount. Returns where to go on. */
function readNumber(finder: Finder, match: number, from: number, rowEnd: number, alone: boolean): number {
  const cells = finder.cells;
  const end = tokenEnd(match);
  let hasCurrency = finder.currencyEnd === from;
  let currency = hasCurrency ? finder.currency : Currency.None;
  let after = end < rowEnd ? skipSpaces(cells, end, rowEnd) : end;
  let negative = false;
  if (after < rowEnd) {
    const next = matchToken(finder.grammar, cells, after, rowEnd);
    if (tokenKind(next) === Term.Unit) return end;
    if (tokenKind(next) === Term.Currency) {
      if (!hasCurrency) currency = tokenValue(next);
      hasCurrency = true;
      after = tokenEnd(next);
    }
    negative =
      after < rowEnd &&
      byteAt(cells, after) === Ascii.Minus &&
      (after === end || endsAmount(finder, skipSpaces(cells, after + 1, rowEnd), rowEnd));
  }
  if (tokenKind(match) === Term.Figure && !hasCurrency) {
    const expected = finder.expecting || (alone && tokenValue(match) !== Notation.Unreadable);
    if (!expected || (after < rowEnd && !negative)) return end;
  }
  const amount = finder.inRow;
  // "TOTAL 25.09 VAT 4.01": the labelled amount stays.
  if (amount.label !== Label.None && finder.label === Label.None) return end;
  amount.from = from;
  amount.end = end;
  amount.notation = tokenValue(match);
  amount.negative = negative || finder.signEnd === from || byteAt(cells, from) === OPENING_BRACKET;
  amount.currency = currency;
  amount.label = finder.label;
  finder.labelSpent = true;
  finder.expecting = false;
  return negative ? after + 1 : end;
}

function readWord(finder: Finder, kind: Term, value: number, first: boolean): void {
  if (kind === Term.Label || (kind === Term.LeadingLabel && first)) {
    // "Total paid" and "Change due": of two labels the later stage of the sale counts.
    finder.label = finder.expecting && !finder.labelSpent ? larger(finder.label, value) : value;
    finder.expecting = true;
    finder.labelSpent = false;
    return;
  }
  if (kind === Term.Thanks) finder.thanks = true;
  if (finder.labelSpent) finder.label = Label.None;
  finder.expecting = false;
}

/** A label with no amount after it names the one before it, or else one alone in the next row. */
function endRow(finder: Finder): void {
  const amount = finder.inRow;
  if (amount.end > 0) {
    if (amount.label === Label.None && !finder.labelSpent) amount.label = finder.label;
    if (amount.label !== Label.None || finder.found.label === Label.None) {
      finder.inRow = finder.found;
      finder.found = amount;
    }
  }
  if (amount.end > 0 || finder.labelSpent) {
    finder.label = Label.None;
    finder.expecting = false;
  }
  finder.labelSpent = true;
  finder.signEnd = finder.currencyEnd = -1;
}

export function readRow(finder: Finder, rowStart: number, rowEnd: number): void {
  const cells = finder.cells;
  let from = skipSpaces(cells, rowStart, rowEnd);
  let first = true;
  finder.inRow.end = 0;
  finder.inRow.label = Label.None;
  while (from < rowEnd) {
    const match = matchToken(finder.grammar, cells, from, rowEnd);
    const kind = tokenKind(match);
    let end = tokenEnd(match);
    if (kind >= Term.TwoNumbers) {
      const isOne =
        kind > Term.Spaced ||
        (kind === Term.Spaced && (first || finder.expecting || finder.currencyEnd === from));
      end = isOne
        ? readNumber(finder, match, from, rowEnd, first)
        : findInRange(cells, from, end, Ascii.Space, Ascii.Space);
      first = false;
    } else if (kind === Term.Minus) {
      const isHyphen = from > rowStart && byteAt(cells, from - 1) >= Ascii.A;
      finder.signEnd = end;
      finder.signReach = isHyphen || end - from > 1 ? end : end + SYMBOL_CELLS;
    } else if (kind === Term.Currency) {
      finder.signReach = end;
      finder.currencyEnd = end;
      finder.currency = tokenValue(match);
    } else if (kind !== Term.Punctuation) {
      readWord(finder, kind, tokenValue(match), first);
      first = false;
    }
    if (
      kind < Term.Minus &&
      finder.signEnd === from &&
      end <= finder.signReach &&
      byteAt(cells, from) > Ascii.Space
    )
      finder.signEnd = end;
    if (kind === Term.Minus && finder.currencyEnd === from) finder.currencyEnd = end;
    from = end;
  }
  endRow(finder);
}

/** Writes the amount as a display takes it, or dashes if `cells` are too few. Returns the length. */
export function spellAmount(finder: Finder, out: Bytes, cells: number): number {
  const amount = finder.found;
  if (amount.end === 0) return 0;
  let length = amount.negative ? 1 : 0;
  setByte(out, 0, Ascii.Minus);
  if (amount.notation === Notation.Plain) {
    copyBytes(out, length, finder.cells, amount.from, amount.end - amount.from);
    length += amount.end - amount.from;
  } else {
    for (let at = amount.from; at < amount.end; at++) {
      const cell = byteAt(finder.cells, at);
      if (at === amount.from && cell === amount.notation) {
        setByte(out, length, Ascii.Zero);
        length++;
      }
      if (isDigit(cell) || cell === amount.notation) {
        setByte(out, length, isDigit(cell) ? cell : Ascii.Point);
        length++;
      }
    }
  }
  const cellsNeeded = amount.notation === Notation.Whole ? length : length - 1;
  if (cellsNeeded <= cells && amount.notation !== Notation.Unreadable) return length;
  fillBytes(out, 0, cells, Ascii.Minus);
  return cells;
}
