// Reads what stands around a number: its sign, its currency and its unit.
import { Ascii } from "../../base/ascii";
import { larger } from "../../base/bounds";
import { tokenEnd, tokenKind, tokenValue } from "../../base/bytes/index";
import { Doubt, Rank, Sign, type Figure, type Reader } from "./reader";
import { cellAt, hasDigitAt, hasDigitFrom, nextAfter, startsColumn, termAt, tokenAt } from "./row";
import { hasMeaning, isCurrency, isLabel, isLetter, isWord, Term } from "./tokens";

/** The longest code of a currency, such as the PLN in "-PLN 1,00". */
const LONGEST_CURRENCY = 3;
/** The longest tax flag after a price, such as the A in "1.29 A". */
export const LONGEST_TAX_FLAG = 2;
/** The most digits that a count of items has. In "Total 1280 Items 3", the count is therefore the 3. */
export const LONGEST_COUNT = 2;

export function dropPrefix(reader: Reader): void {
  reader.prefixFrom = -1;
  reader.sign = reader.bracket = Sign.None;
  reader.currency = Term.Nothing;
  reader.hasLostSpace = false;
}

function signOfDash(reader: Reader, at: number, end: number): Sign {
  const spaces = nextAfter(reader, end) - end;
  const before = cellAt(reader, at - 1);
  if (reader.currency !== Term.Nothing) return spaces === 0 ? Sign.Minus : Sign.Unclear;
  // The dash in "Tea-1.80" or "--1.80" may be a minus. That in "TOTAL:- 120" is punctuation.
  if (end > at + 1 || isLetter(before) || before === Ascii.Colon)
    return spaces > 0 ? Sign.None : Sign.Unclear;
  if (spaces !== 1) return spaces === 0 ? Sign.Minus : Sign.Unclear;
  // The dash in "Tea - 1.80" is punctuation too, but not that in "Tea     - 1.80".
  return startsColumn(reader, at) ? Sign.Minus : Sign.None;
}

/** Whether a short word that is no certain currency stands where only a currency would, as in "Total R 125". */
function passesForCurrency(reader: Reader, term: Term, from: number, end: number): boolean {
  if (!isLabel(reader.phrase) && reader.sign !== Sign.Minus && !startsColumn(reader, from)) return false;
  if (term === Term.Name || term === Term.Scale)
    return end - from <= LONGEST_CURRENCY && termAt(reader, end) === Term.Cents;
  const next = nextAfter(reader, end);
  const isBeforeNumber = hasDigitAt(reader, next) || cellAt(reader, next) === Ascii.Minus;
  return isBeforeNumber && (term === Term.WeakCurrency || term === Term.ShortUnit);
}

/** Takes the token if it may belong to a number that follows. */
export function readPrefix(reader: Reader, match: number, from: number): boolean {
  const term = tokenKind(match);
  const end = tokenEnd(match);
  const isShortWord = isWord(term) && (end - from <= LONGEST_CURRENCY || isLabel(reader.phrase));
  if (term === Term.Dash) {
    const sign = signOfDash(reader, from, end);
    if (sign === Sign.None) return false;
    reader.sign = larger(reader.sign, sign);
  } else if (term === Term.Unreadable && cellAt(reader, end) !== Ascii.Space) {
    // Java sends a question mark for the no-break space in "R$ 41,90".
    const touchesCurrency = isCurrency(reader.previous) && cellAt(reader, from - 1) !== Ascii.Space;
    if (touchesCurrency && end === from + 1) reader.hasLostSpace = true;
    else reader.sign = Sign.Unreadable;
  } else if (term === Term.Opening) reader.bracket = tokenValue(match);
  else if (isCurrency(term)) reader.currency = term;
  else if (passesForCurrency(reader, term, from, end)) reader.currency = Term.WeakCurrency;
  // "-Egg 0.50" is a choice on a menu, or a refund in a currency that is not known.
  else if (term === Term.Credit || (reader.sign === Sign.Minus && isShortWord)) reader.sign = Sign.Unclear;
  else return false;
  if (reader.prefixFrom < 0) reader.prefixFrom = from;
  return true;
}

/** Whether a number starts here, perhaps behind a sign or a currency. */
function leadsToDigit(reader: Reader, at: number): boolean {
  at = nextAfter(reader, at);
  return hasDigitAt(reader, at) || hasDigitAt(reader, nextAfter(reader, tokenEnd(tokenAt(reader, at))));
}

/** What a dash at `at` does to the number that ends at `end`. */
function signOfTrailingDash(reader: Reader, end: number, at: number): Sign {
  const next = nextAfter(reader, at + 1);
  if (leadsToDigit(reader, next)) return at === end ? Sign.Unclear : Sign.None;
  if (next === reader.rowEnd || isCurrency(termAt(reader, next)))
    return at > end + 1 ? Sign.Unclear : Sign.Minus;
  const isBeforeFlag = tokenEnd(tokenAt(reader, next)) - next <= LONGEST_TAX_FLAG;
  if (at === end) return isBeforeFlag || next > at + 1 ? Sign.Minus : Sign.Unclear;
  return isBeforeFlag ? Sign.Unclear : Sign.None;
}

/** Two signs on one number leave its sign unclear. Returns whether there is a sign to add. */
function addSign(reader: Reader, sign: Sign): boolean {
  if (sign !== Sign.None) reader.sign = reader.sign === Sign.None ? sign : larger(reader.sign, Sign.Unclear);
  return sign !== Sign.None;
}

/** Java sends a question mark for the no-break space in "8,40 €". A value marks "??" that ends in the currency. */
function standsForSpace(reader: Reader, from: number, end: number): boolean {
  if (end > from + 1) return tokenValue(tokenAt(reader, from)) > 0;
  return isCurrency(termAt(reader, end)) || termAt(reader, end) === Term.WeakCurrency;
}

function isUnit(reader: Reader, figure: Figure, term: Term, from: number, end: number): boolean {
  const isPrice = figure.form === Term.Cents;
  // "3x Cola" and "0.35 x" are quantities, but the X in "Milk 1.29 X" is a tax flag.
  if (term === Term.Times)
    return !isPrice || !hasMeaning(figure.phrase) || figure.wordsFrom < reader.rowStart;
  if (term === Term.Measure) return figure.end <= figure.from + LONGEST_COUNT;
  if (term === Term.Name) return from === figure.end && (!isPrice || end - from > LONGEST_TAX_FLAG);
  return (
    term === Term.Unit || term === Term.ShortUnit || term === Term.Per || cellAt(reader, from) === Ascii.Slash
  );
}

/** Takes the token from `from` up to `end` if it belongs to the number before it. */
function takesSuffix(reader: Reader, figure: Figure, term: Term, from: number, end: number): boolean {
  const touches = from === figure.end;
  const isPrice = figure.form === Term.Cents;
  if (term === Term.Dash) return addSign(reader, signOfTrailingDash(reader, figure.end, from));
  if (term === Term.Credit) return addSign(reader, Sign.Minus);
  // The word may say that the amount is owed to the shopper: "12.50 refund".
  if (term === Term.Side && !hasDigitFrom(reader, end)) return addSign(reader, Sign.Unclear);
  if (from > figure.end + 1) return false;
  const isExpected = isLabel(figure.phrase) || figure.startsColumn;
  const mayBeCurrency =
    term === Term.WeakCurrency || (term === Term.ShortUnit && isPrice && isLabel(figure.phrase));
  if (term === Term.Opening && termAt(reader, end) === Term.Credit) reader.bracket = Sign.Unclear;
  else if (term === Term.Closing && addSign(reader, reader.bracket)) reader.bracket = Sign.None;
  else if (term === Term.Scale && !isPrice) figure.doubt = Doubt.Scale;
  else if (term === Term.Unreadable) {
    if (standsForSpace(reader, from, end)) reader.hasLostSpace = true;
    else if (from === figure.digitsEnd) figure.doubt = Doubt.Unreadable;
  } else if (isCurrency(term) || (mayBeCurrency && isExpected)) {
    // In "2 $2.58" the currency is the next number's.
    if (!touches && (hasDigitAt(reader, end) || hasDigitAt(reader, end + 1))) return false;
    if (!isCurrency(reader.currency)) reader.currency = larger(term, Term.WeakCurrency);
  } else {
    // The x in "2 x 0.85" is left to announce the rate.
    const isBeforeRate = (term === Term.Times || term === Term.Joiner) && leadsToDigit(reader, end);
    if (!isBeforeRate && !isUnit(reader, figure, term, from, end)) return false;
    figure.rank = Rank.Measure;
    return !isBeforeRate;
  }
  return true;
}

/** Moves the figure's end over all that belongs to it. */
export function readSuffixes(reader: Reader, figure: Figure): void {
  for (let from = nextAfter(reader, figure.end); from < reader.rowEnd; from = nextAfter(reader, figure.end)) {
    const match = tokenAt(reader, from);
    if (!takesSuffix(reader, figure, tokenKind(match), from, tokenEnd(match))) return;
    figure.end = tokenEnd(match);
  }
}
