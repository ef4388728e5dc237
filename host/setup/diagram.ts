// The board on the left, its devices on the right, and below them the parts and the warnings.
import type { Configuration } from "../config/configuration";
import { drawConnection } from "./connection-drawing";
import { boardPowerOf, connectionsOf, partsOf } from "./connections";
import {
  BOARD,
  BOLD,
  box,
  element,
  label,
  LINE_HEIGHT,
  MARGIN,
  PADDING,
  QUIET,
  textElement,
  WIDTH,
  type Drawn,
} from "./drawing";
import { warningsOf } from "./warnings";
import { wrap } from "../support/wrap";

const TITLE_CHARACTERS = 30;
const LIST_CHARACTERS = 160;
const ITEM_GAP = 4;

interface ListStyle {
  heading: string;
  mark: string;
  fill: string;
  stroke: string;
}

const PARTS: ListStyle = { heading: "Parts", mark: "•", fill: "#f8fafc", stroke: "#64748b" };
const WARNINGS: ListStyle = {
  heading: "Before you switch on",
  mark: "!",
  fill: "#fef2f2",
  stroke: "#b91c1c",
};

function drawList(items: string[], { heading, mark, fill, stroke }: ListStyle, top: number): Drawn {
  if (items.length === 0) return { shapes: [], bottom: top };
  const x = MARGIN + PADDING;
  let y = top + LINE_HEIGHT;
  const texts = [label(x, y, heading, BOLD)];
  for (const item of items) {
    y += ITEM_GAP;
    texts.push(label(x, y + LINE_HEIGHT, mark, { ...BOLD, fill: stroke }));
    for (const line of wrap(item, LIST_CHARACTERS)) texts.push(label(x + 16, (y += LINE_HEIGHT), line));
  }
  const frame = box({ x: MARGIN, width: WIDTH - 2 * MARGIN }, top, y + LINE_HEIGHT - top, fill, stroke);
  return { shapes: [frame, ...texts], bottom: y + LINE_HEIGHT + PADDING };
}

function drawBoardTitle(configuration: Configuration): Drawn {
  const power = boardPowerOf(configuration);
  const x = BOARD.x + PADDING;
  let y = MARGIN;
  const shapes = wrap(configuration.board.title, TITLE_CHARACTERS).map((line) =>
    label(x, (y += LINE_HEIGHT), line, { ...BOLD, "font-size": 15 }),
  );
  if (power) shapes.push(label(x, (y += LINE_HEIGHT), power, QUIET));
  return { shapes, bottom: y + PADDING };
}

function drawWiring(configuration: Configuration): Drawn {
  const title = drawBoardTitle(configuration);
  const shapes = [...title.shapes];
  let { bottom } = title;
  let boardBottom = bottom;
  for (const connection of connectionsOf(configuration)) {
    const drawn = drawConnection(connection, bottom);
    shapes.push(...drawn.shapes);
    ({ bottom, boardBottom } = drawn);
  }
  return { shapes: [box(BOARD, MARGIN, boardBottom - MARGIN, "#dcfce7", "#15803d"), ...shapes], bottom };
}

function svgOf(configuration: Configuration, drawings: Drawn[]): string {
  const [width, height] = [WIDTH, drawings.at(-1)!.bottom + PADDING];
  const canvas = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` };
  const type = { "font-family": "Helvetica, Arial, sans-serif", "font-size": 13, fill: "#0f172a" };
  return `${element("svg", { ...canvas, ...type }, [
    textElement("title", {}, `Wiring: ${configuration.board.title}`),
    element("rect", { width, height, fill: "#fff" }),
    ...drawings.flatMap(({ shapes }) => shapes),
  ])}\n`;
}

/** Without the two lists, for a page that has them as text. */
export function wiringPicture(configuration: Configuration): string {
  return svgOf(configuration, [drawWiring(configuration)]);
}

export function wiringDiagram(configuration: Configuration): string {
  const wiring = drawWiring(configuration);
  const parts = drawList(partsOf(configuration), PARTS, wiring.bottom);
  return svgOf(configuration, [wiring, parts, drawList(warningsOf(configuration), WARNINGS, parts.bottom)]);
}
