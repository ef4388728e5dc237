// Replaces shared/base/arithmetic. Every number is a double, and `bit` is in the default firmware.

export { afterUs, CLOCK_WRAP_US, untilUs } from "../../../shared/base/arithmetic";

export function quotient(value: number, divisor: number): number {
  return (value - (value % divisor)) / divisor;
}

export function shiftRight(value: number, bits: number): number {
  return quotient(value, 2 ** bits);
}

export function exclusiveOr(a: number, b: number): number {
  return _G.bit.bxor(a, b);
}
