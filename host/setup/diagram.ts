// The board on the left, its devices on the right, and level shifters between them.
import type { Configuration } from "../config/configuration";
import {
  boardPinOf,
  connectionsOf,
  type Connection,
  type WiredDevice,
  type Lead,
  type Signal,
} from "./connections";
import { element, textElement, type Attributes } from "./svg";
import { warningsOf } from "./warnings";
import { wrap } from "./wrap";

interface Column {
  x: number;
  width: number;
}

const WIDTH = 1060;
const MARGIN = 24;
const TOP = 76;
const BOARD: Column = { x: MARGIN, width: 270 };
const SHIFTER: Column = { x: 340, width: 176 };
const DEVICE: Column = { x: 616, width: WIDTH - MARGIN - 616 };
const NOTES_X = DEVICE.x + 130;
const FIRST_RAIL_X = 580;
const PITCH = 22;
const PADDING = 12;
const DEVICE_HEIGHT = 88;
const DEVICE_PITCH = DEVICE_HEIGHT + 16;
const LINE_HEIGHT = 18;
const WARNING_CHARACTERS = 130;
const PORT_CHARACTERS = 18;

const COLOURS: Record<Signal, string> = {
  TX: "#c2410c",
  RX: "#15803d",
  SCL: "#7e22ce",
  SDA: "#1d4ed8",
  GND: "#334155",
};
const BOLD = { "font-weight": "bold" };
const QUIET = { fill: "#475569", "font-size": 12 };

function label(x: number, y: number, text: string, style: Attributes = {}): string {
  return textElement("text", { x, y: y + 4, ...style }, text);
}

function box({ x, width }: Column, y: number, height: number, fill: string, stroke: string): string {
  return element("rect", { x, y, width, height, rx: 8, fill, stroke, "stroke-width": 1.5 });
}

function wire(path: string, { signal }: Lead): string {
  return element("path", { d: path, fill: "none", stroke: COLOURS[signal], "stroke-width": 2.5 });
}

function dot(cx: number, cy: number, { signal }: Lead): string {
  return element("circle", { cx, cy, r: 4.5, fill: COLOURS[signal] });
}

function arrow(x: number, y: number, { signal }: Lead): string[] {
  if (signal !== "TX" && signal !== "RX") return [];
  const length = signal === "TX" ? 12 : -12;
  return [element("path", { d: `M${x - length / 2} ${y - 6}v12l${length} -6z`, fill: COLOURS[signal] })];
}

/** The height of a lead beside the device whose box starts at `top`. */
function leadY(top: number, index: number, count: number): number {
  return top + DEVICE_HEIGHT / 2 + (index - (count - 1) / 2) * PITCH;
}

/** Runs to the first device, and on a bus down a rail of its own to the others. */
function drawLead(lead: Lead, index: number, { leads, devices }: Connection, top: number): string[] {
  const edge = BOARD.x + BOARD.width;
  const rail = FIRST_RAIL_X - index * PITCH;
  const [y, ...taps] = devices.map((_, at) => leadY(top + at * DEVICE_PITCH, index, leads.length));
  return [
    wire(`M${edge} ${y}H${DEVICE.x}`, lead),
    ...taps.map((tap) => wire(`M${rail} ${tap - DEVICE_PITCH}V${tap}H${DEVICE.x}`, lead)),
    ...[y, ...taps].slice(0, -1).map((junction) => dot(rail, junction, lead)),
    ...[(edge + SHIFTER.x) / 2, FIRST_RAIL_X].flatMap((x) => arrow(x, y, lead)),
    dot(edge, y, lead),
    label(edge - PADDING, y, boardPinOf(lead), { ...BOLD, "text-anchor": "end" }),
  ];
}

function drawDevice({ title, notes }: WiredDevice, leads: Lead[], top: number): string[] {
  const firstY = top + (DEVICE_HEIGHT - notes.length * LINE_HEIGHT) / 2;
  return [
    box(DEVICE, top, DEVICE_HEIGHT, "#f1f5f9", "#64748b"),
    ...leads.flatMap((lead, index) => {
      const y = leadY(top, index, leads.length);
      return [dot(DEVICE.x, y, lead), label(DEVICE.x + PADDING, y, lead.devicePin, { "font-size": 12 })];
    }),
    label(NOTES_X, firstY, title, BOLD),
    ...notes.map((note, index) => label(NOTES_X, firstY + (index + 1) * LINE_HEIGHT, note, QUIET)),
  ];
}

function drawShifter({ shifter }: Connection, top: number): string[] {
  if (!shifter) return [];
  const [x, y] = [SHIFTER.x + SHIFTER.width / 2, top + (DEVICE_HEIGHT - LINE_HEIGHT) / 2];
  return [
    box(SHIFTER, top, DEVICE_HEIGHT, "#fef3c7", "#b45309"),
    label(x, y, shifter.title, { ...BOLD, "text-anchor": "middle" }),
    label(x, y + LINE_HEIGHT, `such as a ${shifter.example}`, { ...QUIET, "text-anchor": "middle" }),
  ];
}

function drawConnection(connection: Connection, top: number): string[] {
  const { port, format, leads, devices } = connection;
  const shortPort = port.length > PORT_CHARACTERS ? `…${port.slice(1 - PORT_CHARACTERS)}` : port;
  const y = top + (DEVICE_HEIGHT - LINE_HEIGHT) / 2;
  return [
    label(BOARD.x + PADDING, y, shortPort, BOLD),
    label(BOARD.x + PADDING, y + LINE_HEIGHT, format, QUIET),
    ...leads.flatMap((lead, index) => drawLead(lead, index, connection, top)),
    ...drawShifter(connection, top),
    ...devices.flatMap((device, index) => drawDevice(device, leads, top + index * DEVICE_PITCH)),
  ];
}

function drawWarnings(warnings: string[], top: number): { shapes: string[]; bottom: number } {
  if (warnings.length === 0) return { shapes: [], bottom: top };
  const x = MARGIN + PADDING;
  const texts = [label(x, top + MARGIN, "Before you switch on", BOLD)];
  let y = top + MARGIN + 6;
  for (const warning of warnings) {
    texts.push(label(x, y + LINE_HEIGHT, "!", { ...BOLD, fill: "#b91c1c" }));
    for (const line of wrap(warning, WARNING_CHARACTERS)) texts.push(label(x + 16, (y += LINE_HEIGHT), line));
    y += 6;
  }
  const frame = box({ x: MARGIN, width: WIDTH - 2 * MARGIN }, top, y + PADDING - top, "#fef2f2", "#b91c1c");
  return { shapes: [frame, ...texts], bottom: y + PADDING };
}

export function wiringDiagram(configuration: Configuration): string {
  const connections = connectionsOf(configuration);
  const topOf = (index: number): number =>
    TOP + DEVICE_PITCH * connections.slice(0, index).flatMap(({ devices }) => devices).length;
  const warnings = drawWarnings(warningsOf(configuration), topOf(connections.length) + PADDING);
  const [width, height] = [WIDTH, warnings.bottom + MARGIN];
  const boardBottom = topOf(connections.length - 1) + DEVICE_HEIGHT + PADDING;
  const canvas = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` };
  const type = { "font-family": "Helvetica, Arial, sans-serif", "font-size": 13, fill: "#0f172a" };
  const titleLines = wrap(configuration.board.title, 28);
  return `${element("svg", { ...canvas, ...type }, [
    textElement("title", {}, `Wiring: ${configuration.board.title}`),
    element("rect", { width, height, fill: "#fff" }),
    box(BOARD, MARGIN, boardBottom - MARGIN, "#dcfce7", "#15803d"),
    ...titleLines.map((line, index) =>
      label(BOARD.x + PADDING, 2 * MARGIN + index * LINE_HEIGHT, line, { ...BOLD, "font-size": 14 }),
    ),
    ...connections.flatMap((connection, index) => drawConnection(connection, topOf(index))),
    ...warnings.shapes,
  ])}\n`;
}
