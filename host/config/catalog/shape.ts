// In a text file, a missing quotation mark can put a figure that is no price under "price".
import type { PriceList } from "./columns";
import { quote, RowFault } from "./problems";
import { textOf, type TableCell, type TableRow } from "./table";

const WHOLE = /^\D*\d+$/;
const STARTS_WITH_DIGIT = /^\d/;
const NUMBER = /^\d+(\.\d+)?( ?\p{Currency_Symbol})?$/u;
const WITH_DECIMALS = /^\d+\.\d\d\D{0,4}$/;
/** What is left of `1,299.00` after its comma. */
const HUNDREDS = /^\d{3}\.\d\d\D{0,4}$/;
const PRICE = /^\s*[^\d\s]{0,4} ?\d+([.,]\d+)?( ?\p{Currency_Symbol})?\s*$/u;

/** Headings by what their columns usually hold. */
const OF_DECIMALS = /price|cost|vat|tax|weight|rrp|msrp|preis|mwst|gewicht/i;
const OF_COUNTS = /qty|quant|stock|count|size|pack|unit|menge|bestand/i;
const OF_WORDS = /note|comment|remark|memo|info|descr|bemerkung|notiz|kommentar/i;

/** What the rows of a file have in common, for telling one that has a comma too many. */
interface Habits {
  narrowest: number;
  pricesHaveDecimals: boolean;
  /** What the column after the price holds where it cannot be a piece of the price. */
  nextHasNumbers: boolean;
  nextHasDecimals: boolean;
}

function looksParted(row: TableRow, price: number): boolean {
  return WHOLE.test(textOf(row[price])) && STARTS_WITH_DIGIT.test(textOf(row[price + 1]));
}

function habitsOf({ rows, firstRow }: PriceList, price: number): Habits {
  const habits = {
    narrowest: Infinity,
    pricesHaveDecimals: false,
    nextHasNumbers: false,
    nextHasDecimals: false,
  };
  for (const row of rows.slice(firstRow)) {
    if (row === undefined || !/\d/.test(textOf(row[price]))) continue;
    const [isWhole, next] = [WHOLE.test(textOf(row[price])), textOf(row[price + 1])];
    habits.narrowest = Math.min(habits.narrowest, row.length);
    habits.pricesHaveDecimals ||= !isWhole;
    habits.nextHasNumbers ||= !isWhole && STARTS_WITH_DIGIT.test(next);
    habits.nextHasDecimals ||= WITH_DECIMALS.test(next) && !(isWhole && HUNDREDS.test(next));
  }
  return habits;
}

/** Where the last columns are unused, the second half of a price finds a heading to stand under. */
function isPartedUnderHeading(row: TableRow, price: number, heading: string, habits: Habits): boolean {
  const next = textOf(row[price + 1]);
  if (!NUMBER.test(next)) return false;
  if (HUNDREDS.test(next) && !OF_DECIMALS.test(heading) && !habits.nextHasDecimals) return true;
  const standsOut = row.length > habits.narrowest && habits.pricesHaveDecimals;
  // A number is at home there, so the row must also have pushed another into its last cell.
  if (OF_DECIMALS.test(heading) || OF_COUNTS.test(heading) || habits.nextHasNumbers)
    return standsOut && WITH_DECIMALS.test(next) && STARTS_WITH_DIGIT.test(textOf(row.at(-1)));
  if (!OF_WORDS.test(heading)) return standsOut;
  // In a list whose prices all have decimal commas, every row is parted alike.
  return (
    row.length > habits.narrowest ||
    WITH_DECIMALS.test(next) ||
    (!habits.pricesHaveDecimals && next.length === 2)
  );
}

/** A comma in an earlier cell moves the cost under "price", and the price under a heading for words. It may also be a note. */
export function looksShifted({ headings, columns, delimiter }: PriceList, row: TableRow): boolean {
  const next = columns.prices[0] + 1;
  return (
    delimiter !== undefined && WITH_DECIMALS.test(textOf(row[next])) && OF_WORDS.test(headings[next] ?? "")
  );
}

/** Returns a function that says what is wrong with a row's shape. */
export function createShapeCheck(list: PriceList): (row: TableRow) => RowFault | undefined {
  const { rows, firstRow, headings, columns, delimiter } = list;
  if (delimiter === undefined) return () => undefined;
  const [price] = columns.prices;
  const width = Math.max(
    (firstRow > 0 ? headings : rows[0]!).length,
    ...[...columns.codes, columns.name, price].map((at) => at + 1),
  );
  let habits: Habits | undefined;

  /** A description may have many lines too, but its pieces do not fall into the columns. */
  const takesInRows = (cell: TableCell | undefined, at: number, row: TableRow): boolean => {
    if (typeof cell !== "string" || !cell.includes("\n")) return false;
    const lines = (delimiter.repeat(at) + cell).split("\n").map((line) => line.split(delimiter));
    const endsInPlace = lines.at(-1)!.length === at + 1 && lines[0].length > price;
    return (endsInPlace || row.length !== width) && lines.some((pieces) => PRICE.test(pieces[price] ?? ""));
  };
  const hasCellTooMany = (row: TableRow): boolean => {
    if (row.length > width && row.slice(width).some((cell) => textOf(cell) !== "")) return true;
    if (!looksParted(row, price)) return false;
    if (row.length > width) return true;
    if (delimiter !== ",") return false;
    const heading = headings[price + 1] ?? "";
    if (heading === "") return firstRow > 0 || price + 1 >= width;
    return isPartedUnderHeading(row, price, heading, (habits ??= habitsOf(list, price)));
  };
  return (row) => {
    if (row.some(takesInRows))
      return new RowFault("a quotation mark takes in the rows below it. Close or remove it.");
    if (!hasCellTooMany(row)) return undefined;
    return new RowFault(
      `it has more cells than the headings or the other rows allow. Put quotation marks around a name or price that contains ${quote(delimiter)}.`,
    );
  };
}
