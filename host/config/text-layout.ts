// Lays a user's text out on a configured display.
import { Ascii } from "../../shared/base/ascii";
import { titleOf } from "../displays/common/record";
import { PolebridgeError } from "../support/errors";
import type { Repertoire } from "../text/characters/repertoire";
import { fitRow, fitRows } from "../text/fit";
import { wrapRows } from "../text/wrap-rows";
import { canvasOf } from "./contents";
import type { Display } from "./display";

export const MOST_LINES = 4;
const LONGEST_LINE = 255;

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

function describeCut(cells: Uint8Array, display: Display, repertoire: Repertoire): string {
  const characters = Array.from(cells, (cell) => repertoire.characterOf(cell));
  const rows = Array.from({ length: display.rows }, () =>
    characters.splice(0, display.columns).join("").trim(),
  );
  return `The text is cut on the ${titleOf(display)}, which shows "${rows.join('" / "')}". Use less text.`;
}

/** Gives the cells of the display's canvas. A line end within a line starts a new row. */
export function layOutText(
  lines: readonly string[],
  display: Display,
  repertoire: Repertoire,
  { centred = false, warn }: LayoutOptions = {},
): Uint8Array {
  const given = lines.flatMap((line) => line.split(/\r\n?|\n/)).map((line) => repertoire.cellsOf(line));
  if (given.length > MOST_LINES || given.some(({ length }) => length > LONGEST_LINE))
    throw new PolebridgeError(
      "BAD_USAGE",
      `A screen is made from ${MOST_LINES} lines of ${LONGEST_LINE} characters at most. Use less text.`,
    );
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
