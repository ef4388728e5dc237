import type { Bridge } from "./bridge";
import { setTime } from "../till/effects/clock";
import { setClock } from "../selector/selector";

/** The till's dialect may have a clock of its own. */
export function setClocks(bridge: Bridge, seconds: number): void {
  setClock(bridge.selector, seconds);
  if (bridge.pos === undefined || bridge.pos.decoder.effects.clock === undefined) return;
  setTime(bridge.pos.decoder, 0, 0);
  bridge.pos.decoder.effects.clock.seconds = seconds;
}
