// Chooses between a screen's numbers, and says whether the one that is left may be shown.
import { Label } from "../lamps";
import { labelOf } from "./phrase";
import { Doubt, isLabelled, isRuled, Rank, type Figure, type Reader } from "./reader";
import { isLabel, Term } from "./tokens";

/** A number that stands alone and has more digits than this is a barcode. */
const LONGEST_LONE_AMOUNT = 7;

function rankByWords(figure: Figure): Rank {
  const phrase = figure.phrase;
  if (figure.rank < Rank.Bare) return figure.rank;
  if (phrase === Term.Price) return Rank.Price;
  if (isLabel(phrase))
    return phrase === Term.Subtotal || phrase === Term.Balance ? Rank.Subtotal : Rank.Labelled;
  // A discount with its minus is a line of the sale like any other.
  return (phrase === Term.Side && !figure.negative) || phrase === Term.Part ? Rank.Side : figure.rank;
}

/** Whether nothing tells which of the two is the amount. */
function areRivals(reader: Reader, earlier: Figure, later: Figure): boolean {
  // After a payment, a balance is the change in some countries and still owed in others.
  if (later.phrase === Term.Balance && earlier.label === Label.Paid)
    return isLabelled(earlier) && !isRuled(later);
  if (later.rank !== earlier.rank || later.rank < Rank.Round) return false;
  const shareRow = earlier.from >= reader.rowStart;
  if (isRuled(later)) return shareRow;
  return !isLabelled(later) || (shareRow && later.wordsFrom === earlier.wordsFrom);
}

function displaces(earlier: Figure, later: Figure): boolean {
  if (isRuled(earlier) || isRuled(later)) return later.rank >= earlier.rank;
  // Below "Total 12.50", the number in "Cash 1" is that of a drawer.
  const isPlainWhole = later.mark === 0 && later.currency === Term.Nothing;
  if (earlier.rank === Rank.Labelled && earlier.mark > 0 && isPlainWhole) return false;
  // Of two labels the later counts, but a total gives way to no price and no subtotal.
  return later.rank >= earlier.rank || (isLabelled(later) && earlier.label !== Label.Total);
}

/** Whether a whole amount may be only the start of something: "£12 50p", "Rs 12 Ps 50", "1 EUR = 1.08 USD". */
function mayGoOn(reader: Reader, earlier: Figure, later: Figure): boolean {
  const isWholeAmount = earlier.mark === 0 && earlier.rank > Rank.Bare && earlier.from >= reader.rowStart;
  const isClose = later.from < earlier.end || !later.startsColumn;
  return isWholeAmount && isClose && later.rank >= Rank.Bare && !isLabelled(later);
}

/** Compares the last number with the best so far, and keeps the better. */
export function weighFigure(reader: Reader): void {
  const figure = reader.figure;
  const found = reader.found;
  if (figure.rank === Rank.None) return;
  figure.rank = rankByWords(figure);
  figure.label = isLabelled(figure) ? labelOf(figure.phrase) : Label.None;
  if (mayGoOn(reader, found, figure)) {
    found.end = figure.end;
    found.doubt = Doubt.Notation;
  }
  if (reader.plan.applyRules !== undefined) reader.plan.applyRules(reader, figure);
  let isRival = areRivals(reader, found, figure);
  if (reader.review !== undefined) isRival = reader.review(reader, isRival);
  if (displaces(found, figure)) {
    reader.found = figure;
    reader.figure = found;
  }
  if (isRival && reader.found.doubt === Doubt.None) reader.found.doubt = Doubt.Rival;
  reader.quantity = reader.figure.value;
  reader.quantityDecimals = reader.figure.decimals;
  reader.figure.rank = Rank.None;
}

/** The screen must have been read. */
export function hasAmount(reader: Reader): boolean {
  const found = reader.found;
  const isShort = found.digitsEnd - found.digitsFrom <= LONGEST_LONE_AMOUNT;
  const isAlone = found.rank === Rank.Bare && reader.count === 1 && isShort;
  return found.doubt === Doubt.None && (isAlone ? Rank.Round : found.rank) >= reader.plan.leastRank;
}

/** Whether a screen that has no amount has a number that might have been one. */
export function isWithheld(reader: Reader): boolean {
  return reader.found.rank >= Rank.Side && !hasAmount(reader);
}
