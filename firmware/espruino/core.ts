// The core as the main loop sees it, interpreted. The ARM boards get compiled-core.ts in its place.
import type { Store } from "../../shared/store/store";
import * as core from "../adapter";
import { viewOf } from "./loops";

let adapter: core.Adapter;

export function loadCore(plan: core.AdapterPlan): void {
  adapter = core.createAdapter(plan);
}

export function attachImages(settings: string, catalog: string): void {
  core.attachCatalog(adapter, catalog as unknown as Store, catalog.length);
  core.attachSettings(adapter, settings as unknown as Store, settings.length);
}

export function fillInbox(data: string): void {
  adapter.inbox.set(E.toUint8Array(data));
}

export function hear(line: number, count: number, nowUs: number): void {
  core.hear(adapter, line, count, nowUs);
}

/** A negative result is a job. */
export function advance(polledUs: number, nowUs: number): number {
  return core.advance(adapter, polledUs, nowUs);
}

export function jobRoute(_job: number): number {
  return adapter.job.route;
}

export function jobData(_job: number): Uint8Array {
  return viewOf(adapter.job.bytes, adapter.job.from, adapter.job.count);
}

export function jobReadyUs(): number {
  return adapter.job.readyUs;
}

export function finishJob(nowUs: number, acknowledged: boolean): void {
  core.finishJob(adapter, nowUs, acknowledged);
}

export function missInput(line: number): void {
  core.missInput(adapter, line);
}

export function recover(nowUs: number): void {
  core.recover(adapter, nowUs);
}
