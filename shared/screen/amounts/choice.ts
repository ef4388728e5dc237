// Chooses between a screen's numbers, and says whether the one that is left may be shown.
import { Label } from "../lamps";
import { isLabel, labelOf } from "./phrase";
import { Doubt, Rank, startsColumn, type Figure, type Reader } from "./reader";
import { Term } from "./tokens";

/** A longer number that stands alone is a barcode. */
const LONE_DIGITS = 7;
/** Room for " and ". */
const LINK_CELLS = 5;

function rankByWords(figure: Figure): Rank {
  const phrase = figure.phrase;
  if (figure.rank < Rank.Bare) return figure.rank;
  if (isLabel(phrase))
    return phrase === Term.Price ? Rank.Price : phrase < Term.Total ? Rank.Subtotal : Rank.Labelled;
  // A discount with its minus is a line of the sale like any other.
  return (phrase === Term.Side && !figure.negative) || phrase === Term.Part ? Rank.Side : figure.rank;
}

/** A list of goods, of which the last is the newest, or a price and then its sum below "Tea x4". */
function followsInList(reader: Reader, earlier: Figure, later: Figure): boolean {
  if (earlier.from >= reader.rowStart)
    return reader.hasQuantity && later.wordsFrom < reader.rowStart && later.currency === earlier.currency;
  return (
    earlier.phrase === Term.Name &&
    (later.phrase === Term.Name || later.phrase === Term.Side) &&
    later.wordsFrom >= reader.rowStart
  );
}

/** Whether nothing tells which of the two is the amount. */
function areRivals(reader: Reader, earlier: Figure, later: Figure): boolean {
  if (later.rank >= Rank.Ruled) return later.rank === earlier.rank && earlier.from >= reader.rowStart;
  // After a payment, a balance is the change in some countries and still owed in others.
  if (later.phrase === Term.Balance && earlier.label === Label.Paid) return earlier.rank < Rank.Ruled;
  if (later.rank !== earlier.rank || later.rank < Rank.Round) return false;
  if (later.label === Label.None) return !followsInList(reader, earlier, later);
  return (
    later.wordsFrom === earlier.wordsFrom &&
    later.wordsFrom < reader.rowStart &&
    earlier.from >= reader.rowStart
  );
}

function displaces(earlier: Figure, later: Figure): boolean {
  if (later.rank >= Rank.Ruled || earlier.rank >= Rank.Ruled) return later.rank >= earlier.rank;
  // Below "Total 12.50", "Cash 1" is a drawer.
  if (
    earlier.rank === Rank.Labelled &&
    earlier.mark > 0 &&
    later.mark === 0 &&
    later.currency === Term.Nothing
  )
    return false;
  // Of two labels the later counts, but a total gives way to no price and no subtotal.
  return later.rank >= earlier.rank || (later.label !== Label.None && earlier.label !== Label.Total);
}

/** Whether a whole amount may be only the start of something: "£12 50p", "Rs 12 Ps 50", "1 EUR = 1.08 USD". */
function mayGoOn(reader: Reader, earlier: Figure, later: Figure): boolean {
  return (
    earlier.mark === 0 &&
    later.rank >= Rank.Bare &&
    later.rank < Rank.Price &&
    later.from <= earlier.end + LINK_CELLS &&
    earlier.rank > Rank.Bare &&
    earlier.from >= reader.rowStart &&
    (later.from < earlier.end || !startsColumn(reader, later.from))
  );
}

/** Sets the last number against the best so far. */
export function weighFigure(reader: Reader): void {
  const figure = reader.figure;
  const found = reader.found;
  if (figure.rank === Rank.None) return;
  figure.rank = rankByWords(figure);
  figure.label = figure.rank < Rank.Price ? Label.None : labelOf(figure.phrase);
  if (mayGoOn(reader, found, figure)) {
    found.end = figure.end;
    found.doubt = Doubt.Notation;
  }
  if (reader.plan.applyRules !== undefined) reader.plan.applyRules(reader, figure);
  const isRival = areRivals(reader, found, figure);
  if (displaces(found, figure)) {
    reader.found = figure;
    reader.figure = found;
  }
  if (isRival && reader.found.doubt === Doubt.None) reader.found.doubt = Doubt.Rival;
  reader.figure.rank = Rank.None;
  reader.figure.label = Label.None;
}

/** For a screen that has been read. */
export function hasAmount(reader: Reader): boolean {
  const found = reader.found;
  const isAlone =
    found.rank === Rank.Bare && reader.count === 1 && found.digitsEnd - found.digitsFrom <= LONE_DIGITS;
  return found.doubt === Doubt.None && (isAlone ? Rank.Round : found.rank) >= reader.plan.leastRank;
}

/** Whether a screen that has no amount has a number that might have been one. */
export function isWithheld(reader: Reader): boolean {
  return reader.found.rank >= Rank.Side && !hasAmount(reader);
}
