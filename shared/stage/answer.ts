// Trims the price checker's two rows for a display that cannot use all of them.
import { Ascii } from "../ascii";
import { byteAt, fillBytes, sizeOf, type Bytes } from "../bytes/index";
import type { View } from "./view";

function standsAt(cells: Bytes, at: number, word: Bytes): boolean {
  for (let i = 0; i < sizeOf(word); i++) if (byteAt(cells, at + i) !== byteAt(word, i)) return false;
  return true;
}

/** A CD109 would take a name for a label or a thank-you. In a single row the name says more than `priceWord`. */
export function trimAnswer(view: View, priceWord: Bytes): void {
  const cells = view.screen.cells;
  const width = view.screen.columns;
  if (!view.plan.showsText) fillBytes(cells, 0, width, Ascii.Space);
  if (view.plan.rows > 1) return;
  for (let at = width; at + sizeOf(priceWord) <= 2 * width; at++)
    if (standsAt(cells, at, priceWord)) return fillBytes(cells, at, at + sizeOf(priceWord), Ascii.Space);
}
