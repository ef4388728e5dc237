import { beginLayout, createLayout } from "../../shared/screen/fit";
import { shorten, squeeze } from "../../shared/screen/fit-row";
import { createScreen } from "../../shared/screen/screen";
import { numbersGrammar } from "./grammar/numbers";
import type { Size } from "../support/size";

const NUMBERS = numbersGrammar();
const WIDEST = 40;

/** Makes one row of cells at most `width` long, by the board's own rules. */
export function fitRow(cells: Uint8Array, width: number): Uint8Array {
  const row = Uint8Array.from(cells);
  const length = squeeze(row, row.length, width);
  if (length > width) shorten(NUMBERS, row, length, width);
  return row.subarray(0, Math.min(length, width));
}

/** Lays rows of cells out on a display, by the board's own rules. */
export function fitRows(rows: Uint8Array[], size: Size): Uint8Array {
  const columns = size.rows === 1 ? WIDEST : size.columns;
  const screen = createScreen(columns, Math.max(rows.length, 1));
  rows.forEach((row, index) => screen.cells.set(fitRow(row, columns), index * columns));
  const layout = createLayout(size.columns, size.rows, NUMBERS, screen.cells.length);
  beginLayout(layout, screen);
  while (!layout.step(layout));
  return layout.cells;
}
