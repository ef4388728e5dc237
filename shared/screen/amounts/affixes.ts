// Reads what stands around a number: its sign, its currency, its unit.
import { Ascii, isDigit } from "../../base/ascii";
import { larger } from "../../base/bounds";
import { tokenEnd, tokenKind, tokenValue } from "../../base/bytes/index";
import { isLabel } from "./phrase";
import {
  cellAt,
  Doubt,
  hasDigitAt,
  nextAfter,
  tokenAt,
  Rank,
  Sign,
  startsColumn,
  type Figure,
  type Reader,
} from "./reader";
import { isLetter, Term } from "./tokens";

/** No currency has more letters. */
const CURRENCY_CELLS = 3;
/** Nor has the flag by which a till marks a price's rate of tax. */
export const FLAG_CELLS = 2;
/** Nor has a count: in "Total 1280 Items 3" it is the second number. */
export const COUNT_CELLS = 2;

export function dropPrefix(reader: Reader): void {
  reader.prefixFrom = -1;
  reader.sign = reader.bracket = Sign.None;
  reader.currency = Term.Nothing;
}

function isCurrency(term: Term): boolean {
  return term >= Term.Currency && term <= Term.MilliCurrency;
}

function signOfDash(reader: Reader, at: number, end: number): Sign {
  const spaces = nextAfter(reader, end) - end;
  const before = cellAt(reader, at - 1);
  if (reader.currency !== Term.Nothing) return spaces === 0 ? Sign.Minus : Sign.Unclear;
  // "Tea-1.80" and "--1.80" may be either, and "TOTAL:- 120" is punctuation.
  if (end > at + 1 || isLetter(before) || isDigit(before) || before === Ascii.Colon)
    return spaces === 0 ? Sign.Unclear : Sign.None;
  if (spaces !== 1) return spaces === 0 ? Sign.Minus : Sign.Unclear;
  // So is "Tea - 1.80".
  return startsColumn(reader, at) ? Sign.Minus : Sign.None;
}

/** Whether a short word that is no certain currency stands where only a currency would. */
function passesForCurrency(reader: Reader, term: Term, from: number, end: number): boolean {
  const isExpected = isLabel(reader.phrase) || reader.sign === Sign.Minus || startsColumn(reader, from);
  if (!isExpected || reader.joinedFrom >= 0) return false;
  if (term === Term.Name || term === Term.Scale)
    return end - from <= CURRENCY_CELLS && tokenKind(tokenAt(reader, end)) === Term.Cents;
  const next = nextAfter(reader, end);
  return (
    (term === Term.WeakCurrency || term === Term.ShortUnit) &&
    (hasDigitAt(reader, next) || cellAt(reader, next) === Ascii.Minus)
  );
}

/** Takes the token if it may belong to a number that follows. */
export function readPrefix(reader: Reader, match: number, from: number): boolean {
  const term = tokenKind(match);
  const end = tokenEnd(match);
  if (term === Term.Dash) {
    const sign = signOfDash(reader, from, end);
    if (sign === Sign.None) return false;
    reader.sign = larger(reader.sign, sign);
  } else if (term === Term.Unreadable && cellAt(reader, end) !== Ascii.Space) reader.sign = Sign.Unreadable;
  else if (term === Term.Opening) reader.bracket = tokenValue(match);
  else if (term === Term.Credit) reader.sign = Sign.Unclear;
  else if (isCurrency(term)) reader.currency = term;
  else if (passesForCurrency(reader, term, from, end)) reader.currency = Term.WeakCurrency;
  else if (
    reader.sign === Sign.Minus &&
    term < Term.Mark &&
    (end - from <= CURRENCY_CELLS || isLabel(reader.phrase)) &&
    hasDigitAt(reader, nextAfter(reader, end))
  )
    // "-Egg 0.50" is a choice on a menu, or a refund in a currency that is not known.
    reader.sign = Sign.Unclear;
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
  if (at === end && next > at + 1) return Sign.Minus;
  if (leadsToDigit(reader, next)) return at === end ? Sign.Unclear : Sign.None;
  const match = tokenAt(reader, next);
  const isFlag = tokenEnd(match) - next <= FLAG_CELLS;
  if (next === reader.rowEnd || isCurrency(tokenKind(match)))
    return at <= end + 1 ? Sign.Minus : Sign.Unclear;
  if (at === end) return isFlag ? Sign.Minus : Sign.Unclear;
  return isFlag ? Sign.Unclear : Sign.None;
}

function addSign(reader: Reader, sign: Sign): boolean {
  if (sign !== Sign.None) reader.sign = reader.sign === Sign.None ? sign : larger(reader.sign, Sign.Unclear);
  return sign !== Sign.None;
}

/** Takes the token at `from` if it belongs to the number before it, which is of this `form`. */
function takesSuffix(
  reader: Reader,
  figure: Figure,
  form: Term,
  term: Term,
  from: number,
  end: number,
): boolean {
  const touches = from === figure.end;
  if (term === Term.Dash) return addSign(reader, signOfTrailingDash(reader, figure.end, from));
  if (term === Term.Credit) return addSign(reader, Sign.Minus);
  if (from > figure.end + 1) return false;
  if (term === Term.Opening && tokenKind(tokenAt(reader, end)) === Term.Credit) {
    reader.bracket = Sign.Unclear;
    return true;
  }
  // The word may say that it is owed to the shopper: "12.50 refund".
  if (term === Term.Side && figure.phrase === Term.Nothing && nextAfter(reader, end) === reader.rowEnd)
    return addSign(reader, Sign.Unclear);
  if (term === Term.Closing) {
    const sign = reader.bracket;
    reader.bracket = Sign.None;
    return addSign(reader, sign);
  }
  if (term === Term.Unreadable || (term === Term.Scale && form !== Term.Cents)) {
    if (term === Term.Scale) figure.doubt = Doubt.Scale;
    else if (touches && figure.end === figure.digitsEnd) figure.doubt = Doubt.Unreadable;
    return true;
  }
  const isLabelled = isLabel(figure.phrase);
  if (
    isCurrency(term) ||
    (term === Term.WeakCurrency && (isLabelled || startsColumn(reader, figure.from))) ||
    (term === Term.ShortUnit && isLabelled && form === Term.Cents)
  ) {
    // In "2 $2.58" it is the next number's.
    if (!touches && (hasDigitAt(reader, end) || hasDigitAt(reader, end + 1))) return false;
    if (reader.currency < Term.Currency) reader.currency = larger(term, Term.WeakCurrency);
    return true;
  }
  if (term === Term.Times) {
    if (leadsToDigit(reader, end)) figure.rank = Rank.Measure;
    return false;
  }
  const isUnit =
    term === Term.Unit ||
    term === Term.ShortUnit ||
    term === Term.Per ||
    cellAt(reader, from) === Ascii.Slash ||
    (term === Term.Measure &&
      (touches || (form === Term.Whole && figure.end <= figure.from + COUNT_CELLS))) ||
    (term === Term.Name && touches && (form !== Term.Cents || end - from > FLAG_CELLS));
  if (isUnit) figure.rank = Rank.Measure;
  return isUnit;
}

/** Moves the figure's end over all that belongs to it. */
export function readSuffixes(reader: Reader, figure: Figure, form: Term): void {
  let from = nextAfter(reader, figure.end);
  let match = tokenAt(reader, from);
  while (from < reader.rowEnd && takesSuffix(reader, figure, form, tokenKind(match), from, tokenEnd(match))) {
    figure.end = tokenEnd(match);
    from = nextAfter(reader, figure.end);
    match = tokenAt(reader, from);
  }
}
