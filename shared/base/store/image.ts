// Stored images are printable ASCII, so that a firmware file can carry one in a comment.
import { Ascii } from "../ascii";
import { boundedProduct } from "../bounds";
import { setByte, sizeOf, type Bytes } from "../bytes/index";
import { storedByte, type Store } from "./store";

/** Numbers have this base, with digits from `0` up and the highest first, so they sort as text does. */
export const RADIX = 64;

export const enum Mark {
  Record = 0x7c,
  EndOfText = 0x7d,
  /** Two digits follow, for a byte that is not printable or is one of these marks. */
  Escape = 0x7e,
}

export interface StoredImage {
  store: Store | undefined;
  /** 0 while there is none, or none that this firmware can read. */
  size: number;
  /** Where the next read begins. */
  at: number;
}

export function createImage(): StoredImage {
  return { store: undefined, size: 0, at: 0 };
}

/** Beyond the end there are only record marks, so that no damaged image can make a read run on. */
export function peekImage(image: StoredImage): number {
  return image.at < image.size ? storedByte(image.store!, image.at) : Mark.Record;
}

/** Five digits at most. */
export function readNumber(image: StoredImage, digits: number): number {
  let value = 0;
  for (; digits > 0; digits--) {
    value = boundedProduct(value, RADIX) + ((peekImage(image) + RADIX - Ascii.Zero) % RADIX);
    image.at++;
  }
  return value;
}

/** Reads up to the next mark into `out` at `at`, and passes an `EndOfText`. Returns the new offset. */
export function readText(image: StoredImage, out: Bytes, at: number): number {
  for (let byte = peekImage(image); byte !== Mark.Record; byte = peekImage(image)) {
    image.at++;
    if (byte === Mark.EndOfText) break;
    if (byte === Mark.Escape) byte = readNumber(image, 2) % 256;
    if (at < sizeOf(out)) {
      setByte(out, at, byte);
      at++;
    }
  }
  return at;
}

/** An image starts with a letter for its kind and a digit for its format's version. */
export function attachImage(
  image: StoredImage,
  store: Store | undefined,
  size: number,
  kind: number,
  version: number,
): void {
  image.store = store;
  image.size = size;
  image.at = 0;
  if (readNumber(image, 1) !== kind - Ascii.Zero || readNumber(image, 1) !== version) image.size = 0;
}
