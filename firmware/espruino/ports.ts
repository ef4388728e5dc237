// The board's UARTs, which the build's own code has set up.
import type { Serial } from "./espruino";

/** By port. */
export let devices: readonly Serial[];

export function useUarts(uarts: readonly Serial[]): void {
  devices = uarts;
}
