// The board's ports.
import { untilUs } from "../../shared/base/arithmetic";
import { LINK_PORT } from "../core";
import { nowUs, startClock } from "./clock";
import { finishJob, jobData, jobReadyUs, jobRoute } from "./interpreted-core";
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

/** Returns whether it was acknowledged. On some boards a NACK shows only as a write that ends too soon. */
function transfer(address: number, data: Uint8Array, readyUs: number): boolean {
  let startUs;
  while (untilUs(readyUs, (startUs = nowUs())) > 0);
  try {
    portPlan.bus!.device.writeTo(address, data);
  } catch {
    return false;
  }
  return untilUs(nowUs(), startUs) >= data.length * portPlan.busByteUs;
}

/** Sends a job to the host or over I2C. Returns the time after the write. */
function sendWithoutUart(route: number, data: Uint8Array): number {
  let acknowledged = true;
  if (route === LINK_PORT) global.print(E.toString(data));
  else acknowledged = transfer(route, data, jobReadyUs());
  const endUs = nowUs();
  finishJob(endUs, acknowledged);
  return endUs;
}

/**
 * Timers are late, so the core asks early and the rest is waited out here. `atUs` is a recent time, and
 * the time after is returned. Each statement here lengthens the shortest gap that can be kept.
 */
export function sendJob(job: number, atUs: number): number {
  const device = devices[jobRoute(job)];
  const data = jobData(job);
  if (!device) return sendWithoutUart(jobRoute(job), data);
  for (const readyUs = jobReadyUs(); untilUs(readyUs, atUs) > 0;) atUs = nowUs();
  device.write(data);
  finishJob((atUs = nowUs()), true);
  return atUs;
}
