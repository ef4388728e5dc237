// What a new price list changes, as the rows of the page's tables.
import { compareLists, priceText, type Product, type Stock } from "../../catalog/index";
import type { PricesSettings } from "../../config/prices-schema";

export interface ChangeTables {
  before: number;
  after: number;
  lostHalf: boolean;
  /** Each row has a barcode, a name, the old and the new price and the change. The largest change is first. */
  repriced: string[][];
  /** Each row has a barcode, a name and a price. */
  added: string[][];
  removed: string[][];
}

function percentOf(before: Product, after: Product): string {
  if (before.isPerWeight !== after.isPerWeight) return "other unit";
  const percent = (100 * (after.price - before.price)) / before.price;
  return `${percent > 0 ? "+" : "−"}${Math.abs(percent).toFixed(Math.abs(percent) < 10 ? 1 : 0)}%`;
}

export function changeTables(inUse: Stock, coming: Stock, prices: PricesSettings): ChangeTables {
  const { before, after, lostHalf, repriced, added, removed } = compareLists(inUse.products, coming.products);
  const rowOf = (product: Product): string[] => [product.code, product.name, priceText(product, prices)];
  return {
    before,
    after,
    lostHalf,
    repriced: repriced.map(({ before, after }) => [
      after.code,
      after.name,
      priceText(before, prices),
      priceText(after, prices),
      percentOf(before, after),
    ]),
    added: added.map(rowOf),
    removed: removed.map(rowOf),
  };
}
