// The core as the main loop sees it, interpreted. The ARM boards get compiled-core.ts in its place.
import type { Store } from "../../shared/base/store/store";
import * as portable from "../core";
import { viewOf } from "./loops";

let core: portable.Core;

export function loadCore(plan: portable.CorePlan): void {
  core = portable.createCore(plan);
}

export function attachImages(settings: string, catalog: string): void {
  portable.attachCatalog(core, catalog as unknown as Store, catalog.length);
  portable.attachSettings(core, settings as unknown as Store, settings.length);
}

export function fillInbox(data: string): void {
  core.inbox.set(E.toUint8Array(data));
}

export function receive(port: number, count: number, nowUs: number): void {
  portable.receive(core, port, count, nowUs);
}

/** A negative result is a job. */
export function advance(polledUs: number, nowUs: number): number {
  return portable.advance(core, polledUs, nowUs);
}

export function jobRoute(_job: number): number {
  return core.job.route;
}

export function jobData(_job: number): Uint8Array {
  return viewOf(core.job.bytes, core.job.from, core.job.count);
}

export function jobReadyUs(): number {
  return core.job.readyUs;
}

export function finishJob(nowUs: number, acknowledged: boolean): void {
  portable.finishJob(core, nowUs, acknowledged);
}

export function missInput(port: number): void {
  portable.missInput(core, port);
}

export function recover(nowUs: number): void {
  portable.recover(core, nowUs);
}
