// Writes the image that shared/prices/search.ts reads.
import { Ascii } from "../../shared/base/ascii";
import { CATALOG_VERSION, COUNT_DIGITS, PRICE_DIGITS } from "../../shared/prices/search";
import type { Repertoire } from "../text/characters/repertoire";
import type { CodeSettings } from "./settings";
import { fitRow } from "../text/fit";
import { END_OF_TEXT, imageHeader, RECORD, storedNumber, storedText } from "../support/image-text";
import { isWeighedCode, keyOf, otherKeysOf } from "./codes";
import type { Product } from "./listings";
import { PER_WEIGHT } from "./weights";

/** Until it is joined, a record takes several times its length in memory. */
const RECORDS_AT_ONCE = 500;

export interface CompileOptions {
  repertoire: Repertoire;
  width: number;
  scanner?: CodeSettings;
  /** As the price checker writes it, such as "kg". */
  weightUnit: string;
}

function productsByKey(products: readonly Product[], scanner?: CodeSettings): Map<string, Product> {
  const byKey = new Map<string, Product>();
  for (const product of products) byKey.set(keyOf(product.code), product);
  const others = new Map<string, Product | undefined>();
  for (const product of products)
    for (const key of otherKeysOf(product.code, scanner?.inStore ?? []))
      // A key that could mean two products is left out, so that it finds neither.
      if (!byKey.has(key))
        others.set(key, others.has(key) && others.get(key) !== product ? undefined : product);
  for (const [key, product] of others) if (product) byKey.set(key, product);
  return byKey;
}

/** Parts a name from the words that say "per kg". A name that has none, or no room for its own, gets a short form. */
function nameAndUnit(name: string, { width, weightUnit }: CompileOptions): [string, string] {
  const own = PER_WEIGHT.exec(name)?.[0];
  return [name.replace(PER_WEIGHT, ""), own !== undefined && name.length <= width ? own : ` /${weightUnit}`];
}

/** The unit is stored after the name, where firmware that knows no price per weight shows it. */
function storedName({ code, name, isPerWeight }: Product, options: CompileOptions): string {
  const { repertoire, width, scanner } = options;
  if (!isPerWeight && !isWeighedCode(code, scanner?.inStore ?? []))
    return storedText(fitRow(repertoire.cellsOf(name), width)).trimEnd();
  const [title, unit] = (isPerWeight ? nameAndUnit(name, options) : [name, ""]).map((text) =>
    repertoire.cellsOf(text),
  );
  const cells = fitRow(title, width - unit.length);
  const length = cells.findLastIndex((cell) => cell !== Ascii.Space) + 1;
  return storedText([...cells.subarray(0, length), ...unit]) + END_OF_TEXT + storedNumber(length, 1);
}

export function compileCatalog(products: readonly Product[], options: CompileOptions): string {
  const byKey = productsByKey(products, options.scanner);
  const keys = [...byKey.keys()].sort();
  const recordOf = (key: string): string => {
    const product = byKey.get(key)!;
    return RECORD + key + storedNumber(product.price, PRICE_DIGITS) + storedName(product, options);
  };
  let image = imageHeader(Ascii.C, CATALOG_VERSION) + storedNumber(products.length, COUNT_DIGITS);
  for (let at = 0; at < keys.length; at += RECORDS_AT_ONCE)
    image += keys
      .slice(at, at + RECORDS_AT_ONCE)
      .map(recordOf)
      .join("");
  return image;
}
