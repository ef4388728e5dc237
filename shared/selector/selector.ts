// Decides what each display shows. The newest of the till's change, a scan and the host's text wins.
// A scan gives way after its time, to the till's screen or else to the idle pages.
import { afterUs, quotient, untilUs } from "../base/arithmetic";
import { smaller } from "../base/bounds";
import { copyBytes, createBytes, findDifference, type Bytes } from "../base/bytes/index";
import type { PriceChecker, PricesDriver } from "../prices/price-checker";
import { createBlankCells, markChanged, type Screen } from "../screen/screen";
import { SECONDS_A_DAY } from "../screen/time";
import { createImage, type StoredImage } from "../base/store/image";
import { PAGE_TEXT_BYTES, showNextStep } from "./pages";
import {
  blankContent,
  createDisplayContent,
  mirror,
  Source,
  TICKS_A_SECOND,
  type DisplayContent,
  type DisplayContentPlan,
} from "./display-content";

const TICK_US = 100_000;
/** Some tills repeat their screen all day. A repeat counts as a change only after this much silence. */
const REPEAT_SECONDS = 3;

export interface SelectorPlan {
  readonly contents: readonly DisplayContentPlan[];
  readonly numbers: Bytes;
  readonly prices:
    | {
        readonly driver: PricesDriver;
        readonly plan: unknown;
        readonly scanTicks: number;
      }
    | undefined;
}

export interface Selector {
  readonly contents: readonly DisplayContent[];
  readonly plan: SelectorPlan;
  readonly pos: Screen | undefined;
  readonly lastPosCells: Bytes;
  posVersion: number;
  posSeconds: number;
  readonly prices: PriceChecker | undefined;
  readonly settings: StoredImage;
  readonly text: Bytes;
  /** When the last tick was, and how many the current second has had. */
  tickUs: number;
  ticks: number;
  uptimeSeconds: number;
  /** Since midnight; -1 until the host has set it. */
  clockSeconds: number;
}

export function createSelector(plan: SelectorPlan, pos: Screen | undefined): Selector {
  const contents: DisplayContent[] = [];
  for (let i = 0; i < plan.contents.length; i++) contents.push(createDisplayContent(plan.contents[i]));
  const prices = plan.prices === undefined ? undefined : plan.prices.driver.create(plan.prices.plan);
  return {
    contents,
    plan,
    pos,
    lastPosCells: createBlankCells(pos === undefined ? 0 : pos.columns * pos.rows),
    posVersion: 0,
    posSeconds: -REPEAT_SECONDS,
    prices,
    settings: createImage(),
    text: createBytes(PAGE_TEXT_BYTES),
    tickUs: 0,
    ticks: 0,
    uptimeSeconds: 0,
    clockSeconds: -1,
  };
}

function showPos(selector: Selector, content: DisplayContent): void {
  mirror(content, Source.Pos, selector.pos!);
  content.ticksLeft = content.idleTicks;
}

/** A display that has no pages keeps the till's screen. */
function goIdle(selector: Selector, content: DisplayContent): void {
  content.page = content.firstPage;
  content.step = content.ticksLeft = 0;
  if (content.page > 0 || !content.plan.showsPos) blankContent(content, content.idleLight);
  else mirror(content, Source.Idle, selector.pos!);
  content.source = Source.Idle;
  content.screen.light = smaller(content.screen.light, content.idleLight);
  if (content.page > 0) showNextStep(selector, content);
}

function moveOn(selector: Selector, content: DisplayContent): void {
  if (content.source === Source.Idle) showNextStep(selector, content);
  else if (content.source !== Source.Pos && content.plan.showsPos) showPos(selector, content);
  else goIdle(selector, content);
}

/** For after the settings or the catalogue have changed. A scanned price may be out of date, so it goes. */
export function reselect(selector: Selector, content: DisplayContent): void {
  if (content.source === Source.Pos) showPos(selector, content);
  else if (content.source === Source.Idle) goIdle(selector, content);
  else if (content.source === Source.Scan) moveOn(selector, content);
  else {
    content.screen.light = content.light;
    markChanged(content.screen);
  }
}

/** `cells` are laid out for the display. 0 seconds is until something else comes. */
export function showText(content: DisplayContent, cells: Bytes, from: number, seconds: number): void {
  blankContent(content, content.light);
  copyBytes(content.screen.cells, 0, cells, from, content.plan.columns * content.plan.rows);
  content.source = Source.Text;
  content.ticksLeft = smaller(seconds, SECONDS_A_DAY) * TICKS_A_SECOND;
}

export function releaseText(selector: Selector, content: DisplayContent): void {
  if (content.source === Source.Text) moveOn(selector, content);
}

export function setClock(selector: Selector, seconds: number): void {
  selector.clockSeconds = seconds % SECONDS_A_DAY;
}

function followPos(selector: Selector, pos: Screen): void {
  const size = pos.columns * pos.rows;
  const isChange =
    selector.uptimeSeconds - selector.posSeconds > REPEAT_SECONDS ||
    findDifference(pos.cells, selector.lastPosCells, 0, size) < size;
  copyBytes(selector.lastPosCells, 0, pos.cells, 0, size);
  selector.posVersion = pos.version;
  selector.posSeconds = selector.uptimeSeconds;
  for (let i = 0; i < selector.contents.length; i++) {
    const content = selector.contents[i];
    if (content.plan.showsPos && (isChange || (content.source === Source.Idle && content.idleTicks === 0)))
      showPos(selector, content);
    else if (content.source === Source.Pos) mirror(content, Source.Pos, pos);
  }
}

function followScan(selector: Selector, prices: PriceChecker): void {
  prices.hasNewAnswer = false;
  for (let i = 0; i < selector.contents.length; i++) {
    const content = selector.contents[i];
    if (content.plan.showsScans) {
      blankContent(content, content.light);
      selector.plan.prices!.driver.draw(prices, content.screen);
      content.source = Source.Scan;
      content.ticksLeft = selector.plan.prices!.scanTicks;
    }
  }
}

function countTicks(selector: Selector, ticks: number): void {
  const seconds = quotient(selector.ticks + ticks, TICKS_A_SECOND);
  selector.tickUs = afterUs(selector.tickUs, ticks * TICK_US);
  selector.ticks = (selector.ticks + ticks) % TICKS_A_SECOND;
  selector.uptimeSeconds += seconds;
  if (selector.clockSeconds >= 0) setClock(selector, selector.clockSeconds + seconds);
  for (let i = 0; i < selector.contents.length; i++) {
    const content = selector.contents[i];
    if (content.ticksLeft > ticks) content.ticksLeft -= ticks;
    else if (content.ticksLeft > 0) moveOn(selector, content);
  }
}

/** The part of `select` that reads no stored image. */
export function selectTill(selector: Selector): void {
  if (selector.pos !== undefined && selector.pos.version !== selector.posVersion)
    followPos(selector, selector.pos);
}

/** Returns when to call again. */
export function select(selector: Selector, nowUs: number): number {
  const elapsedUs = untilUs(nowUs, selector.tickUs);
  if (elapsedUs >= TICK_US) countTicks(selector, quotient(elapsedUs, TICK_US));
  selectTill(selector);
  if (selector.prices !== undefined && selector.prices.hasNewAnswer) followScan(selector, selector.prices);
  return TICK_US + untilUs(selector.tickUs, nowUs);
}
