// The board's clock and ports.
import { CLOCK_WRAP_US, untilUs } from "../../shared/arithmetic";
import { FIRST_ADDRESS } from "../adapter";
import { finishJob, jobData, jobReadyUs, jobRoute } from "./core";
import type { I2c, I2cOptions, Serial, SerialOptions } from "./espruino";

export interface Ports {
  /** By line. */
  readonly uarts: readonly {
    readonly device: Serial;
    readonly baud: number;
    readonly options: SerialOptions;
  }[];
  readonly bus: { readonly device: I2c; readonly options: I2cOptions } | undefined;
  /** Where a NACK of data is silent: the least time that a byte takes on the bus. Else 0. */
  readonly busByteUs: number;
  /** Where receiving is polled: how long the fastest line takes to fill its FIFO. Else 0. */
  readonly fifoUs: number;
}

export let ports: Ports;
let startSeconds = 0;

export function nowUs(): number {
  return (((getTime() - startSeconds) * 1e6) % CLOCK_WRAP_US) | 0;
}

export function openPorts(given: Ports): void {
  ports = given;
  for (let line = 0; line < ports.uarts.length; line++)
    ports.uarts[line].device.setup(ports.uarts[line].baud, ports.uarts[line].options);
  if (ports.bus !== undefined) ports.bus.device.setup(ports.bus.options);
  startSeconds = getTime();
}

/** Timers are late, so the core asks early and the rest is waited out here. */
function write(device: Serial, data: Uint8Array, readyUs: number): void {
  while (untilUs(readyUs, nowUs()) > 0);
  device.write(data);
  finishJob(nowUs(), true);
}

/** A write that was cut short shows only in how little time it took. */
function transfer(device: I2c, address: number, data: Uint8Array, readyUs: number): void {
  let startUs;
  while (untilUs(readyUs, (startUs = nowUs())) > 0);
  try {
    device.writeTo(address, data);
  } catch {
    return finishJob(nowUs(), false);
  }
  const endUs = nowUs();
  finishJob(endUs, untilUs(endUs, startUs) >= data.length * ports.busByteUs);
}

export function sendJob(): void {
  const route = jobRoute();
  if (route < FIRST_ADDRESS) write(ports.uarts[route].device, jobData(), jobReadyUs());
  else transfer(ports.bus!.device, route, jobData(), jobReadyUs());
}
