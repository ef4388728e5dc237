// What one display is to show, and why.
import { Ascii } from "../base/ascii";
import { smaller } from "../base/bounds";
import { copyBytes, fillBytes, type Bytes } from "../base/bytes/index";
import { AmountState, copyAmount, createKnownAmount } from "../screen/known-amount";
import { createScreen, CursorStyle, FULL_LIGHT, markChanged, type Screen } from "../screen/screen";
import type { drawLampWords } from "./lamp-words";

/** The selector counts time in tenths of a second. */
export const TICKS_A_SECOND = 10;

export const enum Source {
  Pos,
  Scan,
  Text,
  Idle,
  /** Something that the adapter says about itself. See `shared/diagnosis/signs.ts`. */
  Sign,
}

export interface DisplayContentPlan {
  /** The size for which the host lays out text and pages. */
  readonly columns: number;
  readonly rows: number;
  /** How many cells the largest screen has that it may be given. */
  readonly cells: number;
  /** False for a display of digits. */
  readonly showsText: boolean;
  readonly showsPos: boolean;
  readonly showsScans: boolean;
  /** For a display of text that is smaller than the screen of a till that sends numbers. */
  readonly lamps: { readonly draw: typeof drawLampWords; readonly words: Bytes } | undefined;
}

export interface DisplayContent {
  readonly screen: Screen;
  readonly plan: DisplayContentPlan;
  source: Source;
  /** How much longer the current screen stays. 0 is for ever. */
  ticksLeft: number;
  /** The most light that it gets, at work and when idle. */
  light: number;
  idleLight: number;
  /** How long the till's screen stands unchanged before the display is idle. 0 is for ever. */
  idleTicks: number;
  pageTicks: number;
  /** Offsets in the settings image. 0 is none. */
  firstPage: number;
  page: number;
  /** How far the page has scrolled or counted. */
  step: number;
}

/** Starts afresh on a blank screen of the display's own size. */
export function blankContent(content: DisplayContent, light: number): void {
  const screen = content.screen;
  screen.columns = content.plan.columns;
  screen.rows = content.plan.rows;
  screen.cursorStyle = CursorStyle.Hidden;
  screen.light = light;
  if (screen.amount !== undefined) screen.amount.state = AmountState.InText;
  fillBytes(screen.cells, 0, screen.columns * screen.rows, Ascii.Space);
  markChanged(screen);
}

export function createDisplayContent(plan: DisplayContentPlan): DisplayContent {
  const content: DisplayContent = {
    screen: createScreen(plan.cells, 1),
    plan,
    source: Source.Idle,
    ticksLeft: 0,
    light: FULL_LIGHT,
    idleLight: FULL_LIGHT,
    idleTicks: 0,
    pageTicks: 0,
    firstPage: 0,
    page: 0,
    step: 0,
  };
  if (!plan.showsText) content.screen.amount = createKnownAmount();
  blankContent(content, FULL_LIGHT);
  return content;
}

export function mirror(content: DisplayContent, source: Source, original: Screen): void {
  const screen = content.screen;
  const amount = original.amount;
  const lamps = content.plan.lamps;
  const light = smaller(original.light, content.light);
  content.source = source;
  if (lamps !== undefined && amount!.state === AmountState.Known) {
    blankContent(content, light);
    return lamps.draw(screen, amount!, lamps.words);
  }
  if (screen.amount !== undefined) copyAmount(screen.amount, amount);
  screen.light = light;
  screen.columns = original.columns;
  screen.rows = original.rows;
  screen.cursor = original.cursor;
  screen.cursorStyle = original.cursorStyle;
  const cells =
    content.plan.showsText || original.steadyCells === undefined ? original.cells : original.steadyCells;
  copyBytes(screen.cells, 0, cells, 0, screen.columns * screen.rows);
  markChanged(screen);
}
