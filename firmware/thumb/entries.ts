// What the platform's JavaScript may call in the compiled core. Each takes the core, which the
// runtime supplies, and up to three numbers.
import type { Bytes } from "../../shared/base/bytes/index";
import { advance as advanceOnce, type Core } from "../core";
import { packJob } from "./job";

export { attachCatalog, attachSettings, finishJob, receive, missInput, recover } from "../core";

/** Where a buffer's bytes lie in the image. The compiler supplies it. */
declare function offsetOf(bytes: Bytes): number;

/**
 * Compiled, all the work that there is takes less time than one more call from JavaScript. So this
 * does all of it, and returns how long to sleep, or a job as a negative number.
 */
export function advance(core: Core, polledUs: number, nowUs: number): number {
  let waitUs = 0;
  while (waitUs === 0) waitUs = advanceOnce(core, polledUs, nowUs);
  return waitUs > 0 ? waitUs : packJob(core.job);
}

export function inboxOffset(core: Core): number {
  return offsetOf(core.inbox);
}

export function jobReadyUs(core: Core): number {
  return core.job.readyUs;
}
