// What the two chips' ports have in common.
import { quotient } from "../../shared/base/arithmetic";
import { byteAt, type Bytes } from "../../shared/base/bytes/index";
import { UartParity, type UartPlan } from "./port-plan";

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
