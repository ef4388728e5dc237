// One display: its painter, its pacer, and the repaint that mends whatever went unnoticed.
import { afterUs, untilUs } from "../arithmetic";
import type { Screen } from "../screen/screen";
import { createPacer, Health, loadFrame, pace, type Pacer, type Timing } from "./pacer";
import { Knowledge, type Painter } from "./painter";

/** A display that is never at rest is repainted after this many refresh periods. */
export const BUSY_REFRESH_PERIODS = 3;

/** @noSelf */
export interface ChannelPlan<Plan = unknown> {
  createPainter(plan: Plan): Painter;
  readonly painting: Plan;
  readonly timing: Timing;
  refreshUs: number;
}

export interface Channel {
  readonly pacer: Pacer;
  readonly painter: Painter;
  readonly screen: Screen;
  /** Of the screen that the painter took last. */
  version: number;
  refreshDueUs: number;
  refreshLatestUs: number;
  readonly plan: ChannelPlan;
  readonly index: number;
}

export function createChannel(plan: ChannelPlan, index: number, screen: Screen, nowUs: number): Channel {
  return {
    pacer: createPacer(plan.timing, nowUs),
    painter: plan.createPainter(plan.painting),
    screen,
    version: -1,
    refreshDueUs: nowUs,
    refreshLatestUs: nowUs,
    plan,
    index,
  };
}

/** Whether there is more to send. A display that has failed is not waited for. */
export function isBusy(channel: Channel): boolean {
  const pacer = channel.pacer;
  if (pacer.failed) return pacer.health === Health.Unconfirmed;
  return pacer.length > 0 || !channel.painter.done || channel.version !== channel.screen.version;
}

/** Has a display that can answer painted in full, so that its health is of now and not of the last change. */
export function demandAnswer(channel: Channel, nowUs: number): void {
  if (channel.pacer.timing.replyTimeoutUs === 0 && channel.pacer.timing.byteUs > 0) return;
  channel.pacer.health = Health.Unconfirmed;
  channel.refreshDueUs = channel.refreshLatestUs = nowUs;
}

/** Starts a paint and returns 0, or returns how long none is needed. */
function beginPaint(channel: Channel, nowUs: number): number {
  const painter = channel.painter;
  const refreshUs = untilUs(channel.refreshDueUs, nowUs);
  if (channel.version === channel.screen.version && refreshUs > 0) return refreshUs;
  if (refreshUs <= 0) {
    if (painter.knowledge === Knowledge.Sure) painter.knowledge = Knowledge.Doubtful;
    channel.refreshLatestUs = afterUs(nowUs, BUSY_REFRESH_PERIODS * channel.plan.refreshUs);
  }
  channel.version = channel.screen.version;
  painter.done = false;
  painter.take(painter, channel.screen);
  return 0;
}

/** Returns how much longer the display is to be left alone. */
function recover(channel: Channel, nowUs: number): number {
  const restUs = untilUs(channel.pacer.wakeUs, nowUs);
  if (restUs > 0) return restUs;
  channel.pacer.failed = false;
  channel.painter.done = true;
  channel.painter.knowledge = Knowledge.None;
  channel.refreshDueUs = nowUs;
  return 0;
}

/** Returns `SEND`, or when to call again. */
export function serveChannel(channel: Channel, nowUs: number): number {
  const pacer = channel.pacer;
  if (pacer.length > 0) return pace(pacer, nowUs);
  if (pacer.failed) return recover(channel, nowUs);
  const painter = channel.painter;
  const idleUs = painter.done ? beginPaint(channel, nowUs) : 0;
  if (idleUs > 0) return idleUs;
  const length = painter.nextFrame(painter);
  if (length <= 0) return 0;
  loadFrame(pacer, length, painter.replyAt);
  const dueUs = afterUs(nowUs, channel.plan.refreshUs);
  channel.refreshDueUs = untilUs(dueUs, channel.refreshLatestUs) < 0 ? dueUs : channel.refreshLatestUs;
  return pace(pacer, nowUs);
}
