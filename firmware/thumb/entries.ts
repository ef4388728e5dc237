// What the platform's JavaScript may call in the compiled core. Each takes the adapter, which the
// runtime supplies, and up to three numbers.
import type { Bytes } from "../../shared/base/bytes/index";
import { advance as advanceOnce, type Core } from "../core";

export { attachCatalog, attachSettings, finishJob, receive, missInput, recover } from "../core";

/** Where a buffer's bytes lie in the image. The compiler supplies it. */
declare function offsetOf(bytes: Bytes): number;

/**
 * Compiled, all the work that there is takes less time than one more call from JavaScript. So this
 * does all of it, and returns a job in one negative number: 6 bits of route, 9 of count, 16 of offset.
 */
export function advance(core: Core, polledUs: number, nowUs: number): number {
  const job = core.job;
  let waitUs = 0;
  while (waitUs === 0) waitUs = advanceOnce(core, polledUs, nowUs);
  return waitUs > 0 ? waitUs : -1 - ((job.route * 512 + job.count) * 65536 + offsetOf(job.bytes) + job.from);
}

export function inboxOffset(core: Core): number {
  return offsetOf(core.inbox);
}

export function jobReadyUs(core: Core): number {
  return core.job.readyUs;
}
