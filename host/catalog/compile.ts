// Writes the image that shared/prices/search.ts reads.
import { Ascii } from "../../shared/base/ascii";
import { CATALOG_VERSION, COUNT_DIGITS, PRICE_DIGITS } from "../../shared/prices/search";
import type { Repertoire } from "../text/characters/repertoire";
import type { CodeSettings } from "./settings";
import { readableName, type CanShow } from "../text/characters/scripts";
import { END_OF_TEXT, imageHeader, RECORD, storedNumber, storedText } from "../support/image-text";
import { canonicalCode, isWeighedCode, keyOf, otherKeysOf } from "./codes";
import { NO_PRICE, type Product } from "./listings";
import { quote } from "./problems";
import { shortenName } from "./short-names";
import { BARE_KILOGRAM, PER_WEIGHT } from "./weights";

/** Until it is joined, a record takes several times its length in memory. */
const RECORDS_AT_ONCE = 500;

export interface CompileOptions {
  repertoire: Repertoire;
  /** Whether every display that shows names has a character. Default: whether the repertoire has it. */
  canShow?: CanShow;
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
    for (const key of otherKeysOf(product, scanner?.inStore ?? []))
      // A key that could mean two products is left out, so that it finds neither.
      if (!byKey.has(key))
        others.set(key, others.has(key) && others.get(key) !== product ? undefined : product);
  for (const [key, product] of others) if (product) byKey.set(key, product);
  return byKey;
}

function readable(name: string, { repertoire, canShow }: CompileOptions): ReturnType<typeof readableName> {
  return readableName(name, canShow ?? ((character) => repertoire.characters.includes(character)));
}

/** Where no word of a name can be shown, the code lets a shopper check that the price is this product's. */
function titleOf(code: string, name: string, width: number, options: CompileOptions): Uint8Array {
  const { text, isWhole } = readable(name, options);
  if (isWhole || /(?:^| )[^\d ]*\p{Letter}{2}/u.test(text))
    return options.repertoire.cellsOf(shortenName(text, width));
  const titles = [`${canonicalCode(code)} ${text}`.trim(), canonicalCode(code), text];
  return options.repertoire.cellsOf(titles.find((title) => title.length <= width) ?? "");
}

/** Parts a name from the words that say "per kg". A name that has none, or no room for its own, gets a short form. */
function nameAndUnit(name: string, options: CompileOptions): [string, string] {
  const own = PER_WEIGHT.exec(name)?.[0];
  const title = name.replace(own === undefined ? BARE_KILOGRAM : PER_WEIGHT, "");
  const { text, isWhole } = readable(name, options);
  const isKept = own !== undefined && isWhole && text === name && name.length <= options.width;
  return [title, isKept ? own : ` /${options.weightUnit}`];
}

/** The unit is stored after the name, where firmware that knows no price per weight shows it. */
function storedName({ code, name, isPerWeight }: Product, options: CompileOptions): string {
  const { repertoire, width, scanner } = options;
  const [words, unitWords] = isPerWeight ? nameAndUnit(name, options) : [name, ""];
  const unit = unitWords === "" ? [] : repertoire.cellsOf(unitWords);
  const title = titleOf(code, words, width - unit.length, options);
  if (!isPerWeight && !isWeighedCode(code, scanner?.inStore ?? [])) return storedText(title);
  return storedText([...title, ...unit]) + END_OF_TEXT + storedNumber(title.length, 1);
}

/** One warning for all the names that lose words on these displays. */
export function scriptWarnings(products: readonly Product[], options: CompileOptions): string[] {
  const cut = products.filter(({ name }) => !readable(name, options).isWhole);
  if (cut.length === 0) return [];
  const count = cut.length === 1 ? "1 name has" : `${cut.length} names have`;
  return [
    `${count} a script that the display cannot show, such as ${quote(cut[0].name)}. The price is shown with what can be read, or with the code. If the list has names in Latin letters, name that column as catalog.columns.name.`,
  ];
}

export function compileCatalog(products: readonly Product[], options: CompileOptions): string {
  const byKey = productsByKey(products, options.scanner);
  const keys = [...byKey.keys()].sort();
  const recordOf = (key: string): string => {
    const product = byKey.get(key)!;
    return RECORD + key + storedNumber(product.price, PRICE_DIGITS) + storedName(product, options);
  };
  const count = products.filter(({ price }) => price !== NO_PRICE).length;
  let image = imageHeader(Ascii.C, CATALOG_VERSION) + storedNumber(count, COUNT_DIGITS);
  for (let at = 0; at < keys.length; at += RECORDS_AT_ONCE)
    image += keys
      .slice(at, at + RECORDS_AT_ONCE)
      .map(recordOf)
      .join("");
  return image;
}
