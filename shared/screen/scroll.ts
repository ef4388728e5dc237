import { larger, smaller } from "../base/bounds";
import { copyBytes, type Bytes } from "../base/bytes/index";
import { blankNumberAcross } from "./numbers";

/**
 * Copies what is in view of a scrolling text to a blank row. `offset` is the text's cell in the first
 * column. A number appears when all of it has entered and goes as it starts to leave, which spoils `text`.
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
