// Lays a user's text out on a configured display.
import { Ascii } from "../../shared/base/ascii";
import { titleOf } from "../displays/common/record";
import { PolebridgeError } from "../support/errors";
import { Repertoire } from "../text/characters/repertoire";
import { fitRow, fitRows } from "../text/fit";
import { wrapRows } from "../text/wrap-rows";
import { canvasOf } from "./contents";
import type { ResolvedDisplay } from "./display";

export const MOST_LINES = 4;
const LONGEST_LINE = 255;
/** A text has as many cells in any repertoire. */
const ASCII_ONLY = new Repertoire([]);

export interface LayoutOptions {
  centred?: boolean;
  /** Told if some of the text does not show. */
  warn?: (text: string) => void;
}

function centre(cells: Uint8Array, width: number): Uint8Array {
  const fitted = fitRow(cells, width);
  return Buffer.concat([Buffer.alloc((width - fitted.length) >> 1, " "), fitted]);
}

function withoutSpaces(cells: Uint8Array): Uint8Array {
  return cells.filter((cell) => cell !== Ascii.Space);
}

function describeCut(cells: Uint8Array, display: ResolvedDisplay, repertoire: Repertoire): string {
  const characters = Array.from(cells, (cell) => repertoire.characterOf(cell));
  const rows = Array.from({ length: display.rows }, () =>
    characters.splice(0, display.columns).join("").trim(),
  );
  return `The text is cut on the ${titleOf(display)}, which shows "${rows.join('" / "')}". Use less text.`;
}

/** Gives one line for each row, or throws if there is too much text for any display. */
export function checkLines(lines: readonly string[]): string[] {
  const rows = lines.flatMap((line) => line.split(/\r\n?|\n/));
  if (rows.length <= MOST_LINES && rows.every((row) => ASCII_ONLY.cellsOf(row).length <= LONGEST_LINE))
    return rows;
  throw new PolebridgeError(
    "BAD_USAGE",
    `A screen is made from ${MOST_LINES} lines of ${LONGEST_LINE} characters at most. Use less text.`,
  );
}

/** Gives the cells of the display's canvas. A line end within a line starts a new row. */
export function layOutText(
  lines: readonly string[],
  display: ResolvedDisplay,
  repertoire: Repertoire,
  { centred = false, warn }: LayoutOptions = {},
): Uint8Array {
  const given = checkLines(lines).map((line) => repertoire.cellsOf(line));
  const canvas = canvasOf(display);
  const rows = wrapRows(given, display);
  const isCentred = centred && rows.length <= canvas.rows;
  const cells = fitRows(
    isCentred ? rows.map((row) => centre(row, canvas.columns)) : rows,
    canvas,
    repertoire,
  );
  // A display of digits is not meant to show the words.
  if (display.facts.text && Buffer.compare(withoutSpaces(cells), withoutSpaces(Buffer.concat(given))) !== 0)
    warn?.(describeCut(cells, display, repertoire));
  return cells;
}
