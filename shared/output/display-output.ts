// One display: its painter, its pacer, and the regular repaint that mends faults nobody noticed.
import { afterUs, untilUs } from "../base/arithmetic";
import { boundedProduct } from "../base/bounds";
import type { Fitter } from "../screen/fitter";
import type { Screen } from "../screen/screen";
import { createPacer, Health, loadFrame, pace, type Pacer, type Timing } from "./pacer";
import { Knowledge, type Painter } from "./painter";

/** A display that is never at rest is repainted after this many refresh periods. */
export const BUSY_REFRESH_PERIODS = 3;

/** @noSelf */
export interface DisplayOutputPlan<Plan = unknown> {
  createPainter(plan: Plan, fitter: Fitter | undefined): Painter;
  readonly painting: Plan;
  readonly timing: Timing;
  refreshUs: number;
}

export interface DisplayOutput {
  readonly pacer: Pacer;
  readonly painter: Painter;
  readonly screen: Screen;
  /** The version of the screen that the painter took last. */
  version: number;
  refreshDueUs: number;
  refreshLatestUs: number;
  readonly plan: DisplayOutputPlan;
  readonly index: number;
}

export function createDisplayOutput(
  plan: DisplayOutputPlan,
  index: number,
  screen: Screen,
  fitter: Fitter | undefined,
  nowUs: number,
): DisplayOutput {
  return {
    pacer: createPacer(plan.timing, nowUs),
    painter: plan.createPainter(plan.painting, fitter),
    screen,
    version: -1,
    refreshDueUs: nowUs,
    refreshLatestUs: nowUs,
    plan,
    index,
  };
}

/** Whether there is more to send. A display that has failed is not waited for. */
export function isBusy(output: DisplayOutput): boolean {
  const pacer = output.pacer;
  if (pacer.failed) return pacer.health === Health.Unconfirmed;
  return pacer.length > 0 || !output.painter.done || output.version !== output.screen.version;
}

/** If the display can answer, repaints all of it now. Its health then shows whether it is still there. */
export function demandAnswer(output: DisplayOutput, nowUs: number): void {
  if (output.pacer.timing.replyTimeoutUs === 0 && output.pacer.timing.byteUs > 0) return;
  output.pacer.health = Health.Unconfirmed;
  output.refreshDueUs = output.refreshLatestUs = nowUs;
}

/** Starts a paint and returns 0. If none is needed, returns the time until the next refresh. */
function beginPaint(output: DisplayOutput, nowUs: number): number {
  const painter = output.painter;
  const refreshUs = untilUs(output.refreshDueUs, nowUs);
  if (output.version === output.screen.version && refreshUs > 0) return refreshUs;
  if (refreshUs <= 0) {
    if (painter.knowledge === Knowledge.Sure) painter.knowledge = Knowledge.Doubtful;
    output.refreshLatestUs = afterUs(nowUs, boundedProduct(BUSY_REFRESH_PERIODS, output.plan.refreshUs));
  }
  output.version = output.screen.version;
  painter.done = false;
  painter.take(painter, output.screen);
  return 0;
}

/** Returns how much longer the display is to be left alone. */
function recover(output: DisplayOutput, nowUs: number): number {
  const restUs = untilUs(output.pacer.wakeUs, nowUs);
  if (restUs > 0) return restUs;
  output.pacer.failed = false;
  output.painter.done = true;
  output.painter.knowledge = Knowledge.None;
  output.refreshDueUs = nowUs;
  return 0;
}

/** For a pacer that has no frame: does a slice of work towards the next and returns 0, or returns how long none is needed. */
export function prepareFrame(output: DisplayOutput, nowUs: number): number {
  const pacer = output.pacer;
  if (pacer.failed) return recover(output, nowUs);
  const painter = output.painter;
  const idleUs = painter.done ? beginPaint(output, nowUs) : 0;
  if (idleUs > 0) return idleUs;
  const length = painter.nextFrame(painter);
  if (length <= 0) return 0;
  loadFrame(pacer, length, painter.replyAt, painter.pauseUs);
  const dueUs = afterUs(nowUs, output.plan.refreshUs);
  output.refreshDueUs = untilUs(dueUs, output.refreshLatestUs) < 0 ? dueUs : output.refreshLatestUs;
  return 0;
}

/** Returns `SEND`, or when to call again. */
export function paintOutput(output: DisplayOutput, nowUs: number): number {
  const waitUs = output.pacer.length > 0 ? 0 : prepareFrame(output, nowUs);
  return output.pacer.length > 0 ? pace(output.pacer, nowUs) : waitUs;
}
