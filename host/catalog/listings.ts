// The products of a list by their codes, so that no code has two prices.
import { hasBadCheck, keyOf, otherKeysOf } from "./codes";
import { formatPrice } from "./figures";
import { quote, type Remarks } from "./problems";

export interface Product {
  code: string;
  name: string;
  /** In the currency's smallest unit. */
  price: number;
  /** The price is for one unit of weight. */
  isPerWeight?: true;
}

interface Listing {
  row: number;
  product: Product;
}

export class Listings {
  private readonly byKey = new Map<string, Listing>();
  private readonly spares: Listing[] = [];

  constructor(
    private readonly errors: Remarks,
    private readonly warnings: Remarks,
    private readonly decimals: number,
  ) {}

  add(row: number, product: Product): void {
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
    const [here, there] = [product, first.product].map(({ price }) => formatPrice(price, this.decimals));
    this.errors.add(
      row,
      `${code} has two prices: ${here} here and ${there} in row ${first.row}. Remove one.`,
    );
  }

  /** For an article number or an archived product, which counts only if no other row has its code. */
  addSpare(row: number, product: Product): void {
    this.spares.push({ row, product });
  }

  /** To be called once, after the last row. The products are in the order of their rows. */
  finish(): Product[] {
    this.admitSpares();
    this.noteDoubleReadings();
    return [...this.byKey.values()].sort((a, b) => a.row - b.row).map(({ product }) => product);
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
        this.warnings.add(
          spare.row,
          `the code ${quote(spare.product.code)} has another price in row ${other.row}, ${admitted.has(key) ? "so both are" : "and is"} left out.`,
        );
      }
    }
  }

  /** Eight digits may be an EAN-8 in one row, and the UPC-E of another. */
  private noteDoubleReadings(): void {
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
}
