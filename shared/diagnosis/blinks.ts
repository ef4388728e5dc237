// What the board's LED says. It stays lit while all is well, and otherwise repeats a number of flashes.
import { TICKS_A_SECOND } from "../selector/display-content";

/** The value is the number of flashes. */
export const enum Blinks {
  Working,
  WaitingForTill,
  WrongLine,
  DisplaySilent,
  NoPriceList,
}

/** Long enough to leave a clear pause after the most flashes. */
export const BLINK_CYCLE_SECONDS = 3;
const LIT_TICKS = 2;
const FLASH_TICKS = 5;

/** `seconds` and `ticks` are the selector's. */
export function isLit(blinks: Blinks, seconds: number, ticks: number): boolean {
  const tick = (seconds % BLINK_CYCLE_SECONDS) * TICKS_A_SECOND + ticks;
  return blinks === Blinks.Working || (tick < blinks * FLASH_TICKS && tick % FLASH_TICKS < LIT_TICKS);
}
