// Turns a list's rows into products, and notes all that is wrong with them.
import { PolebridgeError } from "../../support/errors";
import { codesIn, hasBadCheck, isBarcode, keyOf, otherKeysOf, readCode } from "./codes";
import type { PriceList } from "./columns";
import { formatPrice } from "./figures";
import { columnsHeaded } from "./layouts";
import { createNamer } from "./names";
import { shownPrice, type PriceStyle } from "./prices";
import { badCatalog, quote, Remarks, RowFault } from "./problems";
import { RowPrices } from "./row-prices";
import { dayOf } from "./sales";
import { createShapeCheck } from "./shape";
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

export interface Product {
  code: string;
  name: string;
  /** In the currency's smallest unit. */
  price: number;
  /** The price is for one unit of weight. */
  isPerWeight?: true;
}

export interface Products {
  products: Product[];
  warnings: string[];
  /** When a sale starts or ends, so that the prices are no longer right. */
  staleAt: Date | undefined;
}

interface Listing {
  row: number;
  product: Product;
}

const TOTAL = /^((grand |sub)?total|sum|summe|gesamt|итого|всего|合计|总计):?$/i;

class Collector {
  readonly errors: Remarks;
  readonly warnings: Remarks;
  readonly prices: RowPrices;
  readonly byKey = new Map<string, Listing>();
  /** Article numbers and archived products, which count only where no other row has their code. */
  private readonly spares: Listing[] = [];
  private readonly nameOf: (cells: TableRow) => string;
  private readonly faultOfShape: (cells: TableRow) => RowFault | undefined;
  private readonly archived: number[];
  private readonly barcodeUnit: number[];
  /** The last row that was more than a barcode. */
  private above: TableRow = [];

  constructor(
    path: string,
    private readonly list: PriceList,
    private readonly style: PriceStyle,
    now: Date,
  ) {
    this.errors = new Remarks(path);
    this.warnings = new Remarks(path);
    this.prices = new RowPrices(list, style, now, this.warnings);
    this.nameOf = createNamer(list);
    this.faultOfShape = createShapeCheck(list);
    this.archived = columnsHeaded(list.headings, list.layout?.archived);
    this.barcodeUnit = columnsHeaded(list.headings, list.layout?.barcodeUnit);
  }

  take(row: number, cells: TableRow): void {
    const { columns, layout } = this.list;
    const codes = columns.codes.flatMap((at) => codesIn(cells[at]));
    const skus = columns.skus.flatMap((at) => codesIn(cells[at]));
    const isBare = firstFilled(cells, [columns.name, ...columns.prices]) === undefined;
    if ((isBare && codes.length + skus.length === 0) || this.repeatsHeadings(cells)) return;
    const fault = this.faultOfShape(cells);
    if (fault) return this.errors.add(row, fault.cause);
    if (!isBare || !layout?.hasBarcodeRows) this.above = cells;
    const name = this.nameOf(this.above);
    if (TOTAL.test(textOf(codes[0]))) return this.warnings.add(row, "it is a total, and is left out.");
    if (this.isForAnotherUnit(cells))
      return this.warnings.add(
        row,
        `the barcode of ${quote(name)} is for another unit than its price, and is left out.`,
      );
    // A shop system prints the SKU on the label of a product that has no barcode.
    const spareCodes = layout && codes.length === 0 ? skus : skus.filter((sku) => isBarcode(textOf(sku)));
    if (codes.length + spareCodes.length === 0)
      return this.warnings.add(row, `${quote(name)} has no code, and is left out.`);
    if (isYes(firstFilled(cells, this.archived))) this.read(row, [], [...codes, ...spareCodes], name);
    else this.read(row, codes, spareCodes, name);
  }

  addSpares(): void {
    const taken = new Map<string, Listing>();
    for (const spare of this.spares) {
      const key = keyOf(spare.product.code);
      const other = this.byKey.get(key) ?? taken.get(key);
      if (!other) this.byKey.set(key, spare);
      if (!other) taken.set(key, spare);
      if (!other || other.product.price === spare.product.price) continue;
      const code = `the code ${quote(spare.product.code)}`;
      if (taken.has(key)) this.byKey.delete(key);
      this.warnings.add(
        spare.row,
        `${code} has another price in row ${other.row}, ${taken.has(key) ? "so both are" : "and is"} left out.`,
      );
    }
  }

  /** Eight digits may be an EAN-8 in one row, and the UPC-E of another. */
  noteDoubleReadings(): void {
    for (const { row, product } of this.byKey.values())
      for (const key of otherKeysOf(product.code, [])) {
        const other = this.byKey.get(key);
        if (other && other.product.price !== product.price)
          this.warnings.add(
            row,
            `the code ${quote(product.code)} also reads as that in row ${other.row}, which has another price. Turn on the scanner's AIM identifiers.`,
          );
      }
  }

  private repeatsHeadings(cells: TableRow): boolean {
    const { rows, firstRow, columns } = this.list;
    const repeats = (headings: TableRow | undefined): boolean =>
      [columns.codes[0], columns.prices[0]].every(
        (at) => headings?.[at] !== undefined && cells[at] === headings[at],
      );
    return repeats(rows[firstRow - 1]);
  }

  private isForAnotherUnit(cells: TableRow): boolean {
    const unit = textOf(firstFilled(cells, this.barcodeUnit));
    const priceUnit = textOf(firstFilled(this.above, this.list.columns.unit));
    return unit !== "" && priceUnit !== "" && unit !== priceUnit;
  }

  private read(row: number, codeCells: TableCell[], spareCells: TableCell[], name: string): void {
    const { columns } = this.list;
    const price = this.prices.read(row, this.above);
    if (price === undefined) {
      const shown = shownPrice(firstFilled(this.above, columns.prices));
      const title = quote(name || textOf(codeCells[0] ?? spareCells[0]));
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
    const terms = this.termsOf(row, name, price.amount, price.per ?? perWeightOf(name));
    for (const code of codes) if (typeof code === "string") this.add(row, { code, ...terms });
    for (const code of spareCells.map(readCode))
      if (typeof code === "string") this.spares.push({ row, product: { code, ...terms } });
      else if (codes.length === 0) this.warnings.add(row, `${quote(name)} is left out: ${code.cause}`);
    const title = `the code ${quote(textOf(codeCells[0] ?? spareCells[0]))}`;
    if (name === "") this.warnings.add(row, `${title} has no name.`);
    if (price.amount === 0) this.warnings.add(row, `${title} has a price of 0.`);
  }

  /** A board knows one unit of weight. Any other goes into the name. */
  private termsOf(row: number, name: string, price: number, per: string | undefined): Omit<Product, "code"> {
    const { weightUnit } = this.prices;
    if (per === undefined) return { name, price };
    if (per === weightUnit) return { name, price, isPerWeight: true };
    this.warnings.addOnce(
      row,
      per,
      `the price is per ${per}, but a label's weight is taken as ${weightUnit}. Set prices.words.weight, or correct the list.`,
    );
    return { name: perWeightOf(name) ? name : `${name} /${per}`, price };
  }

  private add(row: number, product: Product): void {
    if (hasBadCheck(product.code))
      this.warnings.add(row, `the code ${product.code} has a wrong check digit for an EAN or UPC. Check it.`);
    const key = keyOf(product.code);
    const first = this.byKey.get(key);
    if (!first) return void this.byKey.set(key, { row, product });
    // One row may give a code twice, as a UPC and as an EAN.
    if (first.row === row) return;
    const code = `the code ${quote(product.code)}`;
    if (first.product.price === product.price)
      return this.warnings.add(row, `${code} repeats row ${first.row}, and is left out.`);
    const [here, there] = [product, first.product].map(({ price }) =>
      formatPrice(price, this.style.prices.decimals),
    );
    this.errors.add(
      row,
      `${code} has two prices: ${here} here and ${there} in row ${first.row}. Remove one.`,
    );
  }
}

export function collectProducts(path: string, list: PriceList, style: PriceStyle, now: Date): Products {
  const collector = new Collector(path, list, style, now);
  for (let index = list.firstRow; index < list.rows.length; index++) {
    const cells = list.rows[index];
    if (cells) collector.take(index + 1, cells);
  }
  collector.addSpares();
  collector.noteDoubleReadings();
  const [errors, warnings] = [collector.errors.lines(), collector.warnings.lines()];
  if (errors.length > 0) throw new PolebridgeError("BAD_DATA", errors.join("\n"));
  if (collector.byKey.size === 0)
    throw badCatalog(
      path,
      ["it has no products. Add rows with a code, a name and a price.", ...warnings.slice(0, 3)].join("\n"),
    );
  const { stale } = collector.prices;
  if (stale)
    warnings.unshift(
      `${path}: row ${stale.row}: its sale ${stale.isEnd ? "is over" : "starts"} on ${dayOf(stale.at)}, and the stored list goes stale. Push the list again on that day.`,
    );
  const products = Array.from(collector.byKey.values(), ({ product }) => product);
  return { products, warnings, staleAt: stale?.at };
}
