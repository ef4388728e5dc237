// Replaces shared/base/arithmetic. Every number is a double, and `bit` is in the default firmware.
// NodeMCU's `floor` goes through a 32-bit integer (app/libc/math.c), so `a % b` is wrong once a / b
// reaches 2^31. The chip also divides in software, at several times the cost of a product.

export { afterUs, CLOCK_WRAP_US, untilUs } from "../../../shared/base/arithmetic";

/** A double of this size has no bits left for a fraction, so adding it rounds to the nearest whole number. */
const ROUNDER = 1.5 * 2 ** 52;

/** Rounds down a whole number times `scale`, which is one over a whole number. The halves rule out a tie. */
export function scaleDown(value: number, scale: number): number {
  return (value + 0.5) * scale - 0.5 + ROUNDER - ROUNDER;
}

export function quotient(value: number, divisor: number): number {
  return scaleDown(value, 1 / divisor);
}

/** NodeMCU's powers are out in their last bits, which is far less than the half that `scaleDown` allows. */
export function shiftRight(value: number, bits: number): number {
  return quotient(value, 2 ** bits);
}

export function exclusiveOr(a: number, b: number): number {
  return _G.bit.bxor(a, b);
}
