// Trims the price checker's two rows for a display that cannot use all of them.
import { Ascii } from "../base/ascii";
import { byteAt, fillBytes, sizeOf, type Bytes } from "../base/bytes/index";
import type { DisplayContent } from "./display-content";

function standsAt(cells: Bytes, at: number, word: Bytes): boolean {
  for (let i = 0; i < sizeOf(word); i++) if (byteAt(cells, at + i) !== byteAt(word, i)) return false;
  return true;
}

/** A CD109 would take a name for a label or a thank-you. In a single row the name says more than `priceWord`. */
export function trimAnswer(content: DisplayContent, priceWord: Bytes): void {
  const cells = content.screen.cells;
  const width = content.screen.columns;
  if (!content.plan.showsText) fillBytes(cells, 0, width, Ascii.Space);
  if (content.plan.rows > 1) return;
  for (let at = width; at + sizeOf(priceWord) <= 2 * width; at++)
    if (standsAt(cells, at, priceWord)) return fillBytes(cells, at, at + sizeOf(priceWord), Ascii.Space);
}
