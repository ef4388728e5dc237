// How the sender ends a gap on time. It takes some microseconds from its alarm to its write, so the alarm rings
// that much early, and the sender waits out the rest on the clock.
import { untilUs } from "../../shared/base/arithmetic";
import { LONGEST_WAIT_US } from "../../shared/base/waiting";
import { pace, SEND, type Pacer } from "../../shared/output/pacer";
import { readClock, type Clock } from "./interrupts";

/** It is also the longest that the sender waits for the clock or for a wire. */
export const LEAD_US = 6;

/** As `pace`, but `SEND` comes at most `LEAD_US` before the gap's end. There need be no frame. */
export function paceAhead(pacer: Pacer, nowUs: number): number {
  if (pacer.length === 0) return LONGEST_WAIT_US;
  const waitUs = pace(pacer, nowUs);
  const earlyUs = untilUs(pacer.readyUs, nowUs) - LEAD_US;
  return waitUs === SEND && earlyUs > 0 ? earlyUs : waitUs;
}

/** Call it just before the write. */
export function awaitEndOfGap(pacer: Pacer, clock: Clock): void {
  const readyUs = pacer.readyUs;
  while (untilUs(readyUs, readClock(clock)) > 0);
}
