// Watches a display of digits: logs the screens whose amount it withholds, and tells the host what it shows.
import { boundedProduct, larger } from "../base/bounds";
import {
  byteAt,
  copyBytes,
  createBytes,
  findDifference,
  findInRange,
  put3,
  type Bytes,
} from "../base/bytes/index";
import type { DigitsPainter } from "../displays/common/digits-painter";
import type { DisplayOutput } from "../output/display-output";
import { Cell, MOST_CELLS, type Screen } from "../screen/screen";
import { logWithheld, type EventLog } from "./event-log";

/** Where the parts of the answer to `Request.Digits` are. */
export const enum DigitsAt {
  Label,
  Currency,
  Thanks,
  Digits,
}

export interface DigitsWatch {
  readonly output: DisplayOutput;
  readonly painter: DigitsPainter;
  /** The screen that the painter is reading. The painter's own copy has lost its case and its accents. */
  readonly cells: Bytes;
  columns: number;
  size: number;
  version: number;
  /** A number in a marquee may be withheld at every step. That is no fault, and would soon fill the log. */
  isScrolling: boolean;
  /** The painter's count of withheld screens, as far as it has been logged. */
  withheld: number;
}

export function createDigitsWatch(output: DisplayOutput): DigitsWatch {
  const painter = output.painter as DigitsPainter;
  return {
    output,
    painter,
    cells: createBytes(MOST_CELLS),
    columns: 0,
    size: 0,
    version: -1,
    isScrolling: false,
    withheld: 0,
  };
}

/** Whether the row from `start` on is that of the screen before, moved by `shift` cells. */
function isShifted(watch: DigitsWatch, cells: Bytes, start: number, shift: number): boolean {
  for (let at = start + 1; at < start + watch.columns - 1; at++)
    if (byteAt(cells, at) !== byteAt(watch.cells, at + shift) && byteAt(watch.cells, at + shift) !== Cell.Cut)
      return false;
  return true;
}

/** Whether a row of the screen has scrolled by one cell, and nothing else has changed. */
function isScrollStep(watch: DigitsWatch, screen: Screen, size: number): boolean {
  let hasMoved = false;
  if (findInRange(screen.cells, 0, size, Cell.Cut, Cell.Cut) < size) return true;
  if (size !== watch.size || screen.columns !== watch.columns) return false;
  for (let start = 0; start < size; start += screen.columns)
    if (findDifference(screen.cells, watch.cells, start, start + screen.columns) < start + screen.columns) {
      if (!isShifted(watch, screen.cells, start, 1) && !isShifted(watch, screen.cells, start, -1))
        return false;
      hasMoved = true;
    }
  return hasMoved;
}

/** Call it between any two slices of painting. */
export function watchDigits(watch: DigitsWatch, log: EventLog): void {
  const output = watch.output;
  const screen = output.screen;
  if (watch.withheld !== watch.painter.inference.withheld) {
    watch.withheld = watch.painter.inference.withheld;
    const doubt = watch.painter.inference.reader.found.doubt;
    if (!watch.isScrolling) logWithheld(log, output.index, doubt, watch.cells, watch.columns, watch.size);
  }
  // A painter that is still at work on an older screen may yet withhold that one.
  if (watch.version === screen.version || !(watch.painter.done || output.version === screen.version)) return;
  const size = boundedProduct(screen.columns, screen.rows);
  watch.isScrolling = isScrollStep(watch, screen, size);
  watch.version = screen.version;
  watch.columns = screen.columns;
  watch.size = size;
  copyBytes(watch.cells, 0, screen.cells, 0, watch.size);
}

/** Writes what the display was sent last, and returns where that ends. What it has not been sent yet counts as off. */
export function putDigits(watch: DigitsWatch, out: Bytes, at: number): number {
  const painter = watch.painter;
  const length = larger(painter.shownLength, 0);
  put3(
    out,
    at,
    larger(painter.shownLabel, 0),
    larger(painter.shownCurrency, 0),
    larger(painter.shownThanks, 0),
  );
  copyBytes(out, at + DigitsAt.Digits, painter.shownDigits, 0, length);
  return at + DigitsAt.Digits + length;
}
