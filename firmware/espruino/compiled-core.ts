// Replaces core.ts on the ARM boards, where the build has compiled the core to Thumb code.
import { COUNT_MASK, COUNT_SHIFT, OFFSET_MASK, ROUTE_SHIFT } from "../thumb/job-layout";
import { bind, image } from "./compiled-image";
import type * as interpreted from "./interpreted-core";

export { attachImages } from "./compiled-image";

let inbox = 0;

export const advance = bind<typeof interpreted.advance>(ENTRIES.advance);
export const receive = bind<typeof interpreted.receive>(ENTRIES.receive);
export const finishJob = bind<typeof interpreted.finishJob>(ENTRIES.finishJob);
export const jobReadyUs = bind(ENTRIES.jobReadyUs);
export const missInput = bind<typeof interpreted.missInput>(ENTRIES.missInput);
export const recover = bind<typeof interpreted.recover>(ENTRIES.recover);

/** The image must have been unpacked. */
export function loadCore(): void {
  inbox = bind(ENTRIES.inboxOffset)();
}

export function fillInbox(data: string): void {
  image.set(E.toUint8Array(data), inbox);
}

export function jobRoute(job: number): number {
  return ~job >> ROUTE_SHIFT;
}

export function jobData(job: number): Uint8Array {
  return new Uint8Array(image.buffer, ~job & OFFSET_MASK, (~job >> COUNT_SHIFT) & COUNT_MASK);
}
