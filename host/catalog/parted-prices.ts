// A comma without quotation marks parts a price in two. Where the last columns are unused, both halves find a heading.
import type { PriceList } from "./columns";
import type { DecimalMark } from "./figures";
import { mentions } from "./headings";
import { textOf, type TableRow } from "./table";

const WHOLE = /^\D*\d+$/;
const STARTS_WITH_DIGIT = /^\d/;
const NUMBER = /^\d+(\.\d+)?( ?\p{Currency_Symbol})?$/u;
const WITH_DECIMALS = /^\d+\.\d\d\D{0,4}$/;

/** The two cells of a parted price, joined again. */
const THOUSANDS = /^\D*[1-9]\d{0,2},\d{3}(\.\d\d?)?\D{0,4}$/;
const FEW_THOUSANDS_AND_CENTS = /^\D*[1-9]\d?,\d{3}\.\d\d\D{0,4}$/;
const DECIMAL_COMMA = /^\D*\d+,\d\d\D{0,4}$/;

/** The terms of headings, by what their columns usually hold. */
const OF_DECIMALS = "price anyPrice maybePrice cost notPaid tax size";
const OF_COUNTS = "quantity stock pack unit";
const OF_WORDS = "note description";

/** A doubtful row is sound as it stands, and is also what a parted price would leave. */
export type Parting = "parted" | "doubtful" | undefined;

/** What the rows of a file have in common, for telling one that has a comma too many. */
interface Habits {
  narrowest: number;
  pricesHaveDecimals: boolean;
  /** The rest are of the rows whose price cannot be half of one. */
  hasWholePrices: boolean;
  nextHasNumbers: boolean;
  nextHasDecimals: boolean;
}

export function looksParted(row: TableRow, price: number): boolean {
  return WHOLE.test(textOf(row[price])) && STARTS_WITH_DIGIT.test(textOf(row[price + 1]));
}

function rejoined(row: TableRow, price: number): string {
  return `${textOf(row[price])},${textOf(row[price + 1])}`;
}

function habitsOf({ rows, firstRow }: PriceList, price: number): Habits {
  const habits = {
    narrowest: Infinity,
    pricesHaveDecimals: false,
    hasWholePrices: false,
    nextHasNumbers: false,
    nextHasDecimals: false,
  };
  for (const row of rows.slice(firstRow)) {
    if (row === undefined || !/\d/.test(textOf(row[price]))) continue;
    const [isWhole, next] = [WHOLE.test(textOf(row[price])), textOf(row[price + 1])];
    const mayBeThousands = isWhole && THOUSANDS.test(rejoined(row, price));
    habits.narrowest = Math.min(habits.narrowest, row.length);
    habits.pricesHaveDecimals ||= !isWhole;
    habits.hasWholePrices ||= isWhole && !mayBeThousands;
    habits.nextHasNumbers ||= !isWhole && STARTS_WITH_DIGIT.test(next);
    habits.nextHasDecimals ||= WITH_DECIMALS.test(next) && !mayBeThousands;
  }
  return habits;
}

/** Returns a function that judges a row for which `looksParted` holds, by the heading after the price's. */
export function createPartingCheck(
  list: PriceList,
  mark: DecimalMark | undefined,
): (row: TableRow) => Parting {
  const [price] = list.columns.prices;
  const habits = habitsOf(list, price);
  const heading = list.headings[price + 1];
  const [ofDecimals, ofCounts, ofWords, ofCost] = [OF_DECIMALS, OF_COUNTS, OF_WORDS, "cost"].map((terms) =>
    mentions(heading, terms),
  );
  const numbersAreAtHome = ofDecimals || ofCounts || habits.nextHasNumbers;

  return (row) => {
    const [next, whole] = [textOf(row[price + 1]), rejoined(row, price)];
    if (!NUMBER.test(next)) return undefined;
    const [hasDecimals, mayBeThousands] = [WITH_DECIMALS.test(next), THOUSANDS.test(whole)];
    const mayBeCents = mark !== "point" && DECIMAL_COMMA.test(whole);
    const isWider = row.length > habits.narrowest;
    const standsOut = isWider && habits.pricesHaveDecimals;
    if (FEW_THOUSANDS_AND_CENTS.test(whole) && !habits.nextHasDecimals)
      // A cost of hundreds beside a price of a few is no real product.
      return ofDecimals && !ofCost && !standsOut ? "doubtful" : "parted";
    if (numbersAreAtHome) {
      // The row must also have pushed another number into its last cell.
      if (standsOut && hasDecimals && STARTS_WITH_DIGIT.test(textOf(row.at(-1)))) return "parted";
    } else if (standsOut || (isWider && ofWords))
      return hasDecimals || mayBeThousands || mayBeCents ? "parted" : "doubtful";
    else if (ofWords && hasDecimals) return "parted";
    // In a list whose prices all have decimal commas, every row is parted alike.
    else if (mayBeCents && !habits.pricesHaveDecimals) return ofWords ? "parted" : "doubtful";
    const isTheOnlyWholePrice = habits.pricesHaveDecimals && !habits.hasWholePrices;
    return mayBeThousands && (isTheOnlyWholePrice || ofWords) ? "doubtful" : undefined;
  };
}

/** A comma in an earlier cell moves the cost under "price", and the price under a heading for words. It may also be a note. */
export function createShiftCheck({ headings, columns }: PriceList): (row: TableRow) => boolean {
  const next = columns.prices[0] + 1;
  const isOfWords = mentions(headings[next] ?? "", OF_WORDS);
  return (row) => isOfWords && WITH_DECIMALS.test(textOf(row[next]));
}
