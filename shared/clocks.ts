import type { Bridge } from "./bridge";
import { setTime } from "./effects/clock";
import { setClock } from "./stage/stage";

/** The till's dialect may have a clock of its own. */
export function setClocks(bridge: Bridge, seconds: number): void {
  setClock(bridge.stage, seconds);
  if (bridge.pos === undefined || bridge.pos.decoder.effects.clock === undefined) return;
  setTime(bridge.pos.decoder, 0, 0);
  bridge.pos.decoder.effects.clock.seconds = seconds;
}
