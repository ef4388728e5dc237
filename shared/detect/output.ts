// Passes on what a candidate has made: its screen to the displays, its answers to the till, and data to the printer.
import { Ascii } from "../base/ascii";
import { copyBytes, fillBytes, findDifference, sizeOf } from "../base/bytes/index";
import { AmountState, copyAmount } from "../screen/known-amount";
import { CursorStyle, markChanged, type Screen } from "../screen/screen";
import type { Outbox } from "../till/decoder-state";

export function copyScreen(target: Screen, source: Screen): void {
  const size = source.columns * source.rows;
  target.columns = source.columns;
  target.rows = source.rows;
  target.cursor = source.cursor;
  target.cursorStyle = source.cursorStyle;
  target.light = source.light;
  copyAmount(target.amount!, source.amount);
  copyBytes(target.cells, 0, source.cells, 0, size);
  if (target.steadyCells !== undefined)
    copyBytes(
      target.steadyCells,
      0,
      source.steadyCells === undefined ? source.cells : source.steadyCells,
      0,
      size,
    );
  markChanged(target);
}

export function blankScreen(screen: Screen): void {
  fillBytes(screen.cells, 0, sizeOf(screen.cells), Ascii.Space);
  if (screen.steadyCells !== undefined) fillBytes(screen.steadyCells, 0, sizeOf(screen.cells), Ascii.Space);
  screen.amount!.state = AmountState.InText;
  screen.cursorStyle = CursorStyle.Hidden;
  markChanged(screen);
}

export function hasSameCells(a: Screen, b: Screen): boolean {
  const size = b.columns * b.rows;
  return findDifference(a.cells, b.cells, 0, size) === size;
}

/** Empties `source`. Returns whether `target` got anything, which the platform must then send. */
export function passOutbox(target: Outbox, source: Outbox, isWanted: boolean): boolean {
  const count = isWanted && target.length + source.length <= sizeOf(target.bytes) ? source.length : 0;
  copyBytes(target.bytes, target.length, source.bytes, 0, count);
  target.length += count;
  source.length = 0;
  return count > 0;
}
