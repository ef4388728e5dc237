// Turns a table's rows into products, and notes all that is wrong with them.
import type { CatalogSettings, PricesSettings } from "../prices-schema";
import { PolebridgeError } from "../../support/errors";
import { hasBadCheck, keyOf, otherKeysOf, readCode } from "./codes";
import { formatPrice, readPrice } from "./prices";
import { badCatalog, quote, Remarks, RowFault } from "./problems";
import { textOf, type TableCell, type Table } from "./table";

export interface Product {
  code: string;
  name: string;
  /** In the currency's smallest unit. */
  price: number;
}

export interface Catalog {
  products: Product[];
  warnings: string[];
}

const LONGEST_NAME = 200;
const TOTAL = /^((grand |sub)?total|sum|summe|gesamt|合计|总计):?$/i;

function nameOf(cell: TableCell): string {
  const name = textOf(cell)
    .replace(/[\s\p{Control}]{2,}|[^\S ]|\p{Control}/gu, " ")
    .normalize("NFC");
  return name.length > LONGEST_NAME ? name.slice(0, LONGEST_NAME).replace(/ \S*$/, "") : name;
}

/** In a text file, a missing quotation mark can put a figure that is no price under "price". */
function faultOfShape(
  { rows, firstRow, columns, delimiter }: Table,
  cells: TableCell[],
): RowFault | undefined {
  if (delimiter === undefined) return undefined;
  const headings = rows[Math.max(firstRow - 1, 0)];
  const width = Math.max(headings.length, ...Object.values(columns).map((at) => at + 1));
  const holdsRow = (cell: TableCell): boolean => {
    const text = String(cell);
    return text.includes("\n") && text.split(delimiter).length >= width && /\d/.test(text);
  };
  if (cells.some(holdsRow))
    return new RowFault("a quotation mark takes in the rows below it. Close or remove it.");
  const isParted =
    /^\D*\d+$/.test(textOf(cells[columns.price])) && /^\d/.test(textOf(cells[columns.price + 1]));
  const overflows =
    cells.length > width && (isParted || cells.slice(width).some((cell) => textOf(cell) !== ""));
  if (overflows || (isParted && delimiter === "," && textOf(headings[columns.price + 1]) === ""))
    return new RowFault(
      `it has more cells than there are headings. Put quotation marks around a name or price that holds ${quote(delimiter)}.`,
    );
  return undefined;
}

class Collector {
  readonly errors: Remarks;
  readonly warnings: Remarks;
  readonly byKey = new Map<string, { row: number; product: Product }>();
  private currency: { row: number; name: string } | undefined;

  constructor(
    path: string,
    private readonly table: Table,
    private readonly settings: CatalogSettings,
    private readonly prices: PricesSettings,
  ) {
    this.errors = new Remarks(path);
    this.warnings = new Remarks(path);
  }

  take(row: number, cells: TableCell[]): void {
    const { columns } = this.table;
    const [code = "", name = "", price = ""] = [
      cells[columns.code],
      cells[columns.name],
      cells[columns.price],
    ];
    const [hasCode, hasName, hasPrice] = [code, name, price].map((cell) => textOf(cell) !== "");
    if ((!hasCode && !hasName && !hasPrice) || this.repeatsHeadings(cells)) return;
    const fault = faultOfShape(this.table, cells);
    if (fault) return this.errors.add(row, fault.cause);
    if (!hasCode) return this.warnings.add(row, `${quote(nameOf(name))} has no code, and is left out.`);
    if (TOTAL.test(textOf(code))) return this.warnings.add(row, "it is a total, and is left out.");
    if (!hasName && !hasPrice && !/^\d{7}/.test(textOf(code)))
      return this.warnings.add(row, `${quote(textOf(code))} has no name or price, and is left out.`);
    this.read(row, code, nameOf(name), price);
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

  private repeatsHeadings(cells: TableCell[]): boolean {
    const { rows, firstRow, columns } = this.table;
    return firstRow > 0 && [columns.code, columns.price].every((at) => cells[at] === rows[firstRow - 1][at]);
  }

  private read(row: number, codeCell: TableCell, name: string, priceCell: TableCell): void {
    const code = readCode(codeCell);
    const price = readPrice(priceCell, this.settings.decimal, this.prices);
    for (const result of [code, price]) if (result instanceof RowFault) this.errors.add(row, result.cause);
    if (code instanceof RowFault || price instanceof RowFault) return;
    if (price.currency) this.checkCurrency(row, price.currency);
    if (hasBadCheck(code))
      this.warnings.add(row, `the code ${code} has a wrong check digit for an EAN or UPC. Check it.`);
    if (name === "") this.warnings.add(row, `the code ${quote(code)} has no name.`);
    if (price.amount === 0) this.warnings.add(row, `the code ${quote(code)} has a price of 0.`);
    this.add(row, { code, name, price: price.amount });
  }

  private checkCurrency(row: number, name: string): void {
    const first = (this.currency ??= { row, name });
    if (first.name !== name)
      this.errors.add(
        row,
        `the price is in ${name}, and that in row ${first.row} in ${first.name}. Use one currency.`,
      );
  }

  private add(row: number, product: Product): void {
    const key = keyOf(product.code);
    const first = this.byKey.get(key);
    if (!first) return void this.byKey.set(key, { row, product });
    const code = `the code ${quote(product.code)}`;
    if (first.product.price === product.price)
      return this.warnings.add(row, `${code} repeats row ${first.row}, and is left out.`);
    const [here, there] = [product, first.product].map(({ price }) =>
      formatPrice(price, this.prices.decimals),
    );
    this.errors.add(
      row,
      `${code} has two prices: ${here} here and ${there} in row ${first.row}. Remove one.`,
    );
  }
}

export function collectProducts(
  path: string,
  table: Table,
  settings: CatalogSettings,
  prices: PricesSettings,
): Catalog {
  const collector = new Collector(path, table, settings, prices);
  for (let index = table.firstRow; index < table.rows.length; index++)
    collector.take(index + 1, table.rows[index]);
  collector.noteDoubleReadings();
  const errors = collector.errors.lines();
  if (errors.length > 0) throw new PolebridgeError("BAD_DATA", errors.join("\n"));
  if (collector.byKey.size === 0)
    throw badCatalog(path, "it has no products. Add rows with a code, a name and a price.");
  return {
    products: Array.from(collector.byKey.values(), ({ product }) => product),
    warnings: [...table.warnings, ...collector.warnings.lines()],
  };
}
