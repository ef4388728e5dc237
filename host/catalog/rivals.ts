// Warns of the other columns that could hold the shelf price.
import { titleOf, type PriceList } from "./columns";
import { couldHeadShelfPrice, saysNothingOfFigures } from "./headings";
import { columnsHeaded } from "./layouts";
import { readPrice, shownPrice, type PriceStyle } from "./prices";
import { badCatalog, quote, RowFault } from "./problems";
import { firstFilled, textOf, type TableCell } from "./table";

/** A column's rows are compared up to this many that are no price, so that a column of words costs little. */
const MOST_MISSES = 100;
/** A column under another heading is judged by this many of its cells. */
const SAMPLE_CELLS = 200;
/** Most prices of another store or year are within this factor of the usual ones. */
const NEAR_FACTOR = 2;
const NEAR_SHARE = 0.8;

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

/** Whether a column's figures go with the prices, row by row, and are written like them. */
function followsPrices({ rows, firstRow, columns }: PriceList, at: number, style: PriceStyle): boolean {
  let [count, near, hasDecimals, pricesHaveDecimals] = [0, 0, false, false];
  for (let index = firstRow; index < rows.length && count < SAMPLE_CELLS; index++) {
    const row = rows[index];
    if (row === undefined || textOf(row[at]) === "") continue;
    count++;
    const cells = [row[at], firstFilled(row, columns.prices)];
    const [other, taken] = cells.map((cell) => readPrice(cell, style));
    if (!other || !taken || other instanceof RowFault || taken instanceof RowFault) continue;
    if (Math.max(other.amount / taken.amount, taken.amount / other.amount) <= NEAR_FACTOR) near++;
    hasDecimals ||= /[.,]\d/.test(shownPrice(cells[0]));
    pricesHaveDecimals ||= /[.,]\d/.test(shownPrice(cells[1]));
  }
  return near > count * NEAR_SHARE && (hasDecimals || !pricesHaveDecimals);
}

function rivalColumns(list: PriceList, style: PriceStyle): number[] {
  const { headings, layout, columns } = list;
  const { codes, furtherCodes, skus, name, prices, sale, priceCount } = columns;
  const settled = [
    ...codes,
    ...furtherCodes,
    ...skus,
    ...priceCount,
    name,
    ...prices,
    ...columnsHeaded(headings, layout?.notPrices),
  ];
  if (sale) settled.push(sale.price, ...sale.starts, ...sale.ends);
  const stores = columnsHeaded(headings, layout?.storePrice);
  const isRival = (at: number): boolean =>
    stores.includes(at) ||
    couldHeadShelfPrice(headings[at]) ||
    (saysNothingOfFigures(headings[at]) && followsPrices(list, at, style));
  // The price's heading may be merged over the next column too.
  const unnamed = headings.length > 0 && !headings[prices[0] + 1] ? [prices[0] + 1] : [];
  const isOpen = (at: number): boolean => !settled.includes(at);
  return [...[...headings.keys()].filter(isOpen).filter(isRival), ...unnamed.filter(isOpen)];
}

/** For a list whose price column no setting names. Throws where a hidden column would win over a visible one. */
export function rivalWarnings(path: string, list: PriceList, style: PriceStyle): string[] {
  const { rows, columns, hiddenColumns } = list;
  const taken = titleOf(list, columns.prices[0]);
  const rivals = rivalColumns(list, style)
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
