// A shop's own labels, which carry a price, a weight or a count.
import { Ascii } from "../../base/ascii";
import { byteAt, fillBytes, setByte, sizeOf, type Bytes } from "../../base/bytes/index";
import { CHECK_AT, checkDigitOf, digitAt, numberAt } from "./gtin";

/** Where the prefix ends in a GTIN. */
export const ITEM_AT = 3;

export interface LabelPlan {
  readonly prefix: number;
  readonly itemEnd: number;
  readonly valueAt: number;
  /** Ten weighted products for each digit from `itemEnd` on. Empty where the value has no check digit. */
  readonly checkProducts: Bytes;
  readonly valueDecimals: number;
  /** If the value is a price: how many of the amount's smallest units make 1. Else 0. */
  readonly fixedPrice: number;
  readonly amountDecimals: number;
  /** What follows a weight or a count. Empty where the value is not shown. */
  readonly unit: Bytes;
}

export function findLabel(labels: readonly LabelPlan[], gtin: Bytes): LabelPlan | undefined {
  const prefix = numberAt(gtin, 0, ITEM_AT);
  for (let index = 0; index < labels.length; index++)
    if (labels[index].prefix === prefix) return labels[index];
  return undefined;
}

export function hasGoodValueCheck(label: LabelPlan, gtin: Bytes): boolean {
  let sum = 0;
  for (let row = 0, at = label.itemEnd; row < sizeOf(label.checkProducts); row += 10, at++)
    sum += byteAt(label.checkProducts, row + digitAt(gtin, at));
  return sum % 10 === 0;
}

/** Leaves the code that the catalogue has for the item. A value of 0 has the check digit 0. */
export function clearValue(gtin: Bytes, itemEnd: number): void {
  fillBytes(gtin, itemEnd, CHECK_AT, Ascii.Zero);
  setByte(gtin, CHECK_AT, Ascii.Zero + checkDigitOf(gtin));
}
