// A text file that was cut off in its last price is still a valid one: 150.95 becomes 15.
import type { PriceList } from "./columns";
import { badCatalog, quote } from "./problems";
import { textOf, type TableRow } from "./table";

/** The last row is compared with up to this many products above it. */
const ROWS_COMPARED = 200;
/** Fewer rows than this show no habit. */
const FEWEST_COMPARED = 2;

/** The digits after the decimal mark. All digits count in a price that is padded with zeros. */
function lastDigitsOf(price: string): number {
  return (/^0\d+$/.exec(price) ?? /(?<=[.,])\d*(?=\D*$)/.exec(price))?.[0].length ?? 0;
}

/**
 * Throws if the file ends within a price that is shorter than all others. Returns a warning if it is only
 * shorter than most. A workbook needs no such check: one that was cut off does not open.
 */
export function checkLastPrice(path: string, list: PriceList): string[] {
  const { rows, firstRow, columns, lacksLineEnd } = list;
  const last = rows.at(-1) ?? [];
  const at = last.length - 1;
  const price = textOf(last[at]);
  const isPrice = columns.prices.includes(at) || columns.sale?.price === at;
  if (!lacksLineEnd || !isPrice || !/\d[.,]?$/.test(price)) return [];
  const others = rows
    .slice(Math.max(firstRow, rows.length - 1 - ROWS_COMPARED), -1)
    .filter((row): row is TableRow => /\d/.test(textOf(row?.[at])));
  if (others.length < FEWEST_COMPARED) return [];
  const longer = others.filter((row) => lastDigitsOf(textOf(row[at])) > lastDigitsOf(price));
  const lacksCells = others.every((row) => row.length > last.length);
  const isComplete = longer.length === 0 && lastDigitsOf(price) > 0;
  const text = `row ${rows.length}: the file ends in the price ${quote(price)} with no line end, so it may be cut off or half written.`;
  if (longer.length === others.length || /[.,]$/.test(price) || (lacksCells && !isComplete))
    throw badCatalog(
      path,
      `${text} Copy or save it again. If it is whole, end its last row with a line end.`,
    );
  return longer.length > others.length / 2 ? [`${path}: ${text} Check that price.`] : [];
}
