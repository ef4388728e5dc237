// Trims the price checker's two rows for a display that cannot use all of them.
import { Ascii } from "../base/ascii";
import { byteAt, fillBytes, sizeOf, type Bytes } from "../base/bytes/index";
import type { DisplayContent } from "./display-content";

function standsAt(cells: Bytes, at: number, word: Bytes): boolean {
  for (let i = 0; i < sizeOf(word); i++) if (byteAt(cells, at + i) !== byteAt(word, i)) return false;
  return true;
}

/**
 * A display of digits loses the product's name, which it could mistake for a label or a thank-you.
 * A display of one row loses `priceWord`, to leave room for the name.
 */
export function trimAnswer(content: DisplayContent, priceWord: Bytes): void {
  const cells = content.screen.cells;
  const width = content.screen.columns;
  if (!content.plan.showsText) fillBytes(cells, 0, width, Ascii.Space);
  if (content.plan.rows > 1) return;
  for (let at = width; at + sizeOf(priceWord) <= 2 * width; at++)
    if (standsAt(cells, at, priceWord)) return fillBytes(cells, at, at + sizeOf(priceWord), Ascii.Space);
}
