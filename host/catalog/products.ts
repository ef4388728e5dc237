// Turns a list's rows into products, and notes all that is wrong with them.
import { PolebridgeError } from "../support/errors";
import { codesIn, isBarcode, readCode } from "./codes";
import type { PriceList } from "./columns";
import { columnsHeaded } from "./layouts";
import { Listings, type Product } from "./listings";
import { createNamer } from "./names";
import { createShelfCheck } from "./price-rows";
import { shownPrice, type PriceStyle } from "./prices";
import { badCatalog, quote, Remarks, RowFault } from "./problems";
import { RowPrices } from "./row-prices";
import { dayOf } from "./sales";
import { createShapeCheck, type ShapeCheck } from "./shape";
import {
  CALCULATE_IT,
  firstFilled,
  isYes,
  textOf,
  UNCALCULATED,
  type TableCell,
  type TableRow,
} from "./table";
import { perWeightOf } from "./weights";

export interface Products {
  products: Product[];
  warnings: string[];
  /** When a sale starts or ends, so that the prices are no longer right. */
  staleAt: Date | undefined;
}

const TOTAL = /^((grand |sub)?total|sum|summe|gesamt|итого|всего|合计|总计):?$/i;
const NOT_ON_SALE = /^(archived|draft)$/i;

class Collector {
  readonly errors: Remarks;
  readonly warnings: Remarks;
  /** Warnings that a price may be wrong. They are kept apart, so that many rows without a code cannot crowd them out. */
  readonly doubts: Remarks;
  readonly prices: RowPrices;
  readonly listings: Listings;
  private readonly nameOf: (cells: TableRow) => string;
  private readonly checkShape: ShapeCheck;
  private readonly whyNotForShelf: (cells: TableRow) => string | undefined;
  private readonly archived: number[];
  private readonly barcodeUnit: number[];
  /** The last row that was more than a barcode. */
  private above: TableRow = [];

  constructor(
    path: string,
    private readonly list: PriceList,
    style: PriceStyle,
    now: Date,
  ) {
    this.errors = new Remarks(path);
    this.warnings = new Remarks(path);
    this.doubts = new Remarks(path);
    this.prices = new RowPrices(list, style, now, this.warnings);
    this.listings = new Listings(this.errors, this.warnings, style.prices.decimals);
    this.nameOf = createNamer(list);
    this.checkShape = createShapeCheck(list, style.mark);
    this.whyNotForShelf = createShelfCheck(list);
    this.archived = columnsHeaded(list.headings, list.layout?.archived);
    this.barcodeUnit = columnsHeaded(list.headings, list.layout?.barcodeUnit);
  }

  take(row: number, cells: TableRow): void {
    const { columns, layout } = this.list;
    const codes = this.codesOf(cells, columns.codes);
    const further = this.codesOf(cells, columns.furtherCodes);
    const skus = columns.skus.flatMap((at) => codesIn(cells[at]));
    const isBare = textOf(cells[columns.name]) === "" && firstFilled(cells, columns.prices) === undefined;
    if (isBare && codes.length + further.length + skus.length === 0) return;
    if (!this.isOfProduct(row, cells)) return;
    if (!isBare || !layout?.hasBarcodeRows) this.above = cells;
    const name = this.nameOf(this.above);
    if (TOTAL.test(textOf(codes[0])) || (name === "" && TOTAL.test(textOf(cells[0]))))
      return this.warnings.add(row, "it is a total, and is left out.");
    if (this.isForAnotherUnit(cells))
      return this.warnings.add(
        row,
        `the barcode of ${quote(name)} is for another unit than its price, and is left out.`,
      );
    // A shop system prints the SKU on the label of a product that has no barcode.
    const needsSku = layout && codes.length + further.length === 0;
    const spareCodes = [...further, ...(needsSku ? skus : skus.filter((sku) => isBarcode(textOf(sku))))];
    if (codes.length + spareCodes.length === 0)
      return this.warnings.add(row, `${quote(name)} has no code, and is left out.`);
    const state = firstFilled(cells, this.archived);
    if (isYes(state) || NOT_ON_SALE.test(textOf(state))) this.read(row, [], [...codes, ...spareCodes], name);
    else this.read(row, codes, spareCodes, name);
  }

  /** Where a list has several columns of codes, 0 fills those that a product does not need. */
  private codesOf(cells: TableRow, from: number[]): TableCell[] {
    const { codes, furtherCodes } = this.list.columns;
    const found = from.flatMap((at) => codesIn(cells[at]));
    return codes.length + furtherCodes.length > 1 ? found.filter((code) => textOf(code) !== "0") : found;
  }

  /** False for headings, notes, other prices than the shelf's, and rows whose cells are out of place. */
  private isOfProduct(row: number, cells: TableRow): boolean {
    const { rows, firstRow, columns, layout } = this.list;
    if (this.repeatsHeadings(cells) || columnsHeaded([textOf(cells[0])], layout?.noteRows).length > 0)
      return false;
    const [code, price] = [cells[columns.codes[0]], textOf(cells[columns.prices[0]])];
    const shape =
      code === rows[firstRow - 1]?.[columns.codes[0]] && textOf(code) !== "" && /^\D+$/.test(price)
        ? new RowFault(
            `it has headings again, with ${quote(price)} in the price's column. Give the list one set of headings.`,
          )
        : this.checkShape(cells);
    if (shape instanceof RowFault) {
      this.errors.add(row, shape.cause);
      return false;
    }
    if (shape) this.doubts.add(row, shape);
    const other = this.whyNotForShelf(cells);
    if (other) this.warnings.addOnce(row, other, `it is ${other}, and is left out.`);
    return !other;
  }

  /** Headings take one row or two. */
  private repeatsHeadings(cells: TableRow): boolean {
    const { rows, firstRow, columns } = this.list;
    const [code, price] = [columns.codes[0], columns.prices[0]];
    const repeats = (above: TableRow | undefined): boolean =>
      above !== undefined &&
      cells[code] === above[code] &&
      cells[price] === above[price] &&
      textOf(cells[price]) !== "";
    return repeats(rows[firstRow - 1]) || repeats(rows[firstRow - 2]);
  }

  private isForAnotherUnit(cells: TableRow): boolean {
    const unit = textOf(firstFilled(cells, this.barcodeUnit));
    const priceUnit = textOf(firstFilled(this.above, this.list.columns.unit));
    return unit !== "" && priceUnit !== "" && unit !== priceUnit;
  }

  private read(row: number, codeCells: TableCell[], spareCells: TableCell[], name: string): void {
    const { columns } = this.list;
    const firstCode = codeCells[0] ?? spareCells[0];
    if (!this.prices.holdsToday(row, this.above)) return;
    const price = this.prices.read(row, this.above);
    if (price === undefined) {
      const shown = shownPrice(firstFilled(this.above, columns.prices));
      const title = quote(name || textOf(firstCode));
      return this.warnings.add(
        row,
        `${title} has no fixed price${shown && ` (${quote(shown)})`}, and is left out.`,
      );
    }
    const codes = codeCells.map(readCode);
    for (const result of [...codes, price])
      if (result instanceof RowFault) this.errors.add(row, result.cause);
    if (this.above[columns.name] === UNCALCULATED) this.errors.add(row, `the name ${CALCULATE_IT}`);
    if (price instanceof RowFault) return;
    const per = price.per ?? perWeightOf(name);
    const isPerWeight = per === this.prices.weightUnit;
    const shownName = per === undefined || isPerWeight ? name : this.withOtherUnit(row, name, per);
    const productOf = (code: string): Product =>
      isPerWeight
        ? { code, name, price: price.amount, isPerWeight }
        : { code, name: shownName, price: price.amount };
    for (const code of codes) if (typeof code === "string") this.listings.add(row, productOf(code));
    for (const code of spareCells.map(readCode))
      if (typeof code === "string") this.listings.addSpare(row, productOf(code));
      else if (codes.length === 0) this.warnings.add(row, `${quote(name)} is left out: ${code.cause}`);
      else this.warnings.add(row, `a further code of ${quote(name)} is left out: ${code.cause}`);
    if (name === "") this.warnings.add(row, `the code ${quote(textOf(firstCode))} has no name.`);
    if (price.amount === 0) this.warnings.add(row, `the code ${quote(textOf(firstCode))} has a price of 0.`);
  }

  /** A board knows one unit of weight. Any other goes into the name. */
  private withOtherUnit(row: number, name: string, per: string): string {
    this.warnings.addOnce(
      row,
      per,
      `the price is per ${per}, but a label's weight is taken as ${this.prices.weightUnit}. Set prices.words.weight, or correct the list.`,
    );
    return perWeightOf(name) ? name : `${name} /${per}`;
  }
}

export function collectProducts(path: string, list: PriceList, style: PriceStyle, now: Date): Products {
  const collector = new Collector(path, list, style, now);
  for (let index = list.firstRow; index < list.rows.length; index++) {
    const cells = list.rows[index];
    if (cells) collector.take(index + 1, cells);
  }
  const products = collector.listings.finish();
  const errors = collector.errors.lines();
  const warnings = [...collector.doubts.lines(), ...collector.warnings.lines()];
  if (errors.length > 0) throw new PolebridgeError("BAD_DATA", errors.join("\n"));
  if (products.length === 0)
    throw badCatalog(
      path,
      ["it has no products. Add rows with a code, a name and a price.", ...warnings.slice(0, 3)].join("\n"),
    );
  const { stale } = collector.prices;
  if (stale)
    warnings.unshift(
      `${path}: row ${stale.row}: its ${stale.what} ${stale.isEnd ? "is over" : "starts"} on ${dayOf(stale.at)}, and the stored list goes stale. Push the list again on that day.`,
    );
  return { products, warnings, staleAt: stale?.at };
}
