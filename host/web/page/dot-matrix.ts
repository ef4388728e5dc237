import { svg } from "./dom";
import { glyphOf } from "./dot-font";
import type { DisplayLook, DisplayState } from "./protocol";
import { GLYPH_COLUMNS, GLYPH_ROWS } from "../../text/characters/dot-font";

const CELL_WIDTH = GLYPH_COLUMNS + 1;
/** An eighth row holds the cursor. */
const CELL_HEIGHT = GLYPH_ROWS + 2;
const DOT = "h.86v.86h-.86z";
const BLOCK = new Array<boolean>(GLYPH_COLUMNS * GLYPH_ROWS).fill(true);
const UNDERLINE = [...BLOCK.map(() => false), ...BLOCK.slice(0, GLYPH_COLUMNS)];

function dotsAt(column: number, row: number, dots: boolean[]): string {
  const [x, y] = [column * CELL_WIDTH, row * CELL_HEIGHT];
  return dots
    .map((lit, dot) =>
      lit ? `M${x + (dot % GLYPH_COLUMNS)} ${y + Math.floor(dot / GLYPH_COLUMNS)}${DOT}` : "",
    )
    .join("");
}

function pathOf(screen: string[]): string {
  return screen
    .flatMap((line, row) => [...line].map((character, column) => dotsAt(column, row, glyphOf(character))))
    .join("");
}

function cursorOf({ cursor }: DisplayState): SVGElement[] {
  if (!cursor) return [];
  const { column, row, blinking } = cursor;
  const underline = svg("path", { class: "cursor", d: dotsAt(column, row, UNDERLINE) });
  return blinking
    ? [underline, svg("path", { class: "cursor blinking", d: dotsAt(column, row, BLOCK) })]
    : [underline];
}

export function drawDotMatrix({ columns, rows }: DisplayLook, state: DisplayState): Element[] {
  return [
    svg(
      "svg",
      { viewBox: `0 -0.5 ${columns * CELL_WIDTH - 1} ${rows * CELL_HEIGHT - 1}` },
      svg("path", { class: "unlit", d: pathOf(new Array<string>(rows).fill("█".repeat(columns))) }),
      svg("path", { class: state.blinking ? "lit blinking" : "lit", d: pathOf(state.screen) }),
      ...cursorOf(state),
    ),
  ];
}
