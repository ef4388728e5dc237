// Reads one number, and judges whether it is money.
import { Ascii } from "../../base/ascii";
import { findInRange, tokenEnd, tokenKind, tokenValue } from "../../base/bytes/index";
import { COUNT_CELLS, FLAG_CELLS, readSuffixes } from "./affixes";
import { doubtOf } from "./doubt";
import { endPhrase, extendPhrase, isLabel, readWord, takeHeading, takePhrase } from "./phrase";
import {
  cellAt,
  Doubt,
  nextAfter,
  tokenAt,
  Rank,
  Sign,
  startsColumn,
  type Figure,
  type Reader,
} from "./reader";
import { isLetter, Term } from "./tokens";

/** "1.250" is settled by its currency, or else by the setting. Returns what it turns out to be. */
function settleThousands(reader: Reader, figure: Figure): Term {
  if (figure.mark === reader.plan.decimalMark && figure.currency !== Term.WholeCurrency) return Term.Fraction;
  if (figure.currency === Term.MilliCurrency) figure.doubt = Doubt.Notation;
  figure.mark = 0;
  return Term.Round;
}

/** Whether a whole number is all that its label names. In "Total 3 apples" and "Total 3  18.40" it is not. */
function endsPhrase(reader: Reader, figure: Figure): boolean {
  const next = nextAfter(reader, figure.end);
  const match = tokenAt(reader, next);
  const term = tokenKind(match);
  const isFlag = tokenEnd(match) <= next + FLAG_CELLS && figure.end > figure.from + COUNT_CELLS;
  if ((term === Term.Mark || isFlag) && nextAfter(reader, tokenEnd(match)) === reader.rowEnd) return true;
  if (figure.wordsFrom < reader.rowStart && next > figure.end + 1) return true;
  // "Cash 5000 Change 750" has another label with a number of its own, and "Total 125 points" has not.
  const hasMore = findInRange(reader.cells, next, reader.rowEnd, Ascii.Zero, Ascii.Nine) < reader.rowEnd;
  return (
    term === Term.Nothing || term === Term.Thanks || (hasMore && term >= Term.Amount && term <= Term.Measure)
  );
}

function isAnnounced(reader: Reader, figure: Figure, form: Term, announced: Term): boolean {
  const isApart = startsColumn(reader, figure.from);
  // "1 x      2.75" has a sum, and "2 x 0.85" a rate.
  if (announced === Term.Times) return !isApart || nextAfter(reader, figure.end + 2) < reader.rowEnd;
  if (announced === Term.Measure) return true;
  if (announced === Term.Nothing || figure.currency !== Term.Nothing) return false;
  return announced === Term.Calendar || form < Term.Round || !(isApart || isLabel(figure.phrase));
}

/** The rank that a number has by its looks, whatever its words. */
function rankByLooks(reader: Reader, figure: Figure, form: Term): Rank {
  const hasWordAfter =
    isLetter(cellAt(reader, figure.end + 1)) && isLetter(cellAt(reader, figure.end + 1 + FLAG_CELLS));
  const isFirst = startsColumn(reader, figure.from);
  const isApart = isFirst && !hasWordAfter;
  // "E102" is a name.
  const hasCurrency =
    figure.currency > Term.WeakCurrency ||
    (figure.currency !== Term.Nothing && figure.end > figure.digitsEnd);
  if (form === Term.Code || (form === Term.Whole && !hasCurrency && figure.currency !== Term.Nothing))
    return isLabel(figure.phrase) ? Rank.Bare : Rank.Incidental;
  // "Parking 1.50 hours".
  if (form === Term.Cents && !hasCurrency && hasWordAfter && !isFirst) return Rank.Bare;
  if (form >= Term.Cents || hasCurrency)
    return isApart || figure.end === reader.rowEnd ? Rank.MoneyApart : Rank.Money;
  const hasOneDecimal = cellAt(reader, figure.digitsEnd - 2) === figure.mark;
  if (form === Term.Round || (isApart && hasOneDecimal)) return Rank.Round;
  return form === Term.Fraction || figure.doubt === Doubt.Scale || endsPhrase(reader, figure)
    ? Rank.Bare
    : Rank.Incidental;
}

function beginFigure(reader: Reader, figure: Figure, match: number, from: number): void {
  figure.doubt = Doubt.None;
  figure.from =
    reader.joinedFrom >= 0 ? reader.joinedFrom : reader.prefixFrom >= 0 ? reader.prefixFrom : from;
  figure.digitsFrom = from;
  figure.end = figure.digitsEnd = tokenEnd(match);
  figure.mark = tokenValue(match);
}

/** Gives the figure its own words, or else those above it. Returns what they announce. */
function takeWords(reader: Reader, figure: Figure): Term {
  takePhrase(reader, figure);
  // The time that follows a date.
  if (figure.phrase <= Term.Filler && reader.previous === Term.Code) return Term.Measure;
  if (figure.phrase > Term.Filler || reader.announced !== Term.Nothing || !reader.underHeadings)
    return reader.announced;
  takeHeading(reader, figure);
  const heading = figure.phrase;
  if (heading <= Term.Side) return Term.Nothing;
  figure.phrase = Term.Name;
  return heading;
}

/** "B12" is a name, and "****1234" a card. */
function isInName(reader: Reader, figure: Figure, form: Term): boolean {
  const before = cellAt(reader, figure.from - 1);
  if (before === Ascii.Star) return form === Term.Whole;
  return (
    form !== Term.Cut &&
    reader.previous === Term.Name &&
    figure.from === figure.digitsFrom &&
    isLetter(before)
  );
}

/** Whether the words so far are spent. After "Eggs 12", "CASH 1" or "Total (3)" their amount may be still to come. */
function spendsWords(reader: Reader, figure: Figure): boolean {
  if (figure.rank !== Rank.Bare) return figure.rank > Rank.Bare;
  const mayBeCount = figure.end === figure.from + 1 && !startsColumn(reader, figure.from);
  return reader.phrase !== Term.Name && figure.doubt === Doubt.None && !mayBeCount;
}

/** Reads the number at `from` into `reader.figure`. */
export function readFigure(reader: Reader, match: number, from: number): void {
  const figure = reader.figure;
  let form = tokenKind(match);
  beginFigure(reader, figure, match, from);
  const announced = takeWords(reader, figure);
  readSuffixes(reader, figure, form);
  figure.currency = reader.currency;
  figure.negative = reader.sign === Sign.Minus;
  if (form === Term.Thousands) form = settleThousands(reader, figure);
  figure.doubt = doubtOf(reader, figure, form);
  if (figure.rank === Rank.Measure) {
    figure.keyFrom = figure.wordsFrom;
    // "Total 20% VAT" includes the tax, and "Total 75ml" is a product.
    if (isLabel(reader.phrase) && figure.end > figure.digitsEnd) {
      if (cellAt(reader, figure.end - 1) === Ascii.Percent) extendPhrase(reader, Term.Including, from);
      else if (isLetter(cellAt(reader, figure.digitsEnd))) readWord(reader, Term.Name, from, figure.end);
    }
  } else if (isAnnounced(reader, figure, form, announced)) {
    figure.rank = Rank.Measure;
    if (reader.announced !== Term.Nothing) {
      figure.keyFrom = reader.announcedFrom;
      figure.wordsEnd = figure.from;
    }
  } else figure.rank = isInName(reader, figure, form) ? Rank.Incidental : rankByLooks(reader, figure, form);
  if (form === Term.Whole) reader.wholeEnd = figure.digitsEnd;
  if (announced === Term.Times) reader.hasQuantity = true;
  // A time may follow "Dec 20", but "Capri Sun 200ml" has a price.
  if (announced !== Term.Calendar || figure.end > figure.digitsEnd) reader.announced = Term.Nothing;
  if (spendsWords(reader, figure)) {
    reader.rowHasAmount = true;
    endPhrase(reader);
  }
}
