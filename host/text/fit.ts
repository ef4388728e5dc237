// Lays the user's own text out, by the rules that a board has for a till's.
import { beginReading, readSlice } from "../../shared/screen/amounts/read";
import { createReader, type ReaderPlan } from "../../shared/screen/amounts/reader";
import { createFitter } from "../../shared/screen/fit";
import { createBlankCells, createScreen } from "../../shared/screen/screen";
import { shorten } from "../../shared/screen/shorten";
import { squeeze } from "../../shared/screen/squeeze";
import type { Size } from "../support/size";
import { ALL_LANGUAGES, type Language } from "./amounts/languages";
import { readerPlan } from "./amounts/reader-plan";
import { charactersOf, knownWords, Spelling } from "./amounts/vocabulary";
import { Repertoire } from "./characters/repertoire";

const FIRST_OWN_CELL = 0x7f;

function planFor(languages: readonly Language[], repertoire: Repertoire): ReaderPlan {
  const entries = knownWords(languages);
  const kept = charactersOf(
    entries.map(([word]) => word),
    undefined,
  );
  return readerPlan(new Spelling(entries, kept, repertoire, undefined));
}

const plans = new WeakMap<Repertoire, ReaderPlan>();
let namesPlan: ReaderPlan | undefined;

/** A name has sizes but no labels. Its cells beyond ASCII, whose repertoire is not known, pass for letters. */
function planForNames(): ReaderPlan {
  const plan = planFor([], new Repertoire([]));
  return { ...plan, glyphs: plan.glyphs.map((glyph, cell) => (cell < FIRST_OWN_CELL ? glyph : cell)) };
}

/** Makes a name or a message at most `width` cells long. */
export function fitRow(cells: Uint8Array, width: number): Uint8Array {
  const line = Uint8Array.from(cells);
  const length = squeeze(line, line.length, width);
  if (length <= width) return line.subarray(0, length);
  const reader = createReader((namesPlan ??= planForNames()), cells.length);
  beginReading(reader, cells, cells.length, 1);
  while (!readSlice(reader));
  const shortened = createBlankCells(width);
  shorten(reader, Uint8Array.from(cells), line, shortened, 0, width);
  return shortened;
}

/** Lays rows of cells out on a display. */
export function fitRows(rows: Uint8Array[], size: Size, repertoire: Repertoire): Uint8Array {
  if (!plans.has(repertoire)) plans.set(repertoire, planFor(ALL_LANGUAGES, repertoire));
  const columns = Math.max(size.columns, ...rows.map((row) => row.length));
  const screen = createScreen(columns, Math.max(rows.length, 1));
  rows.forEach((row, index) => screen.cells.set(row, index * columns));
  const fitter = createFitter({
    create: createFitter,
    reader: plans.get(repertoire)!,
    sourceCells: screen.cells.length,
    displayCells: size.columns * size.rows,
  });
  while (!fitter.fit(fitter, screen, size.columns, size.rows));
  return fitter.cells;
}
