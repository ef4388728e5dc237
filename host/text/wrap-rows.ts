// Carries text that is too long for its row on into the rows that are free.
import { Ascii } from "../../shared/base/ascii";
import { skipSpaces, squeeze } from "../../shared/screen/squeeze";
import { blankNumberAcross } from "../../shared/screen/numbers";
import type { Size } from "../support/size";
import { numbersGrammar } from "./grammar/numbers";

const NUMBERS = numbersGrammar();

function isBlank(cells: Uint8Array): boolean {
  return skipSpaces(cells, 0, cells.length) === cells.length;
}

function fits(row: Uint8Array, columns: number): boolean {
  return squeeze(Uint8Array.from(row), row.length, columns) <= columns;
}

/** A number's sign and its groups of digits belong to it, even across a space. */
function splitsNumber(row: Uint8Array, cut: number): boolean {
  const copy = Uint8Array.from(row);
  blankNumberAcross(NUMBERS, copy, 0, copy.length, cut);
  const head = row.subarray(0, cut);
  return Buffer.compare(copy, row) !== 0 || /(^| )- *$/.test(String.fromCharCode(...head));
}

/** After the last word that fits. Only a word that is longer than a row is split. */
function findBreak(row: Uint8Array, columns: number): number | undefined {
  const cuts = Array.from({ length: columns }, (_, index) => columns - index).filter(
    (cut) => !isBlank(row.subarray(0, cut)) && !splitsNumber(row, cut),
  );
  return cuts.find((cut) => row[cut] === Ascii.Space) ?? cuts[0];
}

/** Blank rows at the end count as free. */
export function wrapRows(rows: Uint8Array[], size: Size): Uint8Array[] {
  const wrapped = rows.slice(0, rows.findLastIndex((row) => !isBlank(row)) + 1);
  for (let at = 0; at < wrapped.length && wrapped.length < size.rows; at++) {
    const row = wrapped[at];
    const cut = fits(row, size.columns) ? undefined : findBreak(row, size.columns);
    if (cut !== undefined)
      wrapped.splice(at, 1, row.subarray(0, cut), row.subarray(skipSpaces(row, cut, row.length)));
  }
  return wrapped;
}
