// Goes through a screen, a few tokens at a time.
import { Ascii } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { fillBytes, findInRange, matchOf, tokenEnd, tokenKind, translateBytes } from "../../base/bytes/index";
import type { Bytes } from "../../base/bytes/index";
import { Label } from "../lamps";
import { dropPrefix, readPrefix } from "./affixes";
import { weighFigure } from "./choice";
import { readFigure } from "./figure";
import { endPhrase, readWord, takePhrase } from "./phrase";
import { Doubt, GAP_CELLS, isMoney, NOWHERE, Rank, Sign, type Reader } from "./reader";
import { nextAfter, tokenAt } from "./row";
import { hasMeaning, isLabel, isNumber, isWord, Term } from "./tokens";

export function forgetFound(reader: Reader): void {
  reader.found.rank = Rank.None;
  reader.found.doubt = Doubt.None;
  reader.found.label = Label.None;
  reader.found.value = 0;
}

/** Copies the cells, which may then change. */
export function beginReading(reader: Reader, cells: Bytes, columns: number, rows: number): void {
  reader.columns = reader.rowEnd = columns;
  reader.size = boundedProduct(columns, rows);
  translateBytes(reader.cells, reader.plan.glyphs, cells, 0, reader.size);
  fillBytes(reader.headings, 0, reader.size, Term.Nothing);
  reader.rowStart = reader.at = reader.splitEnd = reader.count = 0;
  reader.lastAt = reader.joinedFrom = -1;
  reader.phrase = reader.announced = reader.previous = Term.Nothing;
  reader.rowHasAmount = reader.underHeadings = reader.hasQuantity = reader.isUnpaid = reader.thanks = false;
  reader.wholeEnd = NOWHERE;
  reader.figure.rank = Rank.None;
  dropPrefix(reader);
  forgetFound(reader);
}

export function isRead(reader: Reader): boolean {
  return reader.rowStart >= reader.size;
}

function readNumber(reader: Reader, match: number, from: number): void {
  if (tokenKind(match) === Term.TwoNumbers)
    match = matchOf(Term.Whole, findInRange(reader.cells, from, reader.rowEnd, Ascii.Space, Ascii.Space));
  if (tokenKind(match) === Term.Product) match = matchOf(Term.Code, tokenEnd(match));
  weighFigure(reader);
  readFigure(reader, match, from);
  reader.count++;
  reader.afterGap = false;
  reader.joinedFrom = reader.figure.from;
  reader.at = reader.figure.end;
}

function readToken(reader: Reader, from: number): void {
  const match = tokenAt(reader, from);
  const term = tokenKind(match);
  if (from > reader.at) reader.joinedFrom = -1;
  if (from >= reader.at + GAP_CELLS) reader.afterGap = true;
  if (isNumber(term)) {
    readNumber(reader, match, from);
    dropPrefix(reader);
  } else {
    reader.at = tokenEnd(match);
    if (!readPrefix(reader, match, from)) {
      // "-$: 12.50" keeps its sign.
      if (term !== Term.Mark) dropPrefix(reader);
      // A word in a script that the adapter lacks comes as question marks.
      const isUnreadWord = term === Term.Unreadable && reader.phrase === Term.Nothing;
      if (isWord(term) || isUnreadWord) readWord(reader, term, from, reader.at);
    }
    if (term === Term.Fill) reader.joinedFrom = -1;
  }
  reader.previous = term;
}

function endRow(reader: Reader): void {
  const figure = reader.figure;
  const found = reader.found;
  // Words after a number name it, if it has no others or if the row reads like "20.00 paid 7.50 change".
  const startsWithAmount = isMoney(found) && found.from >= reader.rowStart && !hasMeaning(found.phrase);
  const labelsFollow = startsWithAmount && (isLabel(reader.phrase) || reader.phrase === Term.Side);
  if ((labelsFollow || !hasMeaning(figure.phrase)) && reader.wordsFrom >= figure.end)
    takePhrase(reader, figure);
  weighFigure(reader);
  endPhrase(reader);
  // A sign at the end of a row may belong to a number in the next.
  const endsInSign = reader.sign !== Sign.None;
  dropPrefix(reader);
  if (endsInSign) reader.sign = Sign.Unclear;
  reader.underHeadings = !reader.rowHasAmount;
  reader.rowHasAmount = false;
  reader.joinedFrom = -1;
  reader.wholeEnd = NOWHERE;
  reader.previous = Term.Nothing;
  reader.at = reader.rowStart = reader.rowEnd;
  reader.rowEnd += reader.columns;
}

/** Does a short slice of work. Returns true if that ended a row. */
export function readSlice(reader: Reader): boolean {
  for (let left = reader.plan.sliceTokens; left > 0; left--) {
    const from = nextAfter(reader, reader.at);
    if (from === reader.rowEnd) {
      endRow(reader);
      return true;
    }
    readToken(reader, from);
  }
  return false;
}
