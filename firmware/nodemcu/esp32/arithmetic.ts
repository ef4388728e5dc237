// Replaces shared/base/arithmetic. A float has only 24 exact bits here, so nothing may become one.

export { afterUs, CLOCK_WRAP_US, untilUs } from "../../../shared/base/arithmetic";

export function quotient(value: number, divisor: number): number {
  return floorDivide(value, divisor);
}

export function shiftRight(value: number, bits: number): number {
  return floorDivide(value, 1 << bits);
}

export function exclusiveOr(a: number, b: number): number {
  return a ^ b;
}
