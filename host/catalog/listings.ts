// The products of a list by their codes, so that no code has two prices.
import { LARGEST_AMOUNT } from "../../shared/prices/money";
import { hasBadCheck, isPlaceholder, keyOf, lackCheckDigits, otherKeysOf } from "./codes";
import { formatPrice } from "./figures";
import { quote, RowFault } from "./problems";
import type { Report, RowPlace } from "./report";

/** Every release's firmware answers a price above the largest with "Ask at the till". */
export const NO_PRICE = LARGEST_AMOUNT + 1;

export interface Product {
  code: string;
  name: string;
  /** In the currency's smallest unit. */
  price: number;
  /** The price is for one unit of weight. */
  isPerWeight?: true;
  /** The list seems to have its barcodes without their last digit, so a scan with one finds the product too. */
  mayLackCheckDigit?: true;
}

export interface Stock {
  products: Product[];
  /** They have `NO_PRICE`. The catalogue holds them, so that a scan can say "Ask at the till". */
  unpriced: Product[];
}

interface Listing {
  row: number;
  product: Product;
  /** Another row gives the code another price. */
  isDisputed?: true;
}

function placeOf({ row, product: { code, name } }: Listing): RowPlace {
  return { row, code, name };
}

export class Listings {
  private readonly byKey = new Map<string, Listing>();
  private readonly spares: Listing[] = [];
  private placeholderPrice: number | undefined;

  constructor(
    private readonly report: Report,
    private readonly decimals: number,
  ) {}

  add(row: number, product: Product): void {
    const listing = { row, product };
    if (isPlaceholder(product.code)) return this.leaveOutPlaceholder(listing);
    const key = keyOf(product.code);
    const first = this.byKey.get(key);
    if (!first) return void this.byKey.set(key, listing);
    // One row may give a code twice, as a UPC and as an EAN.
    if (first.row === row) return;
    if (first.product.price !== product.price) this.dispute(first, listing);
    else if (product.price !== NO_PRICE)
      this.report.leaveOut(
        placeOf(listing),
        `the code ${quote(product.code)} repeats row ${first.row}, and is left out.`,
      );
  }

  /** For an article number or an archived product, which counts only if no other row has its code. */
  addSpare(row: number, product: Product): void {
    if (!isPlaceholder(product.code)) this.spares.push({ row, product });
  }

  /** To be called once, after the last row. The products are in the order of their rows. */
  finish(mayGuessCheckDigits: boolean): Stock {
    this.admitSpares();
    this.noteDoubleReadings();
    const listings = [...this.byKey.values()].sort((a, b) => a.row - b.row);
    this.judgeCheckDigits(listings, mayGuessCheckDigits);
    const stock: Stock = { products: [], unpriced: [] };
    for (const { product, isDisputed } of listings)
      if (isDisputed) stock.unpriced.push({ ...product, name: "", price: NO_PRICE });
      else (product.price === NO_PRICE ? stock.unpriced : stock.products).push(product);
    return stock;
  }

  private leaveOutPlaceholder(listing: Listing): void {
    const { code, name, price } = listing.product;
    const text = `${quote(name)} has the placeholder ${code} for a code, and is left out.`;
    this.report.leaveOut(placeOf(listing), text);
    if ((this.placeholderPrice ??= price) !== price)
      this.report.fault(listing.row, new RowFault(`the code ${code} has two prices. Remove one.`, "usual"));
  }

  /** A code counts as one bad row, however many rows share it. */
  private dispute(first: Listing, later: Listing): void {
    const [here, there] = [later, first].map(({ product: { price } }) =>
      price === NO_PRICE ? "none" : formatPrice(price, this.decimals),
    );
    const cause = `the code ${quote(later.product.code)} has two prices: ${here} here and ${there} in row ${first.row}. Remove one.`;
    this.report.leaveOutFor(placeOf(later), new RowFault(cause, first.isDisputed ? "usual" : "row"));
    if (!first.isDisputed)
      this.report.leftOut.push({
        ...placeOf(first),
        reason: `its code has another price in row ${later.row}.`,
      });
    first.isDisputed = true;
  }

  private admitSpares(): void {
    const admitted = new Map<string, Listing>();
    for (const spare of this.spares) {
      const key = keyOf(spare.product.code);
      const other = this.byKey.get(key) ?? admitted.get(key);
      if (!other) {
        this.byKey.set(key, spare);
        admitted.set(key, spare);
      } else if (other.product.price !== spare.product.price) {
        if (admitted.has(key)) this.byKey.delete(key);
        this.report.leaveOut(
          placeOf(spare),
          `the code ${quote(spare.product.code)} has another price in row ${other.row}, ${admitted.has(key) ? "so both are" : "and is"} left out.`,
        );
      }
    }
  }

  private judgeCheckDigits(listings: Listing[], mayGuess: boolean): void {
    const wrong = listings.filter(({ product }) => hasBadCheck(product.code));
    if (mayGuess && lackCheckDigits(listings.map(({ product }) => product.code))) {
      for (const { product } of listings) product.mayLackCheckDigit = true;
      return this.report.warn(
        (wrong[0] ?? listings[0]).row,
        "most codes seem to lack their check digit, so each is stored both with and without one. Set catalog.checkDigits to missing or listed to settle it.",
      );
    }
    for (const { row, product } of wrong)
      this.report.warn(row, `the code ${product.code} has a wrong check digit for an EAN or UPC. Check it.`);
  }

  /** Eight digits may be an EAN-8 in one row, and the UPC-E of another. */
  private noteDoubleReadings(): void {
    for (const { row, product } of this.byKey.values())
      for (const key of otherKeysOf(product, [])) {
        const other = this.byKey.get(key);
        if (other && other.product.price !== product.price)
          this.report.warn(
            row,
            `the code ${quote(product.code)} also reads as that in row ${other.row}, which has another price. Turn on the scanner's AIM identifiers.`,
          );
      }
  }
}
