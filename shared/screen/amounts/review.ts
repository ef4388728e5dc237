// A display of digits shows a number without its words, so it needs evidence for the number that it chooses.
import { quotient } from "../../base/arithmetic";
import { Ascii, isDigit } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { byteAt } from "../../base/bytes/index";
import { Label } from "../lamps";
import { Doubt, isLabelled, isMoney, Rank, type Figure, type Reader } from "./reader";
import { Term } from "./tokens";

/** Stands for any amount of more than nine digits, which no display has room for. */
export const TOO_LONG = 1_000_000_000;
const LEAST_OF_NINE_DIGITS = 100_000_000;
/** A label for a payment that is no longer than this is also a product: "Bar". */
const SHORT_WORD_CELLS = 3;

function readValue(reader: Reader, figure: Figure): void {
  let value = 0;
  figure.decimals = 0;
  for (let at = figure.digitsFrom; at < figure.digitsEnd; at++) {
    const cell = byteAt(reader.cells, at);
    if (isDigit(cell))
      value = value < LEAST_OF_NINE_DIGITS ? boundedProduct(value, 10) + cell - Ascii.Zero : TOO_LONG;
    else if (cell === figure.mark) figure.decimals = figure.digitsEnd - at - 1;
  }
  figure.value = value;
}

/** Whether its own row has words for it that are not known. They may name a product, or be a label. */
function hasUnknownWords(reader: Reader, figure: Figure): boolean {
  const isUnknown =
    figure.phrase === Term.Name || figure.phrase === Term.Mixed || figure.doubt === Doubt.Word;
  return isUnknown && figure.wordsFrom >= figure.digitsFrom - (figure.digitsFrom % reader.columns);
}

/** The sum may have been rounded up. */
function isSumOf(reader: Reader, sum: Figure, price: Figure): boolean {
  if (reader.quantity === 0 || price.value > quotient(TOO_LONG, reader.quantity)) return false;
  let product = boundedProduct(price.value, reader.quantity);
  for (let left = reader.quantityDecimals; left > 0; left--) product = quotient(product, 10);
  return sum.value === product || (sum.value === product + 1 && reader.quantityDecimals > 0);
}

/** Whether `loser` is the price of one item and `winner` their sum, or `loser` is a size: "Wine 0.75" above "£5.99". */
function givesWay(reader: Reader, loser: Figure, winner: Figure): boolean {
  const isSize = loser.currency === Term.Nothing && !loser.startsColumn && loser.phrase === Term.Name;
  const isPriced = winner.currency !== Term.Nothing && !hasUnknownWords(reader, winner);
  return (isSize && isPriced) || isSumOf(reader, winner, loser);
}

/** Whether `later` is the newest line of a sale, or a sum beside its price below "Tea x4". */
function followsInList(reader: Reader, earlier: Figure, later: Figure): boolean {
  if (earlier.from >= reader.rowStart)
    return reader.hasQuantity && later.wordsFrom < reader.rowStart && later.currency === earlier.currency;
  const listsItems = reader.hasScrolled || reader.plan.assumesProducts;
  const isItem = later.phrase === Term.Side || (listsItems && hasUnknownWords(reader, later));
  return isItem && hasUnknownWords(reader, earlier);
}

/** A total that has just grown by the amount below it shows that this amount is an item's. */
function isItemBelow(reader: Reader, total: Figure, item: Figure): boolean {
  const before = item.negative ? total.value + item.value : total.value - item.value;
  return total.label === Label.Total && (before === 0 || before === reader.lastValue);
}

function areEqual(a: Figure, b: Figure): boolean {
  return a.value === b.value && a.decimals === b.decimals && a.negative === b.negative;
}

/** Returns whether the last number and the best before it are rivals. A number that is known to lose gets a low rank. */
export function review(reader: Reader, isRival: boolean): boolean {
  const earlier = reader.found;
  const later = reader.figure;
  readValue(reader, later);
  // "Tendered 0.00" says that nothing has been paid yet, and then "Change 0.00" says the same.
  const isPayment = later.label === Label.Paid || (later.label === Label.Change && reader.isUnpaid);
  if (isPayment && isLabelled(later) && later.value === 0 && later.form !== Term.Cut) {
    reader.isUnpaid = true;
    later.rank = Rank.Side;
    later.label = Label.None;
    return false;
  }
  const looksAlike = isMoney(later) || (later.rank === Rank.Bare && earlier.mark === 0 && later.startsColumn);
  // Its words may be a label that comes later in a sale: "Gegeben 10.00" above "Retour 4.14".
  const mayBeLabelled = looksAlike && hasUnknownWords(reader, later);
  if (isLabelled(earlier))
    return isRival || (mayBeLabelled && !reader.plan.assumesProducts && !isItemBelow(reader, earlier, later));
  if (!isMoney(earlier)) return isRival;
  const isBelowName = earlier.from < reader.rowStart && hasUnknownWords(reader, earlier);
  const isShortWord = isLabelled(later) && later.wordsEnd - later.wordsFrom <= SHORT_WORD_CELLS;
  if (isBelowName && isShortWord && later.label === Label.Paid) later.label = Label.None;
  // In a list the upper row is old, even if the lower is not shown: "Gift voucher 10.00".
  if (isBelowName && reader.hasScrolled && later.rank === Rank.Side) return true;
  const isNext = isMoney(later) && later.from === earlier.end + 1;
  // A number at the end of a text, such as "Aisle 12.04", is no match for a price that stands apart.
  const isMatch = later.rank > earlier.rank || later.rank === Rank.Bare;
  if (!isRival && !isNext && !(isBelowName && mayBeLabelled && isMatch)) return false;
  if (givesWay(reader, earlier, later) || followsInList(reader, earlier, later)) earlier.rank = Rank.Bare;
  else if (givesWay(reader, later, earlier)) later.rank = Rank.Bare;
  else return earlier.doubt !== Doubt.None || !areEqual(earlier, later);
  return false;
}
