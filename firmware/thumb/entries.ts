// What the platform's JavaScript may call in the compiled core. Each takes the adapter, which the
// runtime supplies, and up to three numbers.
import type { Bytes } from "../../shared/bytes/index";
import { advance as advanceOnce, type Adapter } from "../adapter";

export { finishJob, hear, missInput, recover } from "../adapter";

/** Where a buffer's bytes lie in the image. The compiler supplies it. */
declare function offsetOf(bytes: Bytes): number;

/** Compiled, all the work that there is takes less time than one more call from JavaScript. */
export function advance(adapter: Adapter, polledUs: number, nowUs: number): number {
  let waitUs = 0;
  while (waitUs === 0) waitUs = advanceOnce(adapter, polledUs, nowUs);
  return waitUs;
}

export function inboxOffset(adapter: Adapter): number {
  return offsetOf(adapter.inbox);
}

export function jobRoute(adapter: Adapter): number {
  return adapter.job.route;
}

export function jobOffset(adapter: Adapter): number {
  return offsetOf(adapter.job.bytes) + adapter.job.from;
}

export function jobCount(adapter: Adapter): number {
  return adapter.job.count;
}

export function jobReadyUs(adapter: Adapter): number {
  return adapter.job.readyUs;
}
