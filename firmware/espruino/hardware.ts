import { CLOCK_WRAP_US, untilUs } from "../../shared/arithmetic";
import type { Bytes } from "../../shared/bytes/index";
import type { Hardware } from "../adapter";
import { isThumbBoard } from "./board";
import type { I2c, I2cOptions, Serial, SerialOptions } from "./espruino";
import { viewOf } from "./memory";

export interface Ports {
  readonly uarts: readonly {
    readonly device: Serial;
    readonly baud: number;
    readonly options: SerialOptions;
  }[];
  readonly bus: { readonly device: I2c; readonly options: I2cOptions } | undefined;
  /** Where receiving is polled: the FIFO's size, and how long the till takes to fill it. */
  readonly fifoBytes: number;
  readonly fifoUs: number;
  /** Where a NACK of data is silent: the least time that a byte takes on the bus. Else 0. */
  readonly busByteUs: number;
}

let ports: Ports;

export function nowUs(): number {
  return ((getTime() * 1e6) % CLOCK_WRAP_US) | 0;
}

function write(line: number, bytes: Bytes, from: number, count: number, readyUs: number): number {
  const device = ports.uarts[line].device;
  const data = viewOf(bytes, from, count);
  while (untilUs(readyUs, nowUs()) > 0);
  device.write(data);
  return nowUs();
}

/** A write that was cut short shows only in how little time it took. */
function transfer(address: number, bytes: Bytes, count: number, readyUs: number): boolean {
  const device = ports.bus!.device;
  const data = viewOf(bytes, 0, count);
  let startUs = nowUs();
  while (untilUs(readyUs, startUs) > 0) startUs = nowUs();
  try {
    device.writeTo(address, data);
  } catch {
    return false;
  }
  return untilUs(nowUs(), startUs) >= count * ports.busByteUs || !isThumbBoard;
}

export function openPorts(given: Ports): Hardware {
  ports = given;
  for (let i = 0; i < ports.uarts.length; i++)
    ports.uarts[i].device.setup(ports.uarts[i].baud, ports.uarts[i].options);
  if (ports.bus !== undefined) ports.bus.device.setup(ports.bus.options);
  return { nowUs, write, transfer };
}
