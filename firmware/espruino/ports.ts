// The board's ports.
import { startClock } from "./clock";
import type { I2c, I2cOptions, Serial, SerialOptions } from "./espruino";

export interface PortPlan {
  /** By port. */
  readonly uarts: readonly {
    readonly device: Serial;
    readonly baud: number;
    readonly options: SerialOptions;
  }[];
  readonly bus: { readonly device: I2c; readonly options: I2cOptions } | undefined;
  /** The least time that a byte takes on the bus, if the board does not report a NACK of data. Else 0. */
  readonly busByteUs: number;
  /** Input in a smaller piece is whole. */
  readonly suspectBytes: number;
  /** Whether the board may have dropped what followed a larger piece, without a flag. */
  readonly mayBeCut: (bytes: number) => boolean;
  /** Short enough that the fastest port cannot fill that FIFO during a sleep. */
  readonly longestSleepUs: number;
}

export let portPlan: PortPlan;
/** By port. */
export const devices: Serial[] = [];

export function openPorts(given: PortPlan): void {
  portPlan = given;
  for (let port = 0; port < portPlan.uarts.length; port++) {
    devices.push(portPlan.uarts[port].device);
    devices[port].setup(portPlan.uarts[port].baud, portPlan.uarts[port].options);
  }
  if (portPlan.bus !== undefined) portPlan.bus.device.setup(portPlan.bus.options);
  startClock();
}
