// A binary search of the catalogue in flash. After the header and the number of products come
// the records, sorted by key: a mark, the key, the price and the name. Where the price is for a unit of
// weight, an end of text and one digit follow: the length of the name without a unit such as " /kg".
// Firmware that knows nothing of those two stops before them, and shows the unit with the name.
import { quotient } from "../base/arithmetic";
import { byteAt, type Bytes } from "../base/bytes/index";
import { Mark, peekImage, type StoredImage } from "../base/store/image";

export const CATALOG_VERSION = 1;
export const COUNT_DIGITS = 3;
export const PRICE_DIGITS = 5;
const FIRST_RECORD = 2 + COUNT_DIGITS;

export const enum Outcome {
  Searching,
  /** The image's next read is the price. */
  Found,
  Missing,
}

/** The records from `low` up to `high` are still in question. */
export interface Search {
  readonly catalog: StoredImage;
  low: number;
  high: number;
}

export function createSearch(catalog: StoredImage): Search {
  return { catalog, low: 0, high: 0 };
}

export function beginSearch(search: Search): void {
  search.low = FIRST_RECORD;
  search.high = search.catalog.size;
}

/** Negative if the key comes before the one that the image is at. */
function compareKey(image: StoredImage, key: Bytes, from: number, end: number): number {
  for (; from < end; from++) {
    const difference = byteAt(key, from) - peekImage(image);
    if (difference !== 0) return difference;
    image.at++;
  }
  return 0;
}

/** Looks at one record, and halves what is left. */
export function probe(search: Search, key: Bytes, from: number, end: number): Outcome {
  if (search.low >= search.high) return Outcome.Missing;
  const image = search.catalog;
  const middle = quotient(search.low + search.high, 2);
  image.at = middle;
  while (image.at > search.low && peekImage(image) !== Mark.Record) image.at--;
  const record = image.at;
  image.at++;
  const order = compareKey(image, key, from, end);
  if (order === 0) return Outcome.Found;
  if (order < 0) search.high = record;
  else {
    image.at = middle + 1;
    while (peekImage(image) !== Mark.Record) image.at++;
    search.low = image.at;
  }
  return Outcome.Searching;
}
