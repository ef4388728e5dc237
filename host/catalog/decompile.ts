// Reads a catalogue image back into the products that it was compiled from.
import { Ascii } from "../../shared/base/ascii";
import { RADIX } from "../../shared/base/store/image";
import { GTIN_DIGITS } from "../../shared/prices/barcodes/gtin";
import { CATALOG_VERSION } from "../../shared/prices/search";
import { PolebridgeError } from "../support/errors";
import { imageHeader, RECORD } from "../support/image-text";
import { canonicalCode, isWeighedCode, keyOf, otherKeysOf } from "./codes";
import type { CompileOptions } from "./compile";
import { NO_PRICE, type Product, type Stock } from "./listings";
import { BARE_KILOGRAM, PER_WEIGHT } from "./weights";

/** The key, the price, the name and, for a price per weight, the length of the name without its unit. */
const FIELDS = /^(z[^}]*\}|.{8})((.{5})([^}]*)(?:\}(.))?)$/;

interface StoredRecord {
  key: string;
  /** All that follows the key. It is the same under each key of one product. */
  contents: string;
  price: number;
  cells: number[];
  titleLength: number | undefined;
}

function numberIn(digits: string): number {
  return [...digits].reduce((value, digit) => value * RADIX + digit.charCodeAt(0) - Ascii.Zero, 0);
}

function bytesIn(text: string): number[] {
  return (text.match(/~..|./g) ?? []).map((piece) =>
    piece.length > 1 ? numberIn(piece.slice(1)) : piece.charCodeAt(0),
  );
}

function damagedImage(): PolebridgeError {
  return new PolebridgeError(
    "BAD_DATA",
    "The stored price list is damaged, or is from a later polebridge. Update polebridge, or send the list again.",
  );
}

function readRecord(text: string): StoredRecord {
  const [, key, contents, price, name, length] = FIELDS.exec(text) ?? [];
  if (key === undefined) throw damagedImage();
  const titleLength = length === undefined ? undefined : numberIn(length);
  return { key, contents, price: numberIn(price), cells: bytesIn(name), titleLength };
}

/** The seven digits that may have been taken for this UPC-A's short form. */
function shortFormsOf(digits: string): string[] {
  if (digits.length > 11 || !digits.includes("0000")) return [];
  const [a, b, c, d, e, , , x, y, z, check] = digits.padStart(11, "0");
  return [x + y + z + c, c + y + z + "3", c + d + z + "4", c + d + e + z].map((rest) => a + b + rest + check);
}

/** The codes that have this key. A number's leading zeros are not stored, though they decide its other keys. */
function spellingsOf(key: string): string[] {
  if (key.startsWith("z")) return [new TextDecoder().decode(Uint8Array.from(bytesIn(key.slice(1, -1))))];
  const digits = String(numberIn(key.slice(0, 4)) * 1e7 + numberIn(key.slice(4)));
  const padded = Array.from(
    { length: GTIN_DIGITS - digits.length },
    (_, zeros) => "0".repeat(zeros + 1) + digits,
  );
  const spellings = [...new Set([canonicalCode(digits), digits, ...padded, ...shortFormsOf(digits)])];
  return spellings.filter((code) => code === digits || keyOf(code) === key);
}

function productOf(record: StoredRecord, code: string, { repertoire, weightUnit }: CompileOptions): Product {
  const { cells, titleLength = cells.length } = record;
  const textOf = (part: Iterable<number>): string =>
    Array.from(part, (cell) => repertoire.characterOf(cell)).join("");
  const [title, unit] = [cells.slice(0, titleLength), cells.slice(titleLength)].map(textOf);
  const price = Math.min(record.price, NO_PRICE);
  if (unit === "") return { code, name: title, price };
  const isUsualUnit = unit === textOf(repertoire.cellsOf(` /${weightUnit}`));
  // The compiler takes one unit off the end of a name.
  const endsInUnit = PER_WEIGHT.test(title) || BARE_KILOGRAM.test(title);
  return { code, name: isUsualUnit && !endsInUnit ? title : title + unit, price, isPerWeight: true };
}

/** Takes the spelling of a record's code that explains the most other records, and returns their keys too. */
function explain(
  record: StoredRecord,
  records: Map<string, StoredRecord>,
  options: CompileOptions,
): { product: Product; otherKeys: string[] } {
  const labels = options.scanner?.inStore ?? [];
  const isTwin = (key: string): boolean =>
    key !== record.key && records.get(key)?.contents === record.contents;
  const readings = spellingsOf(record.key).map((code) => {
    const product = productOf(record, code, options);
    const certain = [keyOf(code), ...otherKeysOf(product, labels)];
    const all = new Set([...certain, ...otherKeysOf({ code, mayLackCheckDigit: true }, labels)]);
    const otherKeys = [...all].filter(isTwin);
    const fitsWeight =
      product.isPerWeight || isWeighedCode(code, labels) === (record.titleLength !== undefined);
    const misses = certain.filter((key) => !records.has(key)).length + (fitsWeight ? 0 : all.size + 1);
    if (otherKeys.some((key) => !certain.includes(key))) product.mayLackCheckDigit = true;
    return { product, otherKeys, score: otherKeys.length - misses };
  });
  return readings.reduce((best, reading) => (reading.score > best.score ? reading : best));
}

/** Names come as they are stored: cut to the width, and in the display's characters. An empty image has no products. */
export function productsInImage(image: string, options: CompileOptions): Stock {
  if (image === "") return { products: [], unpriced: [] };
  const [head, ...texts] = image.split(RECORD);
  const header = imageHeader(Ascii.C, CATALOG_VERSION);
  if (!head.startsWith(header)) throw damagedImage();
  const records = new Map(texts.map(readRecord).map((record) => [record.key, record]));
  const explained = [...records.values()].map((record) => ({
    key: record.key,
    ...explain(record, records, options),
  }));
  const otherKeys = new Set(explained.flatMap((each) => each.otherKeys));
  const isPriced = ({ price }: Product): boolean => price !== NO_PRICE;
  const own = explained.filter(({ key }) => !otherKeys.has(key)).map(({ product }) => product);
  const products = own.filter(isPriced);
  // A list may have had a row for one of a product's other keys too. The header's count includes such rows.
  for (const { key, product } of explained)
    if (otherKeys.has(key) && isPriced(product) && products.length < numberIn(head.slice(header.length)))
      products.push(product);
  return { products, unpriced: own.filter((product) => !isPriced(product)) };
}
