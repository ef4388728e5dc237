import { nameOf } from "../config/problems";
import { PolebridgeError } from "../support/errors";
import type { I2cWire, UartWire, Wire } from "../capture/wire/wire";
import type { SimulatedWiring } from "./simulated-wiring";
import type { SerialWire } from "./serial-wire";

export const LOG_LIMIT_BYTES = 200_000;

/** Returns the simulation's wires, which fill as it runs. */
export function logWires(wiring: SimulatedWiring): Wire[] {
  let total = 0;
  const count = (bytes: number): void => {
    total += bytes;
    if (total > LOG_LIMIT_BYTES)
      throw new PolebridgeError(
        "BAD_DATA",
        `A picture of the wires takes ${LOG_LIMIT_BYTES} bytes at most. Use less input.`,
      );
  };
  const wires: Wire[] = wiring.configuration.ports.flatMap(
    ({ path, baud, parity, dataBits, receives, transmits }, port) => {
      const watch = (wire: SerialWire, direction: string): UartWire => {
        const name = `${nameOf(path).replace(/s\[(\d+)\]/, "$1")}_${direction}`;
        const log: UartWire = { kind: "uart", name, baud, parity, dataBits: dataBits as 7 | 8, bytes: [] };
        wire.listeners.push((byte, startUs) => {
          count(1);
          log.bytes.push({ byte, startUs });
        });
        return log;
      };
      return [
        ...(receives ? [watch(wiring.toBoard[port], "rx")] : []),
        ...(transmits ? [watch(wiring.fromBoard[port], "tx")] : []),
      ];
    },
  );
  const { bus } = wiring.configuration;
  if (!bus) return wires;
  const log: I2cWire = { kind: "i2c", name: "i2c", bitrateHz: bus.bitrateHz, transfers: [] };
  wiring.transferListeners.push((transfer) => {
    count(transfer.bytes.length);
    log.transfers.push(transfer);
  });
  return [...wires, log];
}
