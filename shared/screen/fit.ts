// Lays a screen out on a display of another size.
import { Ascii } from "../base/ascii";
import { boundedProduct } from "../base/bounds";
import { copyBytes, createBytes, fillBytes, type Bytes } from "../base/bytes/index";
import { findAmount, shorten, skipSpaces, squeeze } from "./fit-row";
import { createBlankCells, type Screen } from "./screen";

/** Two of the widest rows, with a gap between them. */
const JOINED_ROWS_BYTES = 82;
const JOINING_SPACES = 2;

/** @noSelf */
export interface FitLayout {
  /** Does the next row of work. Returns true once `cells` is complete. */
  readonly step: (layout: FitLayout) => boolean;
  readonly numbers: Bytes;
  readonly columns: number;
  readonly rows: number;
  /** A copy, since the screen may change between two steps. */
  readonly source: Bytes;
  sourceColumns: number;
  /** How many source rows are still in play. */
  sourceRows: number;
  row: number;
  readonly text: Bytes;
  readonly cells: Bytes;
}

const enum Worth {
  Blank,
  Words,
  Amount,
}

function worthOf(layout: FitLayout, row: number): Worth {
  const from = row * layout.sourceColumns;
  const end = from + layout.sourceColumns;
  if (skipSpaces(layout.source, from, end) === end) return Worth.Blank;
  return findAmount(layout.numbers, layout.source, from, end) < end ? Worth.Amount : Worth.Words;
}

/** Blank rows go first, then words from the bottom up, then amounts from the top down. */
function dropRow(layout: FitLayout): void {
  let dropped = 0;
  let least = Worth.Amount;
  for (let row = layout.sourceRows - 1; row >= 0; row--) {
    const worth = worthOf(layout, row);
    if (worth < least) {
      least = worth;
      dropped = row;
    }
  }
  const width = layout.sourceColumns;
  layout.sourceRows--;
  copyBytes(
    layout.source,
    dropped * width,
    layout.source,
    (dropped + 1) * width,
    boundedProduct(layout.sourceRows - dropped, width),
  );
}

function placeRow(layout: FitLayout, length: number): void {
  if (length > layout.columns) shorten(layout.numbers, layout.text, length, layout.columns);
  else fillBytes(layout.text, length, layout.columns, Ascii.Space);
  copyBytes(layout.cells, boundedProduct(layout.row, layout.columns), layout.text, 0, layout.columns);
  layout.row++;
}

/** Two rows share a display's only one if they fit, or if the first names the second's amount. */
function joinRows(layout: FitLayout): void {
  const width = layout.sourceColumns;
  const first = worthOf(layout, 0);
  const second = worthOf(layout, 1);
  if (first === Worth.Blank || second === Worth.Blank) return dropRow(layout);
  copyBytes(layout.text, 0, layout.source, 0, width);
  fillBytes(layout.text, width, width + JOINING_SPACES, Ascii.Space);
  copyBytes(layout.text, width + JOINING_SPACES, layout.source, width, width);
  const length = squeeze(layout.text, 2 * width + JOINING_SPACES, layout.columns);
  const isLabelled =
    findAmount(layout.numbers, layout.source, width, 2 * width) > skipSpaces(layout.source, width, 2 * width);
  if (length <= layout.columns || (first === Worth.Words && second === Worth.Amount && !isLabelled))
    placeRow(layout, length);
  else dropRow(layout);
}

function fitNextRow(layout: FitLayout): boolean {
  if (layout.rows === 1 && layout.sourceRows === 2) joinRows(layout);
  else if (layout.sourceRows > layout.rows) dropRow(layout);
  else if (layout.row >= layout.sourceRows) placeRow(layout, 0);
  else {
    copyBytes(
      layout.text,
      0,
      layout.source,
      boundedProduct(layout.row, layout.sourceColumns),
      layout.sourceColumns,
    );
    placeRow(layout, squeeze(layout.text, layout.sourceColumns, layout.columns));
  }
  return layout.row === layout.rows;
}

export function createLayout(columns: number, rows: number, numbers: Bytes, sourceCells: number): FitLayout {
  return {
    step: fitNextRow,
    numbers,
    columns,
    rows,
    source: createBytes(sourceCells),
    sourceColumns: 0,
    sourceRows: 0,
    row: rows,
    text: createBytes(JOINED_ROWS_BYTES),
    cells: createBlankCells(columns * rows),
  };
}

export function beginLayout(layout: FitLayout, screen: Screen): void {
  copyBytes(layout.source, 0, screen.cells, 0, screen.columns * screen.rows);
  layout.sourceColumns = screen.columns;
  layout.sourceRows = screen.rows;
  layout.row = 0;
}
