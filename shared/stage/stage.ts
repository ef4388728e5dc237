// Decides what each display shows. The newest of the till's change, a scan and the host's text wins.
// A scan gives way after its time, to the till's screen or else to the idle pages.
import { afterUs, quotient, untilUs } from "../arithmetic";
import { smaller } from "../bounds";
import { copyBytes, createBytes, findDifference, type Bytes } from "../bytes/index";
import type { PriceChecker, PricesDriver } from "../prices-driver";
import { createBlankCells, markChanged, type Screen } from "../screen/screen";
import { SECONDS_A_DAY } from "../screen/time";
import { createImage, type Image } from "../store/image";
import { trimAnswer } from "./answer";
import { PAGE_TEXT_BYTES, showNextStep } from "./pages";
import { blankView, createView, mirror, Source, TICKS_A_SECOND, type View, type ViewPlan } from "./view";

const TICK_US = 100_000;
/** Some tills repeat their screen all day. After this much silence, even the same screen is news. */
const REPEAT_SECONDS = 3;

export interface StagePlan {
  readonly views: readonly ViewPlan[];
  readonly numbers: Bytes;
  readonly prices:
    | {
        readonly driver: PricesDriver;
        readonly plan: unknown;
        readonly scanTicks: number;
        readonly priceWord: Bytes;
      }
    | undefined;
}

export interface Stage {
  readonly views: readonly View[];
  readonly plan: StagePlan;
  readonly pos: Screen | undefined;
  readonly lastPosCells: Bytes;
  posVersion: number;
  posSeconds: number;
  readonly prices: PriceChecker | undefined;
  scanVersion: number;
  readonly settings: Image;
  readonly text: Bytes;
  /** When the last tick was, and how many the current second has had. */
  tickUs: number;
  ticks: number;
  uptimeSeconds: number;
  /** Since midnight; -1 until the host has set it. */
  clockSeconds: number;
}

export function createStage(plan: StagePlan, pos: Screen | undefined): Stage {
  const views: View[] = [];
  for (let i = 0; i < plan.views.length; i++) views.push(createView(plan.views[i]));
  const prices = plan.prices === undefined ? undefined : plan.prices.driver.create(plan.prices.plan);
  return {
    views,
    plan,
    pos,
    lastPosCells: createBlankCells(pos === undefined ? 0 : pos.columns * pos.rows),
    posVersion: 0,
    posSeconds: -REPEAT_SECONDS,
    prices,
    scanVersion: prices === undefined ? 0 : prices.screen.version,
    settings: createImage(),
    text: createBytes(PAGE_TEXT_BYTES),
    tickUs: 0,
    ticks: 0,
    uptimeSeconds: 0,
    clockSeconds: -1,
  };
}

function showPos(stage: Stage, view: View): void {
  mirror(view, Source.Pos, stage.pos!);
  view.ticksLeft = view.idleTicks;
}

/** A display that has no pages keeps the till's screen. */
function goIdle(stage: Stage, view: View): void {
  view.page = view.firstPage;
  view.step = view.ticksLeft = 0;
  if (view.page > 0 || !view.plan.showsPos) blankView(view, view.idleLight);
  else mirror(view, Source.Idle, stage.pos!);
  view.source = Source.Idle;
  view.screen.light = smaller(view.screen.light, view.idleLight);
  if (view.page > 0) showNextStep(stage, view);
}

function moveOn(stage: Stage, view: View): void {
  if (view.source === Source.Idle) showNextStep(stage, view);
  else if (view.source !== Source.Pos && view.plan.showsPos) showPos(stage, view);
  else goIdle(stage, view);
}

/** For after the settings or the catalogue have changed. A scanned price may be out of date, so it goes. */
export function restage(stage: Stage, view: View): void {
  if (view.source === Source.Pos) showPos(stage, view);
  else if (view.source === Source.Idle) goIdle(stage, view);
  else if (view.source === Source.Scan) moveOn(stage, view);
  else {
    view.screen.light = view.light;
    markChanged(view.screen);
  }
}

/** `cells` are laid out for the display. 0 seconds is until something else comes. */
export function showText(view: View, cells: Bytes, from: number, seconds: number): void {
  blankView(view, view.light);
  copyBytes(view.screen.cells, 0, cells, from, view.plan.columns * view.plan.rows);
  view.source = Source.Text;
  view.ticksLeft = smaller(seconds, SECONDS_A_DAY) * TICKS_A_SECOND;
}

export function releaseText(stage: Stage, view: View): void {
  if (view.source === Source.Text) moveOn(stage, view);
}

export function setClock(stage: Stage, seconds: number): void {
  stage.clockSeconds = seconds % SECONDS_A_DAY;
}

function followPos(stage: Stage, pos: Screen): void {
  const size = pos.columns * pos.rows;
  const isNews =
    stage.uptimeSeconds - stage.posSeconds > REPEAT_SECONDS ||
    findDifference(pos.cells, stage.lastPosCells, 0, size) < size;
  copyBytes(stage.lastPosCells, 0, pos.cells, 0, size);
  stage.posVersion = pos.version;
  stage.posSeconds = stage.uptimeSeconds;
  for (let i = 0; i < stage.views.length; i++) {
    const view = stage.views[i];
    if (view.plan.showsPos && (isNews || (view.source === Source.Idle && view.idleTicks === 0)))
      showPos(stage, view);
    else if (view.source === Source.Pos) mirror(view, Source.Pos, pos);
  }
}

function followScan(stage: Stage, answer: Screen): void {
  stage.scanVersion = answer.version;
  for (let i = 0; i < stage.views.length; i++) {
    const view = stage.views[i];
    if (view.plan.showsScans) {
      mirror(view, Source.Scan, answer);
      trimAnswer(view, stage.plan.prices!.priceWord);
      view.ticksLeft = stage.plan.prices!.scanTicks;
    }
  }
}

function countTicks(stage: Stage, ticks: number): void {
  const seconds = quotient(stage.ticks + ticks, TICKS_A_SECOND);
  stage.tickUs = afterUs(stage.tickUs, ticks * TICK_US);
  stage.ticks = (stage.ticks + ticks) % TICKS_A_SECOND;
  stage.uptimeSeconds += seconds;
  if (stage.clockSeconds >= 0) setClock(stage, stage.clockSeconds + seconds);
  for (let i = 0; i < stage.views.length; i++) {
    const view = stage.views[i];
    if (view.ticksLeft > ticks) view.ticksLeft -= ticks;
    else if (view.ticksLeft > 0) moveOn(stage, view);
  }
}

/** Returns when to call again. */
export function direct(stage: Stage, nowUs: number): number {
  const elapsedUs = untilUs(nowUs, stage.tickUs);
  if (elapsedUs >= TICK_US) countTicks(stage, quotient(elapsedUs, TICK_US));
  if (stage.pos !== undefined && stage.pos.version !== stage.posVersion) followPos(stage, stage.pos);
  if (stage.prices !== undefined && stage.prices.screen.version !== stage.scanVersion)
    followScan(stage, stage.prices.screen);
  return TICK_US + untilUs(stage.tickUs, nowUs);
}
