// What the two chips' ports have in common.
import { quotient } from "../../shared/base/arithmetic";
import { byteAt, type Bytes } from "../../shared/base/bytes/index";
import type { Job } from "../core";
import { UartParity, type PortPlan, type UartPlan } from "./port-plan";

/** The bit-banged bus. The ESP32's hardware gives up on a display that stretches the clock. */
const BUS = 0;

export function parityOf(plan: UartPlan): number {
  if (plan.parity === UartParity.None) return uart.PARITY_NONE;
  return plan.parity === UartParity.Even ? uart.PARITY_EVEN : uart.PARITY_ODD;
}

/** Joins halves, which makes far less garbage than appending each byte. `count` is at least 1. */
export function textOf(bytes: Bytes, from: number, count: number): string {
  if (count === 1) return string.char(byteAt(bytes, from));
  const half = quotient(count, 2);
  return `${textOf(bytes, from, half)}${textOf(bytes, from + half, count - half)}`;
}

export function openBus(portPlan: PortPlan): void {
  if (portPlan.bus !== undefined) i2c.setup(BUS, portPlan.bus.sda, portPlan.bus.scl, portPlan.bus.bitrateHz);
}

/** Returns whether every byte was acknowledged. */
export function transfer(job: Job): boolean {
  i2c.start(BUS);
  let acknowledged = i2c.address(BUS, job.route, i2c.TRANSMITTER);
  for (let i = 0; acknowledged && i < job.count; i++)
    acknowledged = i2c.write(BUS, byteAt(job.bytes, job.from + i)) === 1;
  i2c.stop(BUS);
  return acknowledged;
}
