import { HttpRefusal } from "../../support/http";

const BURST_SECONDS = 2;
const MOST_CALLERS = 1000;

/** Each caller has an allowance of its own, so that a stranger cannot use up the till's. */
export class RateLimit {
  /** When each caller's allowance is full again. The one that called longest ago is first. */
  private readonly fullAtMs = new Map<string, number>();

  constructor(private readonly perSecond: number) {}

  admit(caller: string, nowMs = performance.now()): void {
    const fullAtMs = Math.max(this.fullAtMs.get(caller) ?? 0, nowMs) + 1000 / this.perSecond;
    if (fullAtMs - nowMs > 1000 * BURST_SECONDS)
      throw new HttpRefusal(429, `That is over ${this.perSecond} requests a second. Send fewer.`, {
        "Retry-After": "1",
      });
    this.fullAtMs.delete(caller);
    this.fullAtMs.set(caller, fullAtMs);
    if (this.fullAtMs.size > MOST_CALLERS) this.fullAtMs.delete(this.fullAtMs.keys().next().value!);
  }
}
