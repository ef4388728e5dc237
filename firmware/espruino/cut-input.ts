// Espruino 2v26 to 2v29.95 joins the pieces of input that wait for one port. If the first is long enough
// to be a flat string, the rest are dropped without a flag (src/jsinteractive.c). Nothing can prevent
// that, so this tells when it may have happened.
import { untilUs } from "../../shared/base/arithmetic";
import { nowUs } from "./clock";
import { cutsInput, PIECE_BYTES } from "./versions";

export const FLAT_BYTES = 20;
/** How often the ESP32 reads its UARTs. */
const POLL_US = 100_000;
const WATCH_MS = 20;

let lastUs = 0;
/** All input that came before this time has been handed over, since Espruino does so between two timers. */
let servedUs = 0;

function watch(): void {
  servedUs = lastUs;
  lastUs = nowUs();
}

/** A second piece waits if one poll has brought more than a piece, or if this one has waited for the next poll. */
function mayBeCut(bytes: number): boolean {
  return bytes >= PIECE_BYTES || untilUs(nowUs(), servedUs) >= POLL_US;
}

function never(): boolean {
  return false;
}

/** For an ESP32. Returns the test for a piece of `FLAT_BYTES` or more. */
export function watchForCuts(): (bytes: number) => boolean {
  if (!cutsInput(process.version)) return never;
  setInterval(watch, WATCH_MS);
  return mayBeCut;
}

/** An Espruino Pico adds each byte to its port's last piece, so a second follows only one that is full. */
export function isCutOnStm32(bytes: number): boolean {
  return bytes === PIECE_BYTES - 1 && cutsInput(process.version);
}
