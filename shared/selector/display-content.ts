// What one display is to show, and why.
import { Ascii } from "../base/ascii";
import { smaller } from "../base/bounds";
import { copyBytes, fillBytes } from "../base/bytes/index";
import { createScreen, CursorStyle, FULL_LIGHT, markChanged, type Screen } from "../screen/screen";

/** The selector counts time in tenths of a second. */
export const TICKS_A_SECOND = 10;

export const enum Source {
  Pos,
  Scan,
  Text,
  Idle,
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
  blankContent(content, FULL_LIGHT);
  return content;
}

export function mirror(content: DisplayContent, source: Source, original: Screen): void {
  const screen = content.screen;
  content.source = source;
  screen.columns = original.columns;
  screen.rows = original.rows;
  screen.cursor = original.cursor;
  screen.cursorStyle = original.cursorStyle;
  screen.light = smaller(original.light, content.light);
  copyBytes(screen.cells, 0, original.cells, 0, screen.columns * screen.rows);
  markChanged(screen);
}
