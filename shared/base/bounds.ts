export function smaller(a: number, b: number): number {
  return a < b ? a : b;
}

export function larger(a: number, b: number): number {
  return a > b ? a : b;
}

/** Also false for a fraction and for NaN. */
export function isWithin(value: number, low: number, high: number): boolean {
  return value >= low && value <= high && value % 1 === 0;
}

/**
 * `a * b`, where the caller knows that it stays below 2^31 and the Thumb compiler cannot tell. A board
 * does not check it. The emulated core does.
 */
export function boundedProduct(a: number, b: number): number {
  return a * b;
}
