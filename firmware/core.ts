// The core, as every platform drives it: hand over the bytes that arrive, then call `advance` and write
// each job that it gives, until it returns a time to sleep. Nothing here does I/O or reads a clock.
import { untilUs } from "../shared/base/arithmetic";
import { larger, smaller } from "../shared/base/bounds";
import { createBridge, poll, paint, type Bridge, type BridgePlan } from "../shared/bridge/bridge";
import { byteAt, copyBytes, createBytes, type Bytes } from "../shared/base/bytes/index";
import type { Outbox } from "../shared/till/decoder-state";
import { createLinkServer, receiveFromHost, type LinkServer } from "../shared/bridge/link/server";
import { giveUp, markSent, markTransferred, SEND, takeReply, type Pacer } from "../shared/output/pacer";
import { applySettings } from "../shared/bridge/settings";
import { reselect } from "../shared/selector/selector";
import type { Store } from "../shared/base/store/store";
import { parseReply } from "../shared/output/reply";

/** A route says where a job goes. From here up it is a 7-bit I2C address, and below it is a port. */
export const FIRST_ADDRESS = 0x10;
/** The port that stands for the link to the host. Ten displays, a till, a scanner and a printer fit below it. */
export const LINK_PORT = 0x0f;
export const INBOX_BYTES = 128;

export interface CorePlan {
  readonly bridge: BridgePlan;
  /** The route of each display. */
  readonly routes: readonly number[];
  /** -1 for a port that is not there. */
  readonly posPort: number;
  readonly scannerPort: number;
  readonly printerPort: number;
}

/** Bytes to write at `readyUs` or later. The wait is short: at most as long as a timer can be late. */
export interface Job {
  route: number;
  bytes: Bytes;
  from: number;
  count: number;
  readyUs: number;
  pacer: Pacer | undefined;
}

export interface Core {
  readonly bridge: Bridge;
  readonly job: Job;
  readonly inbox: Bytes;
  readonly plan: CorePlan;
  readonly link: LinkServer;
}

/** The platform's clock starts at 0. */
export function createCore(plan: CorePlan): Core {
  const inbox = createBytes(INBOX_BYTES);
  const job: Job = { route: 0, bytes: inbox, from: 0, count: 0, readyUs: 0, pacer: undefined };
  return { bridge: createBridge(plan.bridge), job, inbox, plan, link: createLinkServer() };
}

/** Call it with the stored settings, and again when they have been replaced. A size of 0 is none. */
export function attachSettings(core: Core, store: Store | undefined, size: number): void {
  const selector = core.bridge.selector;
  applySettings(core.bridge, store, size);
  for (let i = 0; i < selector.contents.length; i++) reselect(selector, selector.contents[i]);
}

/** The same for the catalogue. Call it first: shelf labels are drawn when the settings are attached. */
export function attachCatalog(core: Core, store: Store | undefined, size: number): void {
  const selector = core.bridge.selector;
  if (selector.prices !== undefined) selector.plan.prices!.driver.attach(selector.prices, store, size);
}

function receiveFromDisplay(core: Core, port: number, count: number, nowUs: number): void {
  const routes = core.plan.routes;
  for (let display = 0; display < routes.length; display++) {
    const pacer = core.bridge.outputs[display].pacer;
    if (routes[display] === port)
      for (let i = 0; i < count; i++) takeReply(pacer, parseReply(byteAt(core.inbox, i)), nowUs);
  }
}

/** As `receive`, for the till's port and the scanner's. It reads no stored image, as the link may. */
export function receiveInput(core: Core, port: number, count: number, nowUs: number): void {
  const bridge = core.bridge;
  const selector = bridge.selector;
  if (bridge.pos !== undefined && port === core.plan.posPort) {
    if (bridge.tap !== undefined) bridge.plan.tap!.driver.receive(bridge.tap, core.inbox, count, nowUs);
    const at = bridge.plan.pos!.driver.admit(bridge.pos, count, nowUs);
    if (at >= 0) copyBytes(bridge.pos.decoder.input, at, core.inbox, 0, count);
  } else if (selector.prices !== undefined && core.plan.scannerPort >= 0)
    selector.plan.prices!.driver.receive(selector.prices, core.inbox, count, nowUs);
}

/** Takes the `count` bytes that the platform has put into the inbox. */
export function receive(core: Core, port: number, count: number, nowUs: number): void {
  if (port === core.plan.posPort || port === core.plan.scannerPort) receiveInput(core, port, count, nowUs);
  else if (port === LINK_PORT) receiveFromHost(core.link, core.bridge, core.inbox, count, nowUs);
  else receiveFromDisplay(core, port, count, nowUs);
}

/** Bytes of this port were damaged on the line, and have been left out. -1 means any port. */
export function spoilInput(core: Core, port: number): void {
  const bridge = core.bridge;
  const selector = bridge.selector;
  if (bridge.pos !== undefined && (port < 0 || port === core.plan.posPort)) {
    bridge.plan.pos!.driver.lose(bridge.pos);
    if (bridge.tap !== undefined) bridge.plan.tap!.driver.lose(bridge.tap);
  }
  if (
    selector.prices !== undefined &&
    core.plan.scannerPort >= 0 &&
    (port < 0 || port === core.plan.scannerPort)
  )
    selector.plan.prices!.driver.lose(selector.prices);
}

/** The platform knows that it has dropped bytes of this port, for want of room or time. -1 means any port. */
export function missInput(core: Core, port: number): void {
  const pos = core.bridge.pos;
  if (pos !== undefined && (port < 0 || port === core.plan.posPort)) pos.decoder.faults.overflows++;
  spoilInput(core, port);
}

/** After an exception nothing half done can be trusted: drops the input, and repaints every display. */
export function recover(core: Core, nowUs: number): void {
  const outputs = core.bridge.outputs;
  core.bridge.exceptions++;
  missInput(core, -1);
  if (core.bridge.fitter !== undefined) core.bridge.fitter.screen = undefined;
  for (let i = 0; i < outputs.length; i++) giveUp(outputs[i].pacer, nowUs, outputs[i].pacer.timing.restUs);
}

function offerOutbox(job: Job, port: number, outbox: Outbox, nowUs: number): boolean {
  if (outbox.length === 0) return false;
  job.route = port;
  job.bytes = outbox.bytes;
  job.from = 0;
  job.count = outbox.length;
  job.readyUs = nowUs;
  job.pacer = undefined;
  outbox.length = 0;
  return true;
}

function offerAnswers(core: Core, nowUs: number): boolean {
  const pos = core.bridge.pos;
  if (offerOutbox(core.job, LINK_PORT, core.link.reply, nowUs)) return true;
  if (pos === undefined) return false;
  return (
    offerOutbox(core.job, core.plan.posPort, pos.decoder.replies, nowUs) ||
    offerOutbox(core.job, core.plan.printerPort, pos.decoder.printed, nowUs)
  );
}

function offerFrame(core: Core): number {
  const job = core.job;
  const output = core.bridge.current;
  job.route = core.plan.routes[output.index];
  job.bytes = output.painter.frame;
  job.from = output.pacer.sent;
  job.count = output.pacer.count;
  job.readyUs = output.pacer.readyUs;
  job.pacer = output.pacer;
  return SEND;
}

/**
 * Does a short piece of work. Returns `SEND` for `core.job`, 0 if there is more to do, or how long
 * to sleep. All bytes that arrived before `polledUs` must have been passed to `receive`.
 */
export function advance(core: Core, polledUs: number, nowUs: number): number {
  const pollUs = poll(core.bridge, polledUs);
  if (offerAnswers(core, nowUs)) return SEND;
  const paintUs = paint(core.bridge, nowUs);
  if (paintUs === SEND) return offerFrame(core);
  if (pollUs === 0) return 0;
  return smaller(paintUs, larger(pollUs - untilUs(nowUs, polledUs), 1));
}

/** Call it with the time after the write. A UART's bytes count as acknowledged. */
export function finishJob(core: Core, nowUs: number, acknowledged: boolean): void {
  const pacer = core.job.pacer;
  if (pacer === undefined) return;
  if (core.job.route < FIRST_ADDRESS) markSent(pacer, nowUs);
  else markTransferred(pacer, nowUs, acknowledged);
}
