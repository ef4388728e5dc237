// What is wired to what, as the pin table and the diagram both tell it.
import type { Configuration } from "../config/configuration";
import { type Display } from "../config/display";
import type { Bus, ConfiguredPort, Role } from "../config/wiring";
import { titleOf, UNNUMBERED, type Connector } from "../displays/common/record";

export type Signal = "TX" | "RX" | "SCL" | "SDA" | "GND";

export interface Lead {
  /** As the board names it. */
  signal: Signal;
  /** Absent for ground, and where the board is a computer. */
  boardPin?: string;
  devicePin: string;
}

export interface WiredDevice {
  title: string;
  notes: string[];
}

/** A UART with its device, or the I2C bus with all of its displays. */
export interface Connection {
  port: string;
  format: string;
  shifter?: { title: string; example: string };
  leads: Lead[];
  devices: WiredDevice[];
}

const PEERS: Record<Exclude<Role, "display">, [title: string, connector: Connector]> = {
  pos: ["Till", { rx: "RX, DB9 pin 2", tx: "TX, DB9 pin 3", ground: "GND, DB9 pin 5" }],
  scanner: ["Scanner", UNNUMBERED],
  printer: ["Printer", UNNUMBERED],
};

function deviceOf(display: Display): WiredDevice {
  const { address, record } = display;
  const strapping = address === undefined ? [] : [`Address: ${record.bus!.strapping(address)}`];
  return { title: titleOf(display), notes: [...record.notes(display), ...strapping] };
}

function farEnd({ role, path }: ConfiguredPort, { displays }: Configuration): [WiredDevice, Connector] {
  if (role !== "display") return [{ title: PEERS[role][0], notes: [] }, PEERS[role][1]];
  const display = displays[Number(path[1])];
  return [deviceOf(display), display.record.connector];
}

function serialConnection(port: ConfiguredPort, configuration: Configuration): Connection {
  const [device, connector] = farEnd(port, configuration);
  const leads: Lead[] = [];
  if (port.transmits) leads.push({ signal: "TX", boardPin: port.tx, devicePin: connector.rx });
  if (port.receives) leads.push({ signal: "RX", boardPin: port.rx, devicePin: connector.tx });
  return {
    port: port.name || "Any serial port",
    format: `${port.baud} ${port.dataBits}${port.parity[0].toUpperCase()}1`,
    shifter:
      configuration.board.platform === "host"
        ? undefined
        : { title: "RS-232 level shifter", example: "MAX3232" },
    leads: [...leads, { signal: "GND", devicePin: connector.ground }],
    devices: [device],
  };
}

function busConnection({ name, scl, sda, bitrateHz }: Bus, { board, displays }: Configuration): Connection {
  return {
    port: name,
    format: `${bitrateHz / 1000} kHz`,
    shifter: board.fiveVoltTolerant ? undefined : { title: "I2C level shifter", example: "PCA9306" },
    leads: [
      { signal: "SCL", boardPin: scl, devicePin: "SCL" },
      { signal: "SDA", boardPin: sda, devicePin: "SDA" },
      { signal: "GND", devicePin: "GND" },
    ],
    devices: displays.filter(({ address }) => address !== undefined).map(deviceOf),
  };
}

export function connectionsOf(configuration: Configuration): Connection[] {
  const { ports, bus } = configuration;
  const serial = ports.map((port) => serialConnection(port, configuration));
  return bus ? [...serial, busConnection(bus, configuration)] : serial;
}

export function boardPinOf({ signal, boardPin }: Lead): string {
  return boardPin === undefined ? signal : `${boardPin} (${signal})`;
}
