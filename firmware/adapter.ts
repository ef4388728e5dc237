// The main loop that every platform runs: the core on one side, a few hardware calls on the other.
import { afterUs, untilUs } from "../shared/arithmetic";
import { smaller } from "../shared/bounds";
import { createBridge, listen, serve, type Bridge, type BridgePlan } from "../shared/bridge";
import type { Bytes } from "../shared/bytes/index";
import type { Outbox } from "../shared/dialects/decoder";
import { parseReply } from "../shared/displays/bd202/encoder";
import type { Channel } from "../shared/output/channel";
import { loseInput } from "../shared/pos-line";
import { giveUp, markSent, markTransferred, SEND, takeReply } from "../shared/output/pacer";

/** Routes from here up are I2C addresses, and those below are lines. */
const FIRST_ADDRESS = 0x30;
/** No further work is begun after this long, since some boards receive only between slices. */
const SLICE_US = 8000;

/** Lines are numbered as in the plan. */
export interface Hardware {
  readonly nowUs: () => number;
  /** Waits until `readyUs`, which is never far off, then queues the bytes. Returns the time after. */
  readonly write: (line: number, bytes: Bytes, from: number, count: number, readyUs: number) => number;
  /** The same for an I2C write. Returns whether all of it was acknowledged. */
  readonly transfer: (address: number, bytes: Bytes, count: number, readyUs: number) => boolean;
}

export interface AdapterPlan {
  readonly bridge: BridgePlan;
  /** For each display, its line or its 7-bit address. */
  readonly routes: readonly number[];
  /** -1 for a line that is not there. */
  readonly posLine: number;
  readonly printerLine: number;
}

export interface Adapter {
  readonly bridge: Bridge;
  readonly hardware: Hardware;
  readonly plan: AdapterPlan;
  /** When the last slice began, and how long it took. */
  sliceStartUs: number;
  sliceUs: number;
  exceptions: number;
}

export function createAdapter(plan: AdapterPlan, hardware: Hardware): Adapter {
  return {
    bridge: createBridge(plan.bridge, hardware.nowUs()),
    hardware,
    plan,
    sliceStartUs: 0,
    sliceUs: 0,
    exceptions: 0,
  };
}

/** Whatever was half done cannot be trusted: the input is dropped, and every display starts afresh. */
export function recoverFromException(adapter: Adapter): void {
  const channels = adapter.bridge.channels;
  adapter.exceptions++;
  loseInput(adapter.bridge.pos);
  for (let i = 0; i < channels.length; i++)
    giveUp(channels[i].pacer, adapter.hardware.nowUs(), channels[i].pacer.timing.restUs);
}

/** Takes a byte that a display has sent. */
export function hearDisplay(adapter: Adapter, line: number, byte: number): void {
  const routes = adapter.plan.routes;
  for (let i = 0; i < routes.length; i++)
    if (routes[i] === line)
      takeReply(adapter.bridge.channels[i].pacer, parseReply(byte), adapter.hardware.nowUs());
}

function flush(adapter: Adapter, line: number, outbox: Outbox, nowUs: number): void {
  adapter.hardware.write(line, outbox.bytes, 0, outbox.length, nowUs);
  outbox.length = 0;
}

function send(adapter: Adapter, channel: Channel): void {
  const pacer = channel.pacer;
  const hardware = adapter.hardware;
  const route = adapter.plan.routes[channel.index];
  if (route < FIRST_ADDRESS)
    return markSent(
      pacer,
      hardware.write(route, channel.painter.frame, pacer.sent, pacer.count, pacer.readyUs),
    );
  const acknowledged = hardware.transfer(route, channel.painter.frame, pacer.count, pacer.readyUs);
  markTransferred(pacer, hardware.nowUs(), acknowledged);
}

/** Call it straight after admitting input. Returns how long to sleep, which may be 0 or less. */
export function runSlice(adapter: Adapter): number {
  const bridge = adapter.bridge;
  const clock = adapter.hardware.nowUs;
  const decoder = bridge.pos.decoder;
  const startUs = (adapter.sliceStartUs = clock());
  const listenAgainUs = afterUs(startUs, listen(bridge, startUs));
  if (decoder.replies.length > 0) flush(adapter, adapter.plan.posLine, decoder.replies, startUs);
  if (decoder.printed.length > 0) flush(adapter, adapter.plan.printerLine, decoder.printed, startUs);
  let nowUs = clock();
  for (;;) {
    const waitUs = serve(bridge, nowUs);
    if (waitUs === SEND) send(adapter, bridge.current);
    const serveAgainUs = afterUs(nowUs, waitUs);
    nowUs = clock();
    adapter.sliceUs = untilUs(nowUs, startUs);
    if (waitUs > 0 || adapter.sliceUs > SLICE_US)
      return smaller(untilUs(serveAgainUs, nowUs), untilUs(listenAgainUs, nowUs));
  }
}
