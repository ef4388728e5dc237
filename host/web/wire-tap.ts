import type { SimulatedWiring } from "../simulation/simulated-wiring";
import type { SerialWire } from "../simulation/serial-wire";
import type { I2cTransfer } from "../capture/wire/wire";
import type { ConfiguredPort } from "../config/wiring";
import type { WireByte } from "./page/protocol";
import { hex } from "../support/hex";

type Recorder = (byte: WireByte) => void;

function peerOf({ role, path }: ConfiguredPort): string {
  return role === "display"
    ? `Display ${Number(path[1]) + 1}`
    : { pos: "Till", scanner: "Scanner", printer: "Printer" }[role];
}

/** The start and stop conditions are shared out among the bytes. */
function bytesOf(transfer: I2cTransfer, endUs: number, lane: number): WireByte[] {
  const values = [transfer.address * 2, ...transfer.bytes];
  const timeOf = (index: number): number =>
    transfer.startUs + (index * (endUs - transfer.startUs)) / values.length;
  return values.map((value, index) => ({
    lane,
    value,
    startUs: timeOf(index),
    endUs: timeOf(index + 1),
    ...(index === 0 && { address: transfer.acknowledged ? "answered" : "unanswered" }),
  }));
}

/** Tells `record` of each byte. Returns the lanes' names: one for each serial wire and each I2C address. */
export function tapWires(wiring: SimulatedWiring, record: Recorder): string[] {
  const lanes: string[] = [];
  const tap = (wire: SerialWire, name: string): void => {
    const lane = lanes.push(name) - 1;
    wire.listeners.push((value, startUs, endUs) => record({ lane, value, startUs, endUs }));
  };
  wiring.configuration.ports.forEach((port, index) => {
    if (port.transmits) tap(wiring.fromBoard[index], `Board → ${peerOf(port)}`);
    if (port.receives) tap(wiring.toBoard[index], `${peerOf(port)} → Board`);
  });
  wiring.configuration.displays.forEach(({ address, i2c }, index) => {
    if (i2c === undefined) return;
    const lane = lanes.push(`Board → Display ${index + 1}, I2C ${hex(i2c)}`) - 1;
    wiring.transferListeners.push((transfer, endUs) => {
      if (transfer.address === address) bytesOf(transfer, endUs, lane).forEach((byte) => record(byte));
    });
  });
  return lanes;
}
