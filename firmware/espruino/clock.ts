// The board's clock, where Espruino's own can be trusted.

let startSeconds = 0;

export function startClock(): void {
  startSeconds = getTime();
}

/** Wraps at 32 bits. That is a multiple of the core's 29-bit period, so the core sees no jump. */
export function nowUs(): number {
  return ((getTime() - startSeconds) * 1e6) | 0;
}
