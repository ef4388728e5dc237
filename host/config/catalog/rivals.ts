// Warns of the other columns that could hold the shelf price.
import { titleOf, type PriceList } from "./columns";
import { couldHeadShelfPrice } from "./headings";
import { columnsHeaded } from "./layouts";
import { readPrice, shownPrice, type PriceStyle } from "./prices";
import { badCatalog, quote, RowFault } from "./problems";
import { firstFilled, textOf, type TableCell } from "./table";

/** A column's rows are compared up to this many that are no price, so that a column of words costs little. */
const MOST_MISSES = 100;

function isFigure(cell: TableCell | undefined): boolean {
  return (
    !(cell instanceof Date) &&
    /^[^\d%]{0,5}[\d\s.,:']*[1-9][\d\s.,:']*[^\d%]{0,8}$/.test(shownPrice(cell).slice(0, 40))
  );
}

function isSamePrice(
  first: TableCell | undefined,
  second: TableCell | undefined,
  style: PriceStyle,
): boolean {
  const [a, b] = [first, second].map((cell) => readPrice(cell, style));
  return !(a instanceof RowFault || b instanceof RowFault) && a?.amount === b?.amount;
}

/** The index of the first row in which the column has a price other than the one that is taken, or -1. */
function firstDifference({ rows, firstRow, columns }: PriceList, at: number, style: PriceStyle): number {
  for (let index = firstRow, misses = 0; index < rows.length && misses < MOST_MISSES; index++) {
    const row = rows[index];
    if (row === undefined || textOf(row[at]) === "") continue;
    const taken = firstFilled(row, columns.prices);
    if (textOf(row[at]) === textOf(taken)) continue;
    if (isFigure(row[at]) && !isSamePrice(row[at], taken, style)) return index;
    if (!/\d/.test(textOf(row[at]))) misses++;
  }
  return -1;
}

function rivalColumns({ headings, layout, columns }: PriceList): number[] {
  const { codes, skus, name, prices, sale } = columns;
  const settled = [...codes, ...skus, name, ...prices, ...columnsHeaded(headings, layout?.notPrices)];
  if (sale) settled.push(sale.price, ...sale.starts, ...sale.ends);
  const stores = columnsHeaded(headings, layout?.storePrice);
  const named = [...headings.keys()].filter((at) => stores.includes(at) || couldHeadShelfPrice(headings[at]));
  // The price's heading may be merged over the next column too.
  const unnamed = headings.length > 0 && !headings[prices[0] + 1] ? [prices[0] + 1] : [];
  return [...named, ...unnamed].filter((at) => !settled.includes(at));
}

/** For a list whose price column no setting names. Throws where a hidden column would win over a visible one. */
export function rivalWarnings(path: string, list: PriceList, style: PriceStyle): string[] {
  const { rows, columns, hiddenColumns } = list;
  const taken = titleOf(list, columns.prices[0]);
  const rivals = rivalColumns(list)
    .map((at) => ({ at, index: firstDifference(list, at, style) }))
    .filter(({ index }) => index >= 0);
  const warnings = rivals.map(({ at, index }) => {
    const column = `${hiddenColumns?.has(at) ? "hidden " : ""}column ${list.headings[at] ? titleOf(list, at) : `number ${at + 1}`}`;
    return `the ${column} could hold the shelf price too: row ${index + 1} has ${quote(shownPrice(rows[index]![at]))} there. The prices are from ${taken}.`;
  });
  if (columns.sale?.ends.length === 0 && firstDifference(list, columns.sale.price, style) >= 0)
    warnings.push(
      `the column ${titleOf(list, columns.sale.price)} has no dates, and goes before ${taken} wherever it is filled.`,
    );
  if (hiddenColumns?.has(columns.prices[0])) {
    const visible = rivals.find(({ at }) => !hiddenColumns.has(at));
    if (visible)
      throw badCatalog(
        path,
        `the column ${taken} is hidden, and ${titleOf(list, visible.at)} has other prices. Name one as catalog.columns.price.`,
      );
    warnings.push(`the prices are from the hidden column ${taken}.`);
  }
  return warnings.map((warning) => `${path}: ${warning} Set catalog.columns.price to settle it.`);
}
