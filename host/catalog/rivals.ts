// Warns of the other columns that could hold the shelf price.
import { titleOf, type PriceList, type SaleColumns } from "./columns";
import { couldHeadShelfPrice, saysNothingOfFigures } from "./headings";
import { columnsHeaded } from "./layouts";
import { readPrice, shownPrice, type PriceStyle } from "./prices";
import { badCatalog, quote, RowFault } from "./problems";
import { isDate } from "./sales";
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
    if (textOf(row[at]) === textOf(taken) || (taken === undefined && at === columns.sale?.price)) continue;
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
  const { codes, furtherCodes, skus, name, prices, sale, priceCount, unit } = columns;
  const settled = [
    ...codes,
    ...furtherCodes,
    ...skus,
    ...priceCount,
    ...unit,
    name,
    ...prices,
    ...columnsHeaded(headings, layout?.notPrices),
  ];
  if (sale)
    settled.push(...(sale.onlyFillsGaps ? [] : [sale.price]), ...sale.starts, ...sale.ends, ...sale.count);
  const stores = columnsHeaded(headings, layout?.storePrice);
  const isRival = (at: number): boolean =>
    stores.includes(at) ||
    couldHeadShelfPrice(headings[at]) ||
    (saysNothingOfFigures(headings[at]) && followsPrices(list, at, style));
  // The price's heading may be merged over the next column too.
  const next = prices[0] + 1;
  const unnamed = (headings.length > 0 ? !headings[next] : followsPrices(list, next, style)) ? [next] : [];
  const isOpen = (at: number): boolean => !settled.includes(at);
  return [...[...headings.keys()].filter(isOpen).filter(isRival), ...unnamed.filter(isOpen)];
}

/** The columns that could hold the shelf price too, each with the index of a row in which it differs. */
export function findRivals(list: PriceList, style: PriceStyle): { at: number; index: number }[] {
  return rivalColumns(list, style)
    .map((at) => ({ at, index: firstDifference(list, at, style) }))
    .filter(({ index }) => index >= 0);
}

/** "Qty" is usually the stock. Next to the price, and with little but ones, it may be what the price is for. */
export function quantityWarnings(path: string, list: PriceList): string[] {
  const { rows, firstRow, columns } = list;
  const at = columns.quantity.find((column) => Math.abs(column - columns.prices[0]) === 1);
  if (at === undefined || columns.priceCount.length > 0) return [];
  const counts = Array.from(rows.slice(firstRow), (row) => textOf(row?.[at]) || "1");
  const several = counts.filter((count) => count !== "1");
  if (
    several.length === 0 ||
    several.length > counts.length / 2 ||
    !several.every((count) => /^([2-9]|1[0-2])$/.test(count))
  )
    return [];
  return [
    `${path}: row ${firstRow + 1 + counts.indexOf(several[0])}: ${titleOf(list, at)} may say that the price is for ${several[0]}, and it is shown as the price of one. If so, name that column as catalog.columns.pieces.`,
  ];
}

/** To follow "the column ...", for a sale price that has no column for its last day. */
function describeUndated(list: PriceList, { starts }: SaleColumns): string {
  const { headings, rows, columns } = list;
  const taken = titleOf(list, columns.prices[0]);
  const isWrittenDate = (cell: TableCell | undefined): boolean => /\D.*\D/.test(textOf(cell)) && isDate(cell);
  const dated = [...headings.keys()].filter(
    (at) => !starts.includes(at) && rows.slice(0, SAMPLE_CELLS).some((row) => isWrittenDate(row?.[at])),
  );
  if (dated.length === 0)
    return `has no ${starts.length > 0 ? "last day" : "dates"}, and goes before ${taken} wherever it is filled.`;
  return `goes before ${taken} on any day. If its dates are in ${dated.map((at) => titleOf(list, at)).join(" and ")}, name them as catalog.columns.saleStart and saleEnd.`;
}

/** For a list whose price column no setting names. Throws where a hidden column would win over a visible one. */
export function rivalWarnings(path: string, list: PriceList, style: PriceStyle): string[] {
  const { rows, columns, hiddenColumns } = list;
  const taken = titleOf(list, columns.prices[0]);
  const rivals = findRivals(list, style);
  const warnings = rivals.map(({ at, index }) => {
    const column = `${hiddenColumns?.has(at) ? "hidden " : ""}column ${list.headings[at] ? titleOf(list, at) : `number ${at + 1}`}`;
    return `the ${column} could hold the shelf price too: row ${index + 1} has ${quote(shownPrice(rows[index]![at]))} there. The prices are from ${taken}.`;
  });
  const { sale } = columns;
  if (sale && !sale.onlyFillsGaps && sale.ends.length === 0 && firstDifference(list, sale.price, style) >= 0)
    warnings.push(`the column ${titleOf(list, sale.price)} ${describeUndated(list, sale)}`);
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
