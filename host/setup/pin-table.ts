import type { Configuration } from "../config/configuration";
import { boardPinOf, connectionsOf, type Connection, type Signal } from "./connections";
import { warningsOf } from "./warnings";
import { wrap } from "./wrap";

const WIDTH = 96;
const ARROWS: Record<Signal, string> = { TX: "-->", RX: "<--", SCL: "-->", SDA: "<->", GND: "---" };

function rowsOf({ leads, shifter }: Connection): string[][] {
  return leads.map((lead) => {
    const arrow = ARROWS[lead.signal];
    return [boardPinOf(lead), shifter ? `${arrow} ${shifter.title} ${arrow}` : arrow, lead.devicePin];
  });
}

function sectionOf(connection: Connection, widths: number[]): string[] {
  const { port, format, devices } = connection;
  return [
    "",
    `${port}, ${format}: ${devices.length === 1 ? devices[0].title : `${devices.length} displays in parallel`}`,
    ...rowsOf(connection).map((row) => `  ${row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("  ")}`),
    ...devices
      .filter(({ notes }) => notes.length > 0)
      .map(({ title, notes }) => `  ${devices.length === 1 ? "" : `${title}. `}${notes.join(". ")}.`),
  ];
}

export function pinTable(configuration: Configuration): string[] {
  const connections = connectionsOf(configuration);
  const rows = connections.flatMap(rowsOf);
  const widths = [0, 1].map((column) => Math.max(...rows.map((row) => row[column].length)));
  const warnings = warningsOf(configuration).flatMap((warning) =>
    wrap(warning, WIDTH).map((line, index) => `  ${index === 0 ? "!" : " "} ${line}`),
  );
  return [
    configuration.board.title,
    ...connections.flatMap((connection) => sectionOf(connection, widths)),
    ...(warnings.length > 0 ? ["", "Before you switch on:", ...warnings] : []),
  ];
}
