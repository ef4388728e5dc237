// Replaces clock.ts on the Espruino Pico, where the compiled core keeps the time.
import { bind } from "./compiled-image";

/** Espruino does not sleep while a timer is this near. */
const AWAKE_MS = 0.1;

export const nowUs = bind(ENTRIES.nowUs);

/** A sleep can miss its wake-up by 200 ms (src/jstimer.c). That would stall a paint, and lose a turn of SysTick. */
export function startClock(): void {
  setInterval(function () {}, AWAKE_MS);
  nowUs();
}
