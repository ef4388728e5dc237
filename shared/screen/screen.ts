import { Ascii } from "../base/ascii";
import { createBytes, fillBytes, type Bytes } from "../base/bytes/index";
import type { KnownAmount } from "./known-amount";

/**
 * A cell is one byte. Printable ASCII stands for itself, the host gives out the codes from 0x7F up,
 * and these are the rest.
 */
export const enum Cell {
  /** In a painter's record: the display may show anything here. */
  Unknown = 0,
  /** Held by a marquee or a clock until the till writes over it. Shows as a space. */
  Reserved = 1,
  /** A space and the ten digits with a point attached, then the same with a comma. */
  WithPoint = 2,
  WithComma = 13,
  LastMarked = 23,
  /** Stands for a number that is scrolling in or out. Shows as a space. */
  Cut = 24,
}

export const FIRST_NON_ASCII_CELL = 0x7f;
export const NON_ASCII_CELLS = 0x100 - FIRST_NON_ASCII_CELL;

export const enum CursorStyle {
  Hidden,
  Underline,
  Blinking,
}

/** 0 is backlight off, and 1 to 8 are brightness levels. */
export const FULL_LIGHT = 8;

/** No screen has more. */
export const MOST_CELLS = 80;

/** What a shopper should see. Only finished contents are ever put here. */
export interface Screen {
  /** Changes whenever the rest may have. */
  version: number;
  readonly cells: Bytes;
  /** What a display of digits reads in their place, where a till may scroll: the same, with `Cell.Cut`. */
  steadyCells: Bytes | undefined;
  /** They may change, as far as `cells` has room. */
  columns: number;
  rows: number;
  cursor: number;
  cursorStyle: CursorStyle;
  light: number;
  /** Only a source that knows its amount has this, and a display of digits. */
  amount: KnownAmount | undefined;
}

export function createBlankCells(count: number): Bytes {
  const cells = createBytes(count);
  fillBytes(cells, 0, count, Ascii.Space);
  return cells;
}

export function createScreen(columns: number, rows: number): Screen {
  return {
    version: 0,
    cells: createBlankCells(columns * rows),
    steadyCells: undefined,
    columns,
    rows,
    cursor: 0,
    cursorStyle: CursorStyle.Hidden,
    light: FULL_LIGHT,
    amount: undefined,
  };
}

/** The version wraps here, so that it stays a small number on every board. */
const VERSIONS = 65_536;

export function markChanged(screen: Screen): void {
  screen.version = (screen.version + 1) % VERSIONS;
}
