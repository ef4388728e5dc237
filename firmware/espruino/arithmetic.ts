// Replaces shared/base/arithmetic: integer operators cost a fraction of a call into `Math`.

/** The sum may exceed the clock's 29 bits, since `untilUs` ignores the higher ones. */
export function afterUs(nowUs: number, delayUs: number): number {
  return (nowUs + delayUs) | 0;
}

export function untilUs(deadlineUs: number, nowUs: number): number {
  return ((deadlineUs - nowUs) << 3) >> 3;
}

export function quotient(value: number, divisor: number): number {
  return (value / divisor) | 0;
}

export function shiftRight(value: number, bits: number): number {
  return value >> bits;
}

export function exclusiveOr(a: number, b: number): number {
  return a ^ b;
}
