// Draws one connection: a row for each lead, from the board on the left to the devices on the right.
import {
  AT_END,
  BOARD,
  BOLD,
  box,
  CENTRED,
  DEVICE,
  dot,
  element,
  label,
  LINE_HEIGHT,
  PADDING,
  QUIET,
  rightOf,
  SHIFTER,
  SMALL,
  wire,
  type Column,
  type Drawn,
} from "./drawing";
import type { Connection, Lead, Signal, WiredDevice } from "./leads";
import { wrap } from "../support/wrap";

const PITCH = 24;
/** Above the first lead, for titles. */
const HEAD = 42;
/** Below the last lead of a box. */
const FOOT = 16;
const SUPPLY: Column = { x: rightOf(BOARD) + 8, width: 140 };
const NOTES_X = DEVICE.x + 200;
const NOTE_CHARACTERS = 32;
const FIRST_RAIL_X = DEVICE.x - 30;
const RAIL_PITCH = 20;
const BRIDGE_REACH = 22;
const PORT_CHARACTERS = 24;
const ADVICE_CHARACTERS = 140;

const COLOURS: Record<Signal, string> = {
  TX: "#0e7490",
  RX: "#15803d",
  SCL: "#7e22ce",
  SDA: "#1d4ed8",
  GND: "#1e293b",
  "3V3": "#d97706",
  POWER: "#dc2626",
  USB: "#475569",
};
const BRIDGE_COLOUR = "#64748b";

function rowY(top: number, row: number): number {
  return top + HEAD + row * PITCH;
}

function arrow(x: number, y: number, { signal }: Lead): string[] {
  if (signal !== "TX" && signal !== "RX") return [];
  const length = signal === "TX" ? 12 : -12;
  return [element("path", { d: `M${x - length / 2} ${y - 6}v12l${length} -6z`, fill: COLOURS[signal] })];
}

function terminal(x: number, y: number, colour: string, name: string, side: "left" | "right"): string[] {
  const text =
    side === "left"
      ? label(x - PADDING, y, name, { ...SMALL, ...AT_END })
      : label(x + PADDING, y, name, SMALL);
  return [dot(x, y, colour), text];
}

/** From the board or a supply to the first device, or only to the shifter. */
function drawLead(lead: Lead, y: number): string[] {
  const colour = COLOURS[lead.signal];
  const start = rightOf(lead.supply ? SUPPLY : BOARD);
  const source = lead.supply
    ? [
        box(SUPPLY, y - 10, 20, "#fee2e2", colour),
        label(SUPPLY.x + SUPPLY.width / 2, y, lead.supply, { ...CENTRED, "font-size": 11 }),
      ]
    : terminal(start, y, colour, lead.board!, "left");
  return [
    wire(`M${start} ${y}H${lead.device ? DEVICE.x : SHIFTER.x}`, colour),
    ...[(rightOf(BOARD) + SHIFTER.x) / 2, (rightOf(SHIFTER) + DEVICE.x) / 2].flatMap((x) =>
      arrow(x, y, lead),
    ),
    ...source,
  ];
}

/** Leads that pass it by come last, so it ends above them. */
function drawShifter({ shifter, leads }: Connection, top: number): string[] {
  if (!shifter) return [];
  const shifted = leads.filter((lead) => lead.shifter);
  return [
    box(SHIFTER, top, rowY(0, shifted.length - 1) + FOOT - 2, "#fef3c7", "#b45309"),
    label(SHIFTER.x + SHIFTER.width / 2, top + LINE_HEIGHT, shifter, { ...BOLD, ...CENTRED }),
    ...shifted.flatMap(({ signal, shifter: ends }, row) => [
      ...terminal(SHIFTER.x, rowY(top, row), COLOURS[signal], ends!.near, "right"),
      ...(ends!.far ? terminal(rightOf(SHIFTER), rowY(top, row), COLOURS[signal], ends!.far, "left") : []),
    ]),
  ];
}

function drawBridges({ bridges, leads }: Connection, top: number): string[] {
  return bridges.flatMap((pins, index) => {
    const y = rowY(top, leads.length + 2 * index);
    return [
      wire(`M${DEVICE.x} ${y}h${-BRIDGE_REACH}v${PITCH}h${BRIDGE_REACH}`, BRIDGE_COLOUR),
      label(DEVICE.x - BRIDGE_REACH - 6, y + PITCH / 2, "bridge", { ...QUIET, ...AT_END }),
      ...pins.flatMap((pin, end) => terminal(DEVICE.x, y + end * PITCH, BRIDGE_COLOUR, pin, "right")),
    ];
  });
}

function drawDevice({ title, notes }: WiredDevice, leads: Lead[], top: number, height: number): string[] {
  return [
    box(DEVICE, top, height, "#f1f5f9", "#64748b"),
    label(DEVICE.x + PADDING, top + LINE_HEIGHT, title, BOLD),
    ...leads.flatMap(({ signal, device }, row) =>
      device ? terminal(DEVICE.x, rowY(top, row), COLOURS[signal], device, "right") : [],
    ),
    ...notes
      .flatMap((note) => wrap(note, NOTE_CHARACTERS))
      .map((note, index) => label(NOTES_X, top + HEAD + index * LINE_HEIGHT, note, QUIET)),
  ];
}

/** On a bus each lead runs down a rail of its own. A dot is a joint: wires that only cross are not joined. */
function drawRails(leads: Lead[], tops: number[]): string[] {
  return leads.flatMap(({ signal, device }, row) => {
    if (!device) return [];
    const x = FIRST_RAIL_X - (row - leads.findIndex((lead) => lead.device)) * RAIL_PITCH;
    const ys = tops.map((top) => rowY(top, row));
    return ys
      .slice(1)
      .flatMap((y, above) => [
        wire(`M${x} ${ys[above]}V${y}H${DEVICE.x}`, COLOURS[signal]),
        dot(x, ys[above], COLOURS[signal]),
      ]);
  });
}

/** `boardBottom` is how far down the board has to reach for its pins. */
export function drawConnection(connection: Connection, top: number): Drawn & { boardBottom: number } {
  const { port, format, leads, bridges, devices, advice } = connection;
  const height = rowY(0, leads.length + 2 * bridges.length - 1) + FOOT;
  const tops = devices.map((_, index) => top + index * (height + PADDING));
  const shortPort = port.length > PORT_CHARACTERS ? `…${port.slice(1 - PORT_CHARACTERS)}` : port;
  const adviceTop = tops.at(-1)! + height + LINE_HEIGHT;
  const lines = wrap(advice.join(" "), ADVICE_CHARACTERS);
  return {
    shapes: [
      label(BOARD.x + PADDING, top + LINE_HEIGHT, `${shortPort}, ${format}`, BOLD),
      ...leads.flatMap((lead, row) => drawLead(lead, rowY(top, row))),
      ...drawRails(leads, tops),
      ...drawShifter(connection, top),
      ...devices.flatMap((device, index) => drawDevice(device, leads, tops[index], height)),
      ...drawBridges(connection, top),
      ...lines.map((line, index) => label(SUPPLY.x + PADDING, adviceTop + index * LINE_HEIGHT, line, QUIET)),
    ],
    bottom: adviceTop + lines.length * LINE_HEIGHT + PADDING,
    boardBottom: rowY(top, leads.length),
  };
}
