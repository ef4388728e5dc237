// Turns a list's rows into products, and notes all that is wrong with them.
import { codesIn, isBarcode, readCode, withCheckDigit } from "./codes";
import type { PriceList } from "./columns";
import { rankOf } from "./headings";
import { columnsHeaded } from "./layouts";
import { Listings, NO_PRICE, type Product, type Stock } from "./listings";
import { createNamer } from "./names";
import { createShelfCheck } from "./price-rows";
import { shownPrice, type Price, type PriceStyle } from "./prices";
import { badCatalog, quote, RowFault } from "./problems";
import { Report, type LeftOutRow, type RowPlace } from "./report";
import { RowPrices } from "./row-prices";
import { RowUnits } from "./row-units";
import { dayOf } from "./sales";
import type { CatalogSettings } from "./settings";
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
import { perWeightInName } from "./weights";

export interface Products extends Stock {
  leftOut: LeftOutRow[];
  /** One for each kind. */
  warnings: string[];
  /** When a sale starts or ends, so that the prices are no longer right. */
  staleAt: Date | undefined;
}

const TOTAL = /^((grand |sub)?total|sum|summe|gesamt|итого|всего|合计|总计):?$/i;
const NOT_ON_SALE = /^(archived|draft)$/i;

/** An object that is made by spreading takes more memory, which counts in a long list. */
function productOf(code: string, { name, price, isPerWeight }: Omit<Product, "code">): Product {
  return isPerWeight ? { code, name, price, isPerWeight } : { code, name, price };
}

class Collector {
  readonly prices: RowPrices;
  readonly listings: Listings;
  private readonly units: RowUnits;
  private readonly nameOf: (cells: TableRow) => string;
  private readonly checkShape: ShapeCheck;
  private readonly whyNotForShelf: (cells: TableRow) => string | undefined;
  private readonly archived: number[];
  private readonly barcodeUnit: number[];
  /** The last row that was more than a barcode. */
  private above: TableRow = [];

  constructor(
    private readonly list: PriceList,
    private readonly settings: CatalogSettings,
    style: PriceStyle,
    now: Date,
    private readonly report: Report,
  ) {
    this.prices = new RowPrices(list, style, now, report);
    this.units = new RowUnits(list, style, report);
    this.listings = new Listings(report, style.prices.decimals);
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
    const code = textOf(codes[0] ?? further[0] ?? skus[0]);
    if (!this.isOfProduct({ row, code, name: textOf(cells[columns.name]) }, cells)) return;
    if (!isBare || !layout?.hasBarcodeRows) this.above = cells;
    const name = this.nameOf(this.above);
    const place = { row, code, name };
    if (TOTAL.test(textOf(codes[0])) || (name === "" && TOTAL.test(textOf(cells[0]))))
      return this.report.leaveOut(place, "it is a total, and is left out.");
    if (this.isForAnotherUnit(cells))
      return this.report.leaveOut(
        place,
        `the barcode of ${quote(name)} is for another unit than its price, and is left out.`,
      );
    // A shop system prints the SKU on the label of a product that has no barcode.
    const needsSku = layout && codes.length + further.length === 0;
    const spareCodes = [...further, ...(needsSku ? skus : skus.filter((sku) => isBarcode(textOf(sku))))];
    if (codes.length + spareCodes.length === 0)
      return this.report.leaveOut(place, `${quote(name)} has no code, and is left out.`);
    const state = firstFilled(cells, this.archived);
    if (isYes(state) || NOT_ON_SALE.test(textOf(state))) this.read(place, [], [...codes, ...spareCodes]);
    else this.read(place, codes, spareCodes);
  }

  /** Where a list has several columns of codes, 0 fills those that a product does not need. */
  private codesOf(cells: TableRow, from: number[]): TableCell[] {
    const { codes, furtherCodes } = this.list.columns;
    const found = from.flatMap((at) => codesIn(cells[at]));
    return codes.length + furtherCodes.length > 1 ? found.filter((code) => textOf(code) !== "0") : found;
  }

  /** False for headings, notes, other prices than the shelf's, and rows whose cells are out of place. */
  private isOfProduct(place: RowPlace, cells: TableRow): boolean {
    const { rows, firstRow, columns, layout } = this.list;
    if (this.repeatsHeadings(cells) || columnsHeaded([textOf(cells[0])], layout?.noteRows).length > 0)
      return false;
    const [code, price] = [cells[columns.codes[0]], textOf(cells[columns.prices[0]])];
    const shape =
      code === rows[firstRow - 1]?.[columns.codes[0]] && textOf(code) !== "" && /^\D+$/.test(price)
        ? new RowFault(
            `it has headings again, with ${quote(price)} in the price's column. Give the list one set of headings.`,
            "list",
          )
        : this.checkShape(cells);
    if (shape instanceof RowFault) {
      this.report.leaveOutFor(place, shape);
      // The cells may have moved, so only a sound barcode is trusted.
      if (isBarcode(place.code))
        this.listings.add(place.row, { code: place.code.replace(/^'/, ""), name: "", price: NO_PRICE });
      return false;
    }
    if (shape) this.report.doubt(place.row, shape);
    const other = this.whyNotForShelf(cells);
    if (other) this.report.leaveOut(place, `it is ${other}, and is left out.`);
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

  private read(place: RowPlace, codeCells: TableCell[], spareCells: TableCell[]): void {
    const { row, code: firstCode, name } = place;
    const untimely = this.prices.whyNotToday(row, this.above);
    if (untimely) return this.report.leaveOut(place, untimely);
    const price = this.prices.read(row, this.above);
    if (price === undefined) {
      const shown = shownPrice(firstFilled(this.above, this.list.columns.prices));
      const title = quote(name || firstCode);
      return this.report.leaveOut(
        place,
        `${title} has no fixed price${shown && ` (${quote(shown)})`}, and is left out.`,
      );
    }
    const codes = codeCells.map((cell) => this.readCode(cell));
    for (const code of codes) if (code instanceof RowFault) this.report.leaveOutFor(place, code);
    const offer = this.offerOf(place, price);
    for (const code of codes) if (typeof code === "string") this.listings.add(row, productOf(code, offer));
    for (const code of spareCells.map((cell) => this.readCode(cell)))
      if (typeof code === "string") this.listings.addSpare(row, productOf(code, offer));
      else if (codes.length === 0) this.report.leaveOut(place, `${quote(name)} is left out: ${code.cause}`);
      else this.report.warn(row, `a further code of ${quote(name)} is left out: ${code.cause}`);
    if (name === "" && offer.price !== NO_PRICE)
      this.report.warn(row, `the code ${quote(firstCode)} has no name.`);
  }

  private readCode(cell: TableCell): string | RowFault {
    const code = readCode(cell);
    return typeof code === "string" && this.settings.checkDigits === "missing" ? withCheckDigit(code) : code;
  }

  /** What a scan of any of the row's codes shows. */
  private offerOf(place: RowPlace, price: Price | RowFault): Omit<Product, "code"> {
    const { row, code, name } = place;
    const isUncalculated = this.above[this.list.columns.name] === UNCALCULATED;
    if (price instanceof RowFault || isUncalculated) {
      this.report.leaveOutFor(
        place,
        price instanceof RowFault ? price : new RowFault(`the name ${CALCULATE_IT}`),
      );
      return { name: isUncalculated ? "" : name, price: NO_PRICE };
    }
    const reason =
      price.amount === 0
        ? `the code ${quote(code)} has a price of 0, so a scan tells the shopper to ask.`
        : this.prices.whyNotForOne(row, this.above);
    if (reason) {
      this.report.leaveOut(place, reason);
      return { name, price: NO_PRICE };
    }
    const per = this.units.read(row, this.above, name, price);
    if (per === undefined) return { name, price: price.amount };
    if (per === this.units.weightUnit) return { name, price: price.amount, isPerWeight: true };
    // A board knows one unit of weight. Any other goes into the name.
    this.report.warn(
      row,
      `the price is per ${per}, but a label's weight is taken as ${this.units.weightUnit}. Set prices.words.weight, or correct the list.`,
    );
    return { name: perWeightInName(name) ? name : `${name} /${per}`, price: price.amount };
  }
}

/** Under a heading such as "Code", a number of ten digits is more likely the shop's own. */
function mayLackCheckDigits({ headings, columns: { codes }, rows }: PriceList): boolean {
  const hasLongCodes = (at: number): boolean => rows.some((row) => /^\d{11,}$/.test(textOf(row?.[at])));
  return codes.some((at) => rankOf(headings[at] ?? "", "code") === 0 || hasLongCodes(at));
}

export function collectProducts(
  path: string,
  list: PriceList,
  settings: CatalogSettings,
  style: PriceStyle,
  now: Date,
): Products {
  const report = new Report(path);
  const collector = new Collector(list, settings, style, now, report);
  for (let index = list.firstRow; index < list.rows.length; index++) {
    const cells = list.rows[index];
    if (cells) collector.take(index + 1, cells);
  }
  const { products, unpriced } = collector.listings.finish(
    settings.checkDigits === undefined && mayLackCheckDigits(list),
  );
  report.judge(products.length, settings.strict ?? false);
  const warnings = report.lines();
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
  const leftOut = report.leftOut.sort((a, b) => a.row - b.row);
  return { products, unpriced, leftOut, warnings, staleAt: stale?.at };
}
