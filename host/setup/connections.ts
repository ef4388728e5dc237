// What is wired to what, as the pin table and the diagram both tell it.
import type { Configuration } from "../config/configuration";
import { busConnection } from "./bus-connection";
import type { Connection } from "./leads";
import { serialConnection } from "./serial-connection";

export function connectionsOf(configuration: Configuration): Connection[] {
  const { ports, bus } = configuration;
  const serial = ports.map((port) => serialConnection(port, configuration));
  return bus ? [...serial, busConnection(bus, configuration)] : serial;
}

/** How the board itself is powered. A computer needs no word on that. */
export function boardPowerOf({ board: { pinout } }: Configuration): string | undefined {
  return pinout && `Power: 5 V on its ${pinout.usb}`;
}

/** Everything to buy, each thing once with its number. */
export function partsOf(configuration: Configuration): string[] {
  const { title, pinout } = configuration.board;
  const parts = [
    ...(pinout ? [title, `USB supply of 5 V, 1 A, with a data cable for the ${pinout.usb}`] : []),
    ...connectionsOf(configuration).flatMap((connection) => connection.parts),
  ];
  const counted = [...new Set(parts)].map(
    (part) => `${parts.filter((other) => other === part).length} x ${part}`,
  );
  return pinout ? [...counted, "Wire, and a breadboard or a prototyping board"] : counted;
}
