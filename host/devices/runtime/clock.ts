import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 2;

export function realTimeUs(): number {
  return performance.now() * 1000;
}

/** Never returns early, as a bare timer may. */
export async function waitUs(delayUs: number): Promise<void> {
  const endUs = realTimeUs() + delayUs;
  while (realTimeUs() < endUs) await sleep(Math.ceil((endUs - realTimeUs()) / 1000));
}

/** Gives false if the time ran out first. */
export async function waitUntil(condition: () => boolean, limitUs: number): Promise<boolean> {
  const endUs = realTimeUs() + limitUs;
  while (!condition()) {
    if (realTimeUs() > endUs) return false;
    await sleep(POLL_MS);
  }
  return true;
}
