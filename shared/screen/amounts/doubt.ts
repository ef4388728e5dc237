// Finds what speaks against a number's digits and its sign.
import { Ascii } from "../../base/ascii";
import { findInRange, matchToken, tokenEnd, tokenKind } from "../../base/bytes/index";
import { isLabel } from "./phrase";
import { cellAt, Doubt, Sign, startsColumn, tokenAt, type Figure, type Reader } from "./reader";
import { Term } from "./tokens";

const CENTS_CELLS = 2;

/** Whether the number may go on in the next row, or came from the last. */
function isParted(reader: Reader, figure: Figure, form: Term): boolean {
  if (figure.digitsFrom < reader.partedEnd) return true;
  if (form === Term.Code || figure.digitsEnd + 1 < reader.rowEnd) return false;
  const across = matchToken(reader.plan.grammar, reader.cells, figure.digitsFrom, reader.size);
  if (tokenEnd(across) <= reader.rowEnd || tokenKind(across) === Term.TwoNumbers) return false;
  // An amount that has its cents is whole, unless it and the next row make another: "1,23" and "4.50".
  if (form === Term.Cents && tokenKind(across) !== Term.Cents) return false;
  reader.partedEnd = tokenEnd(across);
  return true;
}

/** The cents of "12 50", "12 € 50" and "Total.99", or the count in "(3)". */
function mayBeNoWholeAmount(reader: Reader, figure: Figure): boolean {
  if (figure.from === reader.wholeEnd + 1) return true;
  if (figure.currency !== Term.Nothing) return false;
  const followsPoint = cellAt(reader, figure.digitsFrom - 1) === Ascii.Point;
  return (
    (followsPoint && figure.digitsEnd <= figure.digitsFrom + CENTS_CELLS) ||
    cellAt(reader, figure.from) === Ascii.LeftParenthesis
  );
}

/** "2 125.00" may be a count and a price, and "PS5 499,00" a name and one. */
function mayBeTwoNumbers(reader: Reader, figure: Figure): boolean {
  const end = figure.digitsEnd;
  if (
    isLabel(figure.phrase) ||
    findInRange(reader.cells, figure.digitsFrom, end, Ascii.Space, Ascii.Space) === end
  )
    return false;
  const hasPrefix = figure.from < figure.digitsFrom;
  if (hasPrefix && figure.currency !== Term.Nothing) return figure.currency === Term.WeakCurrency;
  // Those who group with spaces mostly have a decimal comma.
  return (figure.mark === Ascii.Point && !hasPrefix) || !startsColumn(reader, figure.from);
}

/** For a figure whose suffixes have been read. */
export function doubtOf(reader: Reader, figure: Figure, form: Term): Doubt {
  if (form === Term.Cut) return Doubt.Scrolling;
  if (isParted(reader, figure, form)) return Doubt.Parted;
  const runsOn = figure.end > figure.digitsEnd && tokenKind(tokenAt(reader, figure.end)) >= Term.TwoNumbers;
  if (reader.sign === Sign.Unreadable || reader.joinedFrom >= 0 || runsOn) return Doubt.Unreadable;
  if (reader.sign === Sign.Unclear || reader.bracket !== Sign.None) return Doubt.Sign;
  if (figure.doubt !== Doubt.None) return figure.doubt;
  if (form === Term.Code || (form === Term.Whole && mayBeNoWholeAmount(reader, figure)))
    return Doubt.Notation;
  return mayBeTwoNumbers(reader, figure) ? Doubt.Spaced : Doubt.None;
}
