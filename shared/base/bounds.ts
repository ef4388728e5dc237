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
