// What a barcode says of its item, besides which product it is.

/** Where a code carries several, the later one in this list counts. */
export const enum Measure {
  None,
  Count,
  /** A length, a volume, or a weight in another unit than the catalogue's. */
  OtherQuantity,
  /** From a shop's own label. */
  Weight,
  /** From a GS1 code. It counts only for a product that is priced per weight, since a pack may carry one too. */
  NetWeight,
  /** A price that cannot be shown: in a named currency, for one unit, or damaged. */
  OtherPrice,
  /** An amount that is long enough to have run into the next element. */
  LongAmount,
  Amount,
}

export interface Marking {
  measure: Measure;
  /** In units of its last digit. */
  value: number;
  decimals: number;
}

export function createMarking(): Marking {
  return { measure: Measure.None, value: 0, decimals: 0 };
}
