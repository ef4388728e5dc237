// A clock that can be trusted. Espruino's own follows an RC oscillator, which may be 15% out. SysTick
// counts the processor's cycles, which come from a crystal, and unlike the cycle counter it runs in sleep.
import { afterUs, quotient, untilUs } from "../../shared/base/arithmetic";
import { readRegister } from "../thumb/registers";
import { SYSTICK_VALUE } from "./registers";

const CYCLES_A_MICROSECOND = 84;
const SYSTICK_MASK = 0xffffff;
const NEVER_READ = -1;

/** SysTick turns over every 200 ms. A turn that passes between two readings is lost, which only lengthens gaps. */
export const LONGEST_UNREAD_US = 100_000;

export interface Clock {
  nowUs: number;
  lastValue: number;
  /** Counted, but too few for a microsecond. */
  spareCycles: number;
}

/** It starts at 0 when it is first read. */
export function createClock(): Clock {
  return { nowUs: 0, lastValue: NEVER_READ, spareCycles: 0 };
}

export function readClock(clock: Clock): number {
  const value = readRegister(SYSTICK_VALUE);
  const cycles =
    clock.spareCycles + (clock.lastValue === NEVER_READ ? 0 : (clock.lastValue - value) & SYSTICK_MASK);
  clock.lastValue = value;
  clock.spareCycles = cycles % CYCLES_A_MICROSECOND;
  return (clock.nowUs = afterUs(clock.nowUs, quotient(cycles, CYCLES_A_MICROSECOND)));
}

export function isBefore(clock: Clock, timeUs: number): boolean {
  return untilUs(timeUs, readClock(clock)) > 0;
}
