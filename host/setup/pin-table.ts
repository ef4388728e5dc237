import type { Configuration } from "../config/configuration";
import { boardPowerOf, connectionsOf, partsOf } from "./connections";
import type { Connection, Lead, Signal } from "./leads";
import { warningsOf } from "./warnings";
import { wrap } from "../support/wrap";

const WIDTH = 96;
const ARROWS: Partial<Record<Signal, string>> = { TX: "-->", RX: "<--", SCL: "-->", SDA: "<->", USB: "<->" };

/** The start, an arrow, the shifter's terminals, an arrow and the end. */
function cellsOf({ signal, board, supply, shifter, device }: Lead): string[] {
  const arrow = ARROWS[signal] ?? "---";
  const terminals = [...new Set([shifter?.near, shifter?.far])].filter(Boolean).join(" | ");
  return [board ?? supply!, arrow, terminals, shifter && device ? arrow : "", device ?? ""];
}

function rowsOf({ shifter, leads, devices }: Connection): string[][] {
  const heading = ["", "", shifter ?? "", "", devices.length === 1 ? "" : "Every display"];
  return [...(shifter ? [heading] : []), ...leads.map(cellsOf)];
}

function bulleted(mark: string, text: string): string[] {
  return wrap(text, WIDTH).map((line, index) => `  ${index === 0 ? mark : " "} ${line}`);
}

function sectionOf(connection: Connection, widths: number[]): string[] {
  const { port, format, devices, bridges, advice } = connection;
  const lineOf = (row: string[]): string =>
    `  ${row.flatMap((cell, column) => (widths[column] > 0 ? [cell.padEnd(widths[column])] : [])).join("  ")}`.trimEnd();
  const notes = devices
    .filter((device) => device.notes.length > 0)
    .map((device) => `${devices.length === 1 ? "" : `${device.title}. `}${device.notes.join(". ")}.`);
  return [
    "",
    `${port}, ${format}: ${devices.length === 1 ? devices[0].title : `${devices.length} displays in parallel`}`,
    ...rowsOf(connection).map(lineOf),
    ...bridges.map(([from, to]) => lineOf(["", "", "", "", `${from}  ---  ${to}`])),
    ...[...notes, ...advice].flatMap((text) => bulleted("-", text)),
  ];
}

function listOf(heading: string, mark: string, items: string[]): string[] {
  return items.length === 0 ? [] : ["", heading, ...items.flatMap((item) => bulleted(mark, item))];
}

export function pinTable(configuration: Configuration): string[] {
  const connections = connectionsOf(configuration);
  const rows = connections.flatMap(rowsOf);
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const power = boardPowerOf(configuration);
  return [
    configuration.board.title,
    ...(power ? [`  ${power}.`] : []),
    ...connections.flatMap((connection) => sectionOf(connection, widths)),
    ...listOf("Parts:", "-", partsOf(configuration)),
    ...listOf("Before you switch on:", "!", warningsOf(configuration)),
  ];
}
