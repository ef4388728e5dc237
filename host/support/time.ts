/** A browser has no `timers/promises`. */
export function sleep(delayMs: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, delayMs));
}

export function secondsSinceMidnight(time: Date): number {
  return time.getHours() * 3600 + time.getMinutes() * 60 + time.getSeconds();
}
