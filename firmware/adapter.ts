// What every platform drives. It hands over the bytes that arrive, then calls `advance` until that
// names a time to sleep, writing each job that comes up. Nothing here does I/O or reads a clock.
import { untilUs } from "../shared/arithmetic";
import { larger, smaller } from "../shared/bounds";
import { createBridge, listen, serve, type Bridge, type BridgePlan } from "../shared/bridge";
import { byteAt, copyBytes, createBytes, type Bytes } from "../shared/bytes/index";
import type { Outbox } from "../shared/dialects/decoder";
import { parseReply } from "../shared/displays/bd202/encoder";
import { createLinkServer, hearHost, type LinkServer } from "../shared/link/server";
import { giveUp, markSent, markTransferred, SEND, takeReply, type Pacer } from "../shared/output/pacer";
import { applySettings } from "../shared/settings";
import { restage } from "../shared/stage/stage";
import type { Store } from "../shared/store/store";

/** Routes from here up are 7-bit I2C addresses, and those below are lines. */
export const FIRST_ADDRESS = 0x30;
/** The line to the host. */
export const LINK_LINE = 0x2f;
export const INBOX_BYTES = 128;

export interface AdapterPlan {
  readonly bridge: BridgePlan;
  /** For each display. */
  readonly routes: readonly number[];
  /** -1 for a line that is not there. */
  readonly posLine: number;
  readonly scannerLine: number;
  readonly printerLine: number;
}

/** Bytes to write, at `readyUs` or later. That is never more than a timer's lateness away. */
export interface Job {
  route: number;
  bytes: Bytes;
  from: number;
  count: number;
  readyUs: number;
  pacer: Pacer | undefined;
}

export interface Adapter {
  readonly bridge: Bridge;
  readonly job: Job;
  readonly inbox: Bytes;
  readonly plan: AdapterPlan;
  readonly link: LinkServer;
}

/** The platform's clock starts at 0. */
export function createAdapter(plan: AdapterPlan): Adapter {
  const inbox = createBytes(INBOX_BYTES);
  const job: Job = { route: 0, bytes: inbox, from: 0, count: 0, readyUs: 0, pacer: undefined };
  return { bridge: createBridge(plan.bridge), job, inbox, plan, link: createLinkServer() };
}

/** Call it with the stored settings, and again when they have been replaced. A size of 0 is none. */
export function attachSettings(adapter: Adapter, store: Store | undefined, size: number): void {
  const stage = adapter.bridge.stage;
  applySettings(adapter.bridge, store, size);
  for (let i = 0; i < stage.views.length; i++) restage(stage, stage.views[i]);
}

/** The same for the catalogue. Call it first: shelf labels are drawn when the settings are attached. */
export function attachCatalog(adapter: Adapter, store: Store | undefined, size: number): void {
  const stage = adapter.bridge.stage;
  if (stage.prices !== undefined) stage.plan.prices!.driver.attach(stage.prices, store, size);
}

function hearDisplay(adapter: Adapter, line: number, count: number, nowUs: number): void {
  const routes = adapter.plan.routes;
  for (let display = 0; display < routes.length; display++) {
    const pacer = adapter.bridge.channels[display].pacer;
    if (routes[display] === line)
      for (let i = 0; i < count; i++) takeReply(pacer, parseReply(byteAt(adapter.inbox, i)), nowUs);
  }
}

/** Takes the `count` bytes that the platform has put into the inbox. */
export function hear(adapter: Adapter, line: number, count: number, nowUs: number): void {
  const bridge = adapter.bridge;
  const stage = bridge.stage;
  if (bridge.pos !== undefined && line === adapter.plan.posLine) {
    const at = bridge.plan.pos!.driver.admit(bridge.pos, count, nowUs);
    if (at >= 0) copyBytes(bridge.pos.decoder.input, at, adapter.inbox, 0, count);
  } else if (stage.prices !== undefined && line === adapter.plan.scannerLine)
    stage.plan.prices!.driver.hear(stage.prices, adapter.inbox, count, nowUs);
  else if (line === LINK_LINE) hearHost(adapter.link, bridge, adapter.inbox, count, nowUs);
  else hearDisplay(adapter, line, count, nowUs);
}

/** The platform knows that it has dropped bytes of this line, or of any if `line` is -1. */
export function missInput(adapter: Adapter, line: number): void {
  const bridge = adapter.bridge;
  const stage = bridge.stage;
  if (bridge.pos !== undefined && (line < 0 || line === adapter.plan.posLine))
    bridge.plan.pos!.driver.lose(bridge.pos);
  if (
    stage.prices !== undefined &&
    adapter.plan.scannerLine >= 0 &&
    (line < 0 || line === adapter.plan.scannerLine)
  )
    stage.plan.prices!.driver.lose(stage.prices);
}

/** Whatever was half done cannot be trusted: the input is dropped, and every display starts afresh. */
export function recover(adapter: Adapter, nowUs: number): void {
  const channels = adapter.bridge.channels;
  adapter.bridge.exceptions++;
  missInput(adapter, -1);
  for (let i = 0; i < channels.length; i++) giveUp(channels[i].pacer, nowUs, channels[i].pacer.timing.restUs);
}

function offerOutbox(job: Job, line: number, outbox: Outbox, nowUs: number): boolean {
  if (outbox.length === 0) return false;
  job.route = line;
  job.bytes = outbox.bytes;
  job.from = 0;
  job.count = outbox.length;
  job.readyUs = nowUs;
  job.pacer = undefined;
  outbox.length = 0;
  return true;
}

function offerAnswers(adapter: Adapter, nowUs: number): boolean {
  const pos = adapter.bridge.pos;
  if (offerOutbox(adapter.job, LINK_LINE, adapter.link.reply, nowUs)) return true;
  if (pos === undefined) return false;
  return (
    offerOutbox(adapter.job, adapter.plan.posLine, pos.decoder.replies, nowUs) ||
    offerOutbox(adapter.job, adapter.plan.printerLine, pos.decoder.printed, nowUs)
  );
}

function offerFrame(adapter: Adapter): number {
  const job = adapter.job;
  const channel = adapter.bridge.current;
  job.route = adapter.plan.routes[channel.index];
  job.bytes = channel.painter.frame;
  job.from = channel.pacer.sent;
  job.count = channel.pacer.count;
  job.readyUs = channel.pacer.readyUs;
  job.pacer = channel.pacer;
  return SEND;
}

/**
 * Does a short piece of work. Returns `SEND` for `adapter.job`, 0 if there is more to do, or how long
 * to sleep. All bytes that arrived before `polledUs` must have been heard.
 */
export function advance(adapter: Adapter, polledUs: number, nowUs: number): number {
  const listenUs = listen(adapter.bridge, polledUs);
  if (offerAnswers(adapter, nowUs)) return SEND;
  const serveUs = serve(adapter.bridge, nowUs);
  if (serveUs === SEND) return offerFrame(adapter);
  if (listenUs === 0) return 0;
  return smaller(serveUs, larger(listenUs - untilUs(nowUs, polledUs), 1));
}

/** Call it with the time after the write. A UART's bytes count as acknowledged. */
export function finishJob(adapter: Adapter, nowUs: number, acknowledged: boolean): void {
  const pacer = adapter.job.pacer;
  if (pacer === undefined) return;
  if (adapter.job.route < FIRST_ADDRESS) markSent(pacer, nowUs);
  else markTransferred(pacer, nowUs, acknowledged);
}
