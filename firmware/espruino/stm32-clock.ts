// Replaces clock.ts on the Espruino Pico, where the compiled core keeps the time.
import { bind } from "./compiled-image";

export const nowUs = bind(ENTRIES.nowUs);

/** It starts when it is first read. */
export const startClock = nowUs;
