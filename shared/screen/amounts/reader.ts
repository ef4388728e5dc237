// What the reader of amounts knows as it goes through a screen.
import { isDigit, Ascii } from "../../base/ascii";
import { byteAt, createBytes, type Bytes } from "../../base/bytes/index";
import { Label } from "../lamps";
import { matchTerm, Term } from "./tokens";

/** This many spaces set two things apart. */
export const GAP_CELLS = 2;

/** Not even next to the first cell. */
export const NOWHERE = -2;

export const enum Sign {
  None,
  Minus,
  Unclear,
  Unreadable,
}

/** How good a number's claim is to be the screen's amount. */
export const enum Rank {
  None,
  /** A rule says so. */
  Ignored,
  /** A whole number among words. */
  Incidental,
  /** A quantity, a rate, a time or a serial number. */
  Measure,
  Side,
  /** Nothing says that it is money. */
  Bare,
  /** From here on it is an amount. This one has no currency, and not two decimals either. */
  Round,
  Money,
  MoneyApart,
  Price,
  Subtotal,
  Labelled,
  /** Rules rank from here up. */
  Ruled,
}

/** Why a number cannot be trusted. */
export const enum Doubt {
  None,
  /** Another number has as good a claim. */
  Rival,
  /** Its space may part two numbers. */
  Spaced,
  /** Its digits can be read in two ways, or in none. From here on, what stands around them matters. */
  Notation,
  Scale,
  Sign,
  Unreadable,
  Parted,
  Scrolling,
}

/** A number, and what belongs to it. All places are cells of the screen. */
export interface Figure {
  rank: Rank;
  doubt: Doubt;
  /** With its sign, currency and unit. */
  from: number;
  end: number;
  digitsFrom: number;
  digitsEnd: number;
  /** The cell that is its decimal mark, or 0. */
  mark: number;
  negative: boolean;
  currency: Term;
  label: Label;
  /** What its words mean, and where they are: before it, after it or above it. */
  phrase: Term;
  wordsFrom: number;
  wordsEnd: number;
  /** The word that gave them their meaning: "saved" in "Total saved". */
  keyFrom: number;
}

/** @noSelf */
export interface ReaderPlan {
  /** From cells to what the reader reads: upper case, and no accents. */
  readonly glyphs: Bytes;
  readonly grammar: Bytes;
  readonly vocabulary: Bytes;
  /** What a phrase means with one more word: a row for each phrase, a column for each word. */
  readonly phrases: Bytes;
  readonly decimalMark: number;
  readonly sliceTokens: number;
  /** The installer's rules, and what applies them. */
  readonly rules: readonly RowRule[];
  readonly applyRules: ((reader: Reader, figure: Figure) => void) | undefined;
  /** No number of a lower rank is shown. */
  readonly leastRank: Rank;
}

/** The patterns are grammars, each empty if anything will do. */
export interface RowRule {
  /** From 0, or -1 for any. */
  readonly row: number;
  readonly fromColumn: number;
  readonly endColumn: number;
  /** The whole row, or else what stands before and after the amount. */
  readonly whole: Bytes;
  readonly before: Bytes;
  readonly after: Bytes;
  readonly ignores: boolean;
  readonly label: Label;
}

export interface Reader {
  readonly plan: ReaderPlan;
  readonly cells: Bytes;
  /** At the first cell of each phrase, its meaning. Else 0. */
  readonly headings: Bytes;
  columns: number;
  size: number;
  rowStart: number;
  rowEnd: number;
  /** The end of the last token. */
  at: number;
  /** The token that was looked at last, since most are looked at twice. */
  lastAt: number;
  lastToken: number;

  /** The words since the last amount, as in a `Figure`. */
  phrase: Term;
  wordsFrom: number;
  wordsEnd: number;
  keyFrom: number;
  /** A gap has been passed, so the next word starts another phrase. */
  afterGap: boolean;
  /** What a word has said of the next number alone, and where that word is. */
  announced: Term;
  announcedFrom: number;

  /** What stands just before the next number, from `prefixFrom` on. That is -1 if nothing does. */
  prefixFrom: number;
  sign: Sign;
  bracket: Sign;
  currency: Term;
  /** The term of the last token. */
  previous: Term;
  /** Where the last number starts, if nothing that parts numbers has come since. Else -1. */
  joinedFrom: number;
  /** The end of the row's last whole number. */
  wholeEnd: number;
  /** The end of a number that ran over the end of its row. */
  partedEnd: number;

  rowHasAmount: boolean;
  /** The row above has no amount, so its phrases name the numbers below them. */
  underHeadings: boolean;
  /** Of words and numbers, on the whole screen. */
  count: number;
  /** The screen has had an "x 4" or the like. */
  hasQuantity: boolean;
  thanks: boolean;
  /** The last number, which words after it may still name, and the best before it. */
  figure: Figure;
  found: Figure;
}

function createFigure(): Figure {
  return {
    rank: Rank.None,
    doubt: Doubt.None,
    from: 0,
    end: 0,
    digitsFrom: 0,
    digitsEnd: 0,
    mark: 0,
    negative: false,
    currency: Term.Nothing,
    label: Label.None,
    phrase: Term.Nothing,
    wordsFrom: 0,
    wordsEnd: 0,
    keyFrom: 0,
  };
}

/** For screens of at most `cells`. */
export function createReader(plan: ReaderPlan, cells: number): Reader {
  return {
    plan,
    cells: createBytes(cells),
    headings: createBytes(cells),
    columns: 0,
    size: 0,
    rowStart: 0,
    rowEnd: 0,
    at: 0,
    lastAt: -1,
    lastToken: 0,
    phrase: Term.Nothing,
    wordsFrom: 0,
    wordsEnd: 0,
    keyFrom: 0,
    afterGap: false,
    announced: Term.Nothing,
    announcedFrom: 0,
    prefixFrom: -1,
    sign: Sign.None,
    bracket: Sign.None,
    currency: Term.Nothing,
    previous: Term.Nothing,
    joinedFrom: -1,
    wholeEnd: NOWHERE,
    partedEnd: 0,
    rowHasAmount: false,
    underHeadings: false,
    count: 0,
    hasQuantity: false,
    thanks: false,
    figure: createFigure(),
    found: createFigure(),
  };
}

/** Beyond the row there are only spaces. */
export function cellAt(reader: Reader, at: number): number {
  return at >= reader.rowStart && at < reader.rowEnd ? byteAt(reader.cells, at) : Ascii.Space;
}

/** Where the next token starts, or the row ends. */
export function nextAfter(reader: Reader, at: number): number {
  while (at < reader.rowEnd && byteAt(reader.cells, at) === Ascii.Space) at++;
  return at;
}

export function hasDigitAt(reader: Reader, at: number): boolean {
  return isDigit(cellAt(reader, at));
}

/** The token at `at`, which is `Nothing` at the end of the row. */
export function tokenAt(reader: Reader, at: number): number {
  if (at >= reader.rowEnd) return at;
  if (at !== reader.lastAt) {
    reader.lastAt = at;
    reader.lastToken = matchTerm(
      reader.plan.grammar,
      reader.plan.vocabulary,
      reader.cells,
      at,
      reader.rowEnd,
    );
  }
  return reader.lastToken;
}

/** Whether the row's start, a gap or leaders ("....", ". . . ") come just before `at`. */
export function startsColumn(reader: Reader, at: number): boolean {
  const before = cellAt(reader, at - GAP_CELLS);
  return (
    !isDigit(before) &&
    before < Ascii.A &&
    (before === cellAt(reader, at - 1) || before === cellAt(reader, at - 3))
  );
}
