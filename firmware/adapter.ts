// What every platform drives. It hands over the bytes that arrive, then calls `advance` until that
// names a time to sleep, writing each job that comes up. Nothing here does I/O or reads a clock.
import { untilUs } from "../shared/arithmetic";
import { larger, smaller } from "../shared/bounds";
import { createBridge, listen, serve, type Bridge, type BridgePlan } from "../shared/bridge";
import { byteAt, copyBytes, createBytes, type Bytes } from "../shared/bytes/index";
import type { Outbox } from "../shared/dialects/decoder";
import { parseReply } from "../shared/displays/bd202/encoder";
import { giveUp, markSent, markTransferred, SEND, takeReply, type Pacer } from "../shared/output/pacer";
import { admitInput, loseInput } from "../shared/pos-line";

/** Routes from here up are 7-bit I2C addresses, and those below are lines. */
export const FIRST_ADDRESS = 0x30;
export const INBOX_BYTES = 128;

export interface AdapterPlan {
  readonly bridge: BridgePlan;
  /** For each display. */
  readonly routes: readonly number[];
  /** -1 for a line that is not there. */
  readonly posLine: number;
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
  exceptions: number;
}

/** The platform's clock starts at 0. */
export function createAdapter(plan: AdapterPlan): Adapter {
  const inbox = createBytes(INBOX_BYTES);
  const job: Job = { route: 0, bytes: inbox, from: 0, count: 0, readyUs: 0, pacer: undefined };
  return { bridge: createBridge(plan.bridge, 0), job, inbox, plan, exceptions: 0 };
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
  if (line !== adapter.plan.posLine) return hearDisplay(adapter, line, count, nowUs);
  const at = admitInput(adapter.bridge.pos, count, nowUs);
  if (at >= 0) copyBytes(adapter.bridge.pos.decoder.input, at, adapter.inbox, 0, count);
}

/** The platform knows that it has dropped bytes. */
export function missInput(adapter: Adapter): void {
  loseInput(adapter.bridge.pos);
}

/** Whatever was half done cannot be trusted: the input is dropped, and every display starts afresh. */
export function recover(adapter: Adapter, nowUs: number): void {
  const channels = adapter.bridge.channels;
  adapter.exceptions++;
  missInput(adapter);
  for (let i = 0; i < channels.length; i++) giveUp(channels[i].pacer, nowUs, channels[i].pacer.timing.restUs);
}

function offerOutbox(job: Job, line: number, outbox: Outbox, nowUs: number): number {
  job.route = line;
  job.bytes = outbox.bytes;
  job.from = 0;
  job.count = outbox.length;
  job.readyUs = nowUs;
  job.pacer = undefined;
  outbox.length = 0;
  return SEND;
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
  const bridge = adapter.bridge;
  const decoder = bridge.pos.decoder;
  if (decoder.replies.length > 0)
    return offerOutbox(adapter.job, adapter.plan.posLine, decoder.replies, nowUs);
  if (decoder.printed.length > 0)
    return offerOutbox(adapter.job, adapter.plan.printerLine, decoder.printed, nowUs);
  const listenUs = listen(bridge, polledUs);
  const serveUs = serve(bridge, nowUs);
  if (serveUs === SEND) return offerFrame(adapter);
  if (listenUs === 0 || decoder.replies.length + decoder.printed.length > 0) return 0;
  return smaller(serveUs, larger(listenUs - untilUs(nowUs, polledUs), 1));
}

/** Call it with the time after the write. A UART's bytes count as acknowledged. */
export function finishJob(adapter: Adapter, nowUs: number, acknowledged: boolean): void {
  const pacer = adapter.job.pacer;
  if (pacer === undefined) return;
  if (adapter.job.route < FIRST_ADDRESS) markSent(pacer, nowUs);
  else markTransferred(pacer, nowUs, acknowledged);
}
