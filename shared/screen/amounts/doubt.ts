// Finds what speaks against a number's digits and its sign.
import { Ascii } from "../../base/ascii";
import { findInRange, matchToken, tokenEnd, tokenKind } from "../../base/bytes/index";
import { Doubt, Sign, type Figure, type Reader } from "./reader";
import { cellAt, hasDigitAt } from "./row";
import { isLabel, Term } from "./tokens";

function digitsInclude(reader: Reader, figure: Figure, cell: number): boolean {
  return findInRange(reader.cells, figure.digitsFrom, figure.digitsEnd, cell, cell) < figure.digitsEnd;
}

/** Whether the number may go on in the next row, or came from the row above. */
function isSplit(reader: Reader, figure: Figure): boolean {
  if (figure.digitsFrom < reader.splitEnd) return true;
  if (figure.form === Term.Code || figure.digitsEnd + 1 < reader.rowEnd) return false;
  const across = matchToken(reader.plan.grammar, reader.cells, figure.digitsFrom, reader.size);
  if (tokenEnd(across) <= reader.rowEnd || tokenKind(across) === Term.TwoNumbers) return false;
  // An amount that has its cents is whole, unless it and the next row make another: "1,23" and "4.50".
  if (figure.form === Term.Cents && tokenKind(across) !== Term.Cents) return false;
  reader.splitEnd = tokenEnd(across);
  return true;
}

/** The number may be the cents of "12 50", "12 € 50" or "Total.99", or the count in "(3)". */
function mayBeNoWholeAmount(reader: Reader, figure: Figure): boolean {
  if (figure.from === reader.wholeEnd + 1) return true;
  const followsPoint = cellAt(reader, figure.digitsFrom - 1) === Ascii.Point;
  const isInBrackets = cellAt(reader, figure.from) === Ascii.LeftParenthesis;
  return figure.currency === Term.Nothing && (followsPoint || isInBrackets);
}

/** "2 125.00" may be a count and a price, and "PS5 499,00" a name and a price. */
function mayBeTwoNumbers(reader: Reader, figure: Figure): boolean {
  if (isLabel(figure.phrase) || !digitsInclude(reader, figure, Ascii.Space)) return false;
  const hasPrefix = figure.from < figure.digitsFrom;
  if (hasPrefix && figure.currency !== Term.Nothing) return figure.currency === Term.WeakCurrency;
  // Most countries that group digits with spaces have a decimal comma.
  return figure.mark === Ascii.Point || !figure.startsColumn;
}

/** The figure's suffixes must have been read. */
export function doubtOf(reader: Reader, figure: Figure): Doubt {
  if (figure.form === Term.Cut) return Doubt.Moving;
  if (isSplit(reader, figure)) return Doubt.Split;
  const hasHole = !reader.hasLostSpace && digitsInclude(reader, figure, Ascii.Question);
  const runsOn = figure.end > figure.digitsEnd && hasDigitAt(reader, figure.end);
  if (hasHole || runsOn || reader.sign === Sign.Unreadable || reader.joinedFrom >= 0) return Doubt.Unreadable;
  if (reader.sign === Sign.Unclear || reader.bracket !== Sign.None) return Doubt.Sign;
  if (figure.doubt !== Doubt.None) return figure.doubt;
  const isFragment = figure.form === Term.Whole && mayBeNoWholeAmount(reader, figure);
  if (figure.form === Term.Code || isFragment) return Doubt.Notation;
  return mayBeTwoNumbers(reader, figure) ? Doubt.Spaced : Doubt.None;
}
