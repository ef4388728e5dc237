// The fitter for displays that are all at least as large as their screens. It needs no reader of amounts.
import { Ascii } from "../base/ascii";
import { boundedProduct } from "../base/bounds";
import { copyBytes, createBytes, fillBytes } from "../base/bytes/index";
import type { Fitter, FitterPlan } from "./fitter";
import type { Screen } from "./screen";

function pad(fitter: Fitter, screen: Screen, columns: number, rows: number): boolean {
  const width = screen.columns;
  fillBytes(fitter.cells, 0, columns * rows, Ascii.Space);
  for (let row = 0; row < screen.rows; row++)
    copyBytes(fitter.cells, boundedProduct(row, columns), screen.cells, boundedProduct(row, width), width);
  return true;
}

export function createPaddingFitter(plan: FitterPlan): Fitter {
  return { fit: pad, screen: undefined, cells: createBytes(plan.displayCells) };
}
