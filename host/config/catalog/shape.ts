// In a text file, a missing quotation mark can put a figure that is no price under "price".
import type { PriceList } from "./columns";
import { quote, RowFault } from "./problems";
import { textOf, type TableCell, type TableRow } from "./table";

const WHOLE = /^\D*\d+$/;
const STARTS_WITH_DIGIT = /^\d/;
const WITH_DECIMALS = /^\d+\.\d\d\D{0,4}$/;
const PRICE = /^\s*[^\d\s]{0,4} ?\d+([.,]\d+)?( ?\p{Currency_Symbol})?\s*$/u;
/** Headings of columns in which a number is at home, and of those in which it is not. */
const OF_NUMBERS = /price|cost|qty|quant|stock|count|vat|tax|weight|size|pack|unit|preis|menge|bestand|mwst/i;
const OF_WORDS = /note|comment|remark|memo|info|descr|bemerkung|notiz|kommentar/i;

/** What the rows of a file have in common, for telling one that has a comma too many. */
interface Habits {
  narrowest: number;
  hasDecimals: boolean;
  /** The column after the price has a number in a row whose price is not in doubt. */
  nextHasNumbers: boolean;
  nextHasWords: boolean;
}

function looksParted(row: TableRow, price: number): boolean {
  return WHOLE.test(textOf(row[price])) && STARTS_WITH_DIGIT.test(textOf(row[price + 1]));
}

function habitsOf({ rows, firstRow }: PriceList, price: number): Habits {
  const habits = { narrowest: Infinity, hasDecimals: false, nextHasNumbers: false, nextHasWords: false };
  for (const row of rows.slice(firstRow)) {
    if (row === undefined || !/\d/.test(textOf(row[price]))) continue;
    habits.narrowest = Math.min(habits.narrowest, row.length);
    if (looksParted(row, price)) continue;
    const next = textOf(row[price + 1]);
    habits.hasDecimals ||= !WHOLE.test(textOf(row[price]));
    habits.nextHasNumbers ||= STARTS_WITH_DIGIT.test(next);
    habits.nextHasWords ||= /^\p{Letter}/u.test(next);
  }
  return habits;
}

/** Where the last columns are unused, the second half of `1,299.00` finds a heading to stand under. */
function isPartedUnderHeading(row: TableRow, price: number, heading: string, habits: Habits): boolean {
  const next = textOf(row[price + 1]);
  if (!/^\d+(\.\d+)?( ?\p{Currency_Symbol})?$/u.test(next)) return false;
  const isWider = row.length > habits.narrowest;
  const hasStrayDecimals = WITH_DECIMALS.test(next);
  if (OF_NUMBERS.test(heading) || habits.nextHasNumbers)
    return isWider && hasStrayDecimals && habits.hasDecimals && STARTS_WITH_DIGIT.test(textOf(row.at(-1)));
  // In a list whose prices all have decimal commas, every row is parted alike.
  if (OF_WORDS.test(heading))
    return isWider || hasStrayDecimals || (!habits.hasDecimals && /^\d\d\b/.test(next));
  return (isWider && (habits.hasDecimals || hasStrayDecimals)) || (hasStrayDecimals && habits.nextHasWords);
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
      `it has more cells than the headings or the other rows allow. Put quotation marks around a name or price that holds ${quote(delimiter)}.`,
    );
  };
}
