// Writes the image that shared/prices/search.ts reads.
import { Ascii } from "../../../shared/base/ascii";
import { CATALOG_VERSION, COUNT_DIGITS, PRICE_DIGITS } from "../../../shared/prices/search";
import type { Repertoire } from "../../text/characters/repertoire";
import type { ScannerSettings } from "../prices-schema";
import { fitRow } from "../../text/fit";
import { imageHeader, RECORD, storedNumber, storedText } from "../../support/image-text";
import { keyOf, otherKeysOf } from "./codes";
import type { Product } from "./products";

export interface CompileOptions {
  repertoire: Repertoire;
  width: number;
  scanner?: ScannerSettings;
}

function productsByKey(products: readonly Product[], scanner?: ScannerSettings): Map<string, Product> {
  const byKey = new Map(products.map((product) => [keyOf(product.code), product]));
  const others = new Map<string, Product | undefined>();
  for (const product of products)
    for (const key of otherKeysOf(product.code, scanner?.inStore ?? []))
      // A key that could mean two products is left out, so that it finds neither.
      if (!byKey.has(key)) others.set(key, others.has(key) ? undefined : product);
  for (const [key, product] of others) if (product) byKey.set(key, product);
  return byKey;
}

export function compileCatalog(products: readonly Product[], options: CompileOptions): string {
  const { repertoire, width, scanner } = options;
  const byKey = productsByKey(products, scanner);
  const records = [...byKey.keys()].sort().map((key) => {
    const { name, price } = byKey.get(key)!;
    const shown = storedText(fitRow(repertoire.cellsOf(name), width)).trimEnd();
    return RECORD + key + storedNumber(price, PRICE_DIGITS) + shown;
  });
  return (
    imageHeader(Ascii.C, CATALOG_VERSION) + storedNumber(products.length, COUNT_DIGITS) + records.join("")
  );
}
