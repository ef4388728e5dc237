// The wires of one connection, and the names of their ends.
import type { Pinout } from "../../boards/pinouts";
import type { ResolvedDisplay } from "../config/display";
import { titleOf } from "../displays/common/record";

/** TX and RX are as the board sees them. */
export type Signal = "TX" | "RX" | "SCL" | "SDA" | "GND" | "3V3" | "POWER" | "USB";

/** One wire, from the board through the level shifter to the device. It may lack any of those stops. */
export interface Lead {
  signal: Signal;
  board?: string;
  /** A power supply, from which it starts in place of the board. */
  supply?: string;
  /** The terminals on the board's side and on the device's. */
  shifter?: { near: string; far?: string };
  device?: string;
}

export interface WiredDevice {
  title: string;
  notes: string[];
}

/** A UART with its device, or the I2C bus with all of its displays. */
export interface Connection {
  port: string;
  format: string;
  shifter?: string;
  leads: Lead[];
  /** Pairs of the device's pins that are joined to each other. */
  bridges: [string, string][];
  devices: WiredDevice[];
  /** Sentences on plugs, cables and supplies. */
  advice: string[];
  parts: string[];
}

export function deviceOf(display: ResolvedDisplay): WiredDevice {
  const { address, record } = display;
  const strapping = address === undefined ? [] : [`Address: ${record.bus!.strapping(address)}`];
  return { title: titleOf(display), notes: [...record.notes(display), ...strapping] };
}

/** A printed name with its place on the header, as in "3V3, pin 36". */
export function headerPin({ header }: Pinout, printed: string): string {
  return header.includes(printed) ? `${printed}, pin ${header.indexOf(printed) + 1}` : printed;
}

/** As in "GP1, pin 2 = D1 (RX)": what is printed on the board, then the firmware's name if that differs. */
export function signalPin(pinout: Pinout, pin: string, signal: Signal): string {
  const [printed] = pinout.namesOf(pin);
  return `${headerPin(pinout, printed)}${printed === pin ? "" : ` = ${pin}`} (${signal})`;
}

/** The ground pin that is nearest to `pin`. */
export function groundPin({ header, namesOf }: Pinout, pin: string): string {
  const place = header.indexOf(namesOf(pin)[0]);
  const [nearest] = [...header.keys()]
    .filter((index) => header[index] === "GND")
    .sort((a, b) => Math.abs(a - place) - Math.abs(b - place));
  return nearest === undefined ? "GND" : `GND, pin ${nearest + 1}`;
}
