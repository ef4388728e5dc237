import { larger, smaller } from "../base/bounds";
import { copyBytes, type Bytes } from "../base/bytes/index";
import { blankNumberAcross } from "./numbers";

/**
 * Copies the visible part of a scrolling text to a blank row. `offset` is the text's cell in the first
 * column. A number shows only while all of it is visible: one that is cut is blanked in `text` itself.
 */
export function drawScrolled(
  numbers: Bytes,
  text: Bytes,
  length: number,
  offset: number,
  cells: Bytes,
  rowStart: number,
  columns: number,
): void {
  const from = larger(offset, 0);
  const end = smaller(offset + columns, length);
  blankNumberAcross(numbers, text, 0, length, from);
  blankNumberAcross(numbers, text, 0, length, end);
  copyBytes(cells, rowStart + from - offset, text, from, end - from);
}
