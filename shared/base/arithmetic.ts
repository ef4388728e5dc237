// Arithmetic that every target does alike: no bit operators (Lua 5.1 has none) and nothing beyond
// 31 bits. A target with faster means replaces this module.

/** Times are microseconds on a counter that wraps here, so a deadline may be up to 268 s away. */
export const CLOCK_WRAP_US = 536_870_912;
const HALF_WRAP_US = 268_435_456;

export function afterUs(nowUs: number, delayUs: number): number {
  return (nowUs + delayUs + CLOCK_WRAP_US) % CLOCK_WRAP_US;
}

/** Negative once the deadline has passed. */
export function untilUs(deadlineUs: number, nowUs: number): number {
  return ((deadlineUs - nowUs + CLOCK_WRAP_US + HALF_WRAP_US) % CLOCK_WRAP_US) - HALF_WRAP_US;
}

/** Whole-number division of a value that is not negative. */
export function quotient(value: number, divisor: number): number {
  return Math.floor((value - (value % divisor)) / divisor);
}

/** Rounds down, as `>>` does. */
export function shiftRight(value: number, bits: number): number {
  return Math.floor(value / 2 ** bits);
}

export function exclusiveOr(a: number, b: number): number {
  let result = 0;
  for (let bit = 1; a > 0 || b > 0; bit *= 2) {
    result += ((a + b) % 2) * bit;
    a = shiftRight(a, 1);
    b = shiftRight(b, 1);
  }
  return result;
}
