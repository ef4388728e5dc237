// A shop's own labels, which carry a price, a weight or a count.
import { Ascii } from "../../base/ascii";
import { byteAt, fillBytes, setByte, sizeOf, type Bytes } from "../../base/bytes/index";
import { CHECK_AT, checkDigitOf, digitAt, numberAt } from "./gtin";
import type { Measure } from "./marking";

export interface LabelPlan {
  readonly prefix: number;
  /** Where the prefix ends in a GTIN. */
  readonly itemAt: number;
  readonly itemEnd: number;
  readonly valueAt: number;
  /** Ten weighted products for each digit from `itemEnd` on. Empty where the value has no check digit. */
  readonly checkProducts: Bytes;
  readonly measure: Measure;
  readonly valueDecimals: number;
}

export function findLabel(labels: readonly LabelPlan[], gtin: Bytes): LabelPlan | undefined {
  for (let index = 0; index < labels.length; index++)
    if (labels[index].prefix === numberAt(gtin, 0, labels[index].itemAt)) return labels[index];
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
