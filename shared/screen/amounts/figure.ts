// Reads one number, and judges whether it is money.
import { Ascii } from "../../base/ascii";
import { tokenEnd, tokenKind, tokenValue } from "../../base/bytes/index";
import { LONGEST_COUNT, LONGEST_TAX_FLAG, readSuffixes } from "./affixes";
import { doubtOf } from "./doubt";
import { endPhrase, extendPhrase, readWord, takeHeading, takePhrase } from "./phrase";
import { Doubt, Rank, type Figure, type Reader, Sign } from "./reader";
import { cellAt, hasDigitFrom, nextAfter, startsColumn, tokenAt } from "./row";
import { announces, hasMeaning, isCurrency, isLabel, isLetter, Term } from "./tokens";

/** Decides by the currency, or else by the setting, whether the mark in "1.250" is a decimal mark. */
function settleThousands(reader: Reader, figure: Figure): void {
  figure.form = Term.Fraction;
  if (figure.mark === reader.plan.decimalMark && figure.currency !== Term.WholeCurrency) return;
  if (figure.currency === Term.MilliCurrency) figure.doubt = Doubt.Notation;
  figure.mark = 0;
  figure.form = Term.Round;
}

/** Whether a whole number is all that its label names. In "Total 3 apples" and "Total 3  18.40" it is not. */
function endsPhrase(reader: Reader, figure: Figure): boolean {
  const next = nextAfter(reader, figure.end);
  const match = tokenAt(reader, next);
  const term = tokenKind(match);
  const isFlag = tokenEnd(match) <= next + LONGEST_TAX_FLAG && figure.end > figure.from + LONGEST_COUNT;
  if ((term === Term.Mark || isFlag) && nextAfter(reader, tokenEnd(match)) === reader.rowEnd) return true;
  if (term === Term.Nothing || term === Term.Thanks || figure.wordsFrom < reader.rowStart) return true;
  // "Cash 5000 Change 750" has another label with a number of its own, and "Total 125 points" has not.
  const namesNumber = term >= Term.Amount && term <= Term.Measure;
  return namesNumber && hasDigitFrom(reader, next);
}

/** A word for a time or a measure may also name a product, if a price stands apart from it: "Jam", "Beef stock". */
function mayNameProduct(reader: Reader, figure: Figure): boolean {
  if (figure.form !== Term.Cents || !figure.startsColumn) return false;
  if (reader.previous === Term.Calendar) return figure.currency === Term.Nothing;
  return reader.announced === Term.Measure && reader.phrase === Term.Name;
}

/** Whether the word before the number says that it is no money. */
function isAnnounced(figure: Figure, announced: Term): boolean {
  // "1 x      2.75" has a sum, and "2 x 0.85" a rate.
  if (announced === Term.Times) return !figure.startsColumn;
  if (announced === Term.Measure) return true;
  if (announced === Term.Nothing || figure.currency !== Term.Nothing) return false;
  const looksLikeMoney = figure.form >= Term.Round && figure.startsColumn;
  return announced === Term.Calendar || !looksLikeMoney;
}

/** The rank that a number has by its looks, whatever its words. */
function rankByLooks(reader: Reader, figure: Figure): Rank {
  const form = figure.form;
  const after = figure.end + 1;
  const hasWordAfter = isLetter(cellAt(reader, after)) && isLetter(cellAt(reader, after + LONGEST_TAX_FLAG));
  const isApart = figure.startsColumn && !hasWordAfter;
  // The E in "102 E" is a currency, but that in "E102" starts a name.
  const hasCurrency =
    isCurrency(figure.currency) || (figure.currency !== Term.Nothing && figure.end > figure.digitsEnd);
  const mayBeName = form === Term.Whole && !hasCurrency && figure.currency !== Term.Nothing;
  if (form === Term.Code || mayBeName) return isLabel(figure.phrase) ? Rank.Bare : Rank.Incidental;
  const hasCents = form === Term.Cents || form === Term.Cut;
  // The number in "Parking 1.50 hours" is part of a text.
  if (hasCents && !hasCurrency && hasWordAfter && !figure.startsColumn) return Rank.Bare;
  if (hasCents || hasCurrency) return isApart || figure.end === reader.rowEnd ? Rank.MoneyApart : Rank.Money;
  const hasOneDecimal = cellAt(reader, figure.digitsEnd - 2) === figure.mark;
  if (form === Term.Round || (isApart && hasOneDecimal)) return Rank.Round;
  return form === Term.Fraction || endsPhrase(reader, figure) ? Rank.Bare : Rank.Incidental;
}

/** Gives the figure its own words, or else those above it. Returns what they announce. */
function takeWords(reader: Reader, figure: Figure): Term {
  takePhrase(reader, figure);
  if (hasMeaning(figure.phrase)) return reader.announced;
  // A number that follows a date is the time.
  if (reader.previous === Term.Code) return Term.Measure;
  if (reader.announced !== Term.Nothing || !reader.underHeadings) return reader.announced;
  takeHeading(reader, figure);
  const heading = figure.phrase;
  if (!announces(heading)) return Term.Nothing;
  figure.phrase = Term.Name;
  return heading;
}

/** "B12" is a name, and "****1234" is a card's number. */
function isInName(reader: Reader, figure: Figure): boolean {
  const before = cellAt(reader, figure.from - 1);
  if (before === Ascii.Star) return figure.form === Term.Whole;
  return figure.form !== Term.Cut && reader.previous === Term.Name && isLetter(before);
}

/** Whether the words so far have had their amount. After "Eggs 12", "CASH 1" or "Total (3)" it may be still to come. */
function spendsWords(reader: Reader, figure: Figure): boolean {
  if (figure.rank !== Rank.Bare) return figure.rank > Rank.Bare;
  return reader.phrase !== Term.Name && figure.doubt === Doubt.None && figure.end > figure.from + 1;
}

/** Reads the number at `from` into `reader.figure`. */
export function readFigure(reader: Reader, match: number, from: number): void {
  const figure = reader.figure;
  figure.doubt = Doubt.None;
  figure.from =
    reader.joinedFrom >= 0 ? reader.joinedFrom : reader.prefixFrom >= 0 ? reader.prefixFrom : from;
  figure.startsColumn = startsColumn(reader, figure.from);
  figure.digitsFrom = from;
  figure.end = figure.digitsEnd = tokenEnd(match);
  figure.form = tokenKind(match);
  figure.mark = tokenValue(match);
  const announced = takeWords(reader, figure);
  readSuffixes(reader, figure);
  figure.currency = reader.currency;
  figure.negative = reader.sign === Sign.Minus;
  if (figure.form === Term.Thousands) settleThousands(reader, figure);
  figure.doubt = doubtOf(reader, figure);
  if (figure.rank === Rank.Measure) {
    figure.keyFrom = figure.wordsFrom;
    // "Total 20% VAT" includes the tax, and "Total 75ml" is a product.
    if (isLabel(reader.phrase) && figure.end > figure.digitsEnd) {
      if (cellAt(reader, figure.end - 1) === Ascii.Percent) extendPhrase(reader, Term.Including, from);
      else if (isLetter(cellAt(reader, figure.digitsEnd))) readWord(reader, Term.Name, from, figure.end);
    }
  } else if (mayNameProduct(reader, figure)) {
    figure.rank = Rank.MoneyApart;
    figure.doubt = Doubt.Word;
  } else if (isAnnounced(figure, announced)) {
    figure.rank = Rank.Measure;
    if (reader.announced !== Term.Nothing) {
      figure.keyFrom = reader.announcedFrom;
      figure.wordsEnd = figure.from;
    }
  } else figure.rank = isInName(reader, figure) ? Rank.Incidental : rankByLooks(reader, figure);
  if (figure.form === Term.Whole) reader.wholeEnd = figure.digitsEnd;
  if (announced === Term.Times) reader.hasQuantity = true;
  // A time may follow "Dec 20", but "Capri Sun 200ml" has a price.
  if (announced !== Term.Calendar || figure.end > figure.digitsEnd) reader.announced = Term.Nothing;
  if (spendsWords(reader, figure)) {
    reader.rowHasAmount = true;
    endPhrase(reader);
  }
}
