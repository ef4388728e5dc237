// The display that the till believes it is writing to. Its cells reach `screen` only when finished.
import { Ascii, isDigit } from "../../base/ascii";
import { byteAt, copyBytes, createBytes, fillBytes, findInRange, type Bytes } from "../../base/bytes/index";
import { AmountState, copyAmount, type KnownAmount } from "../../screen/known-amount";
import { createBlankCells, createScreen, markChanged, type Screen } from "../../screen/screen";
import { ScrollMode } from "../../screen/scroll-mode";

export const WINDOWS = 4;
/** A window's bytes. Right and bottom are exclusive. A cancelled window is all zeros. */
export const enum Edge {
  Left,
  Top,
  Right,
  Bottom,
}
export const WINDOW_BYTES = 4;
export const NO_CELL = -1;
/** A till that patches its screen and never rests is published after so many overdue periods, finished or not. */
const LAST_OVERDUE_PERIOD = 10;

/**
 * Draws marquees, clocks and the like over a screen that is being published.
 * @noSelf
 */
export interface Decoration {
  decorate(decoration: Decoration): void;
}

/**
 * Looks at the cells before each step of a sliding row, of which a whole burst comes between two publications.
 * @noSelf
 */
export interface SlideWatcher {
  watch(watcher: SlideWatcher): void;
}

export interface Terminal {
  cursor: number;
  readonly cells: Bytes;
  readonly columns: number;
  /** The row is full, and the cursor waits on its last cell to see what comes next. */
  wrapDue: boolean;
  /** Where the last text of this redraw ended. Writing before it begins the next redraw. */
  writtenEnd: number;
  /** How far this redraw has erased, and so how far it is likely to write. */
  erasedEnd: number;
  /** The first cell that this redraw changed. */
  firstChange: number;
  /** This redraw changes part of a row and keeps the rest, so nothing in it shows where it ends. */
  isPatch: boolean;
  /** How long the screen has waited to be published. From 1 on, a new redraw publishes the last. */
  overduePeriods: number;
  /** Where the cursor stood when a command was passed over. See seam.ts. */
  seam: number;
  /** Where a redraw ended inside an older number. See splice.ts. */
  splicedAt: number;
  /** How many redraws in a row have filled the screen. */
  fullRedraws: number;
  /**
   * Text that no command comes before may be the tail of a screen whose start was missed. A tail starts at
   * the first cell and ends here. This is 0 while one may still begin, and `NO_CELL` if there is none.
   */
  tailEnd: number;
  touched: boolean;
  /** The window that holds the cursor, or else the whole screen. */
  right: number;
  left: number;
  top: number;
  bottom: number;
  mode: ScrollMode;
  readonly strictWrap: boolean;
  readonly rows: number;
  readonly size: number;
  hasWindows: boolean;
  readonly windows: Bytes;
  readonly screen: Screen;
  decoration: Decoration | undefined;
  watcher: SlideWatcher | undefined;
  /** What the cells say, in a dialect whose till sends a number and lamps. */
  amount: KnownAmount | undefined;
}

export function createTerminal(columns: number, rows: number, strictWrap: boolean): Terminal {
  return {
    cursor: 0,
    cells: createBlankCells(columns * rows),
    columns,
    wrapDue: false,
    writtenEnd: 0,
    erasedEnd: 0,
    firstChange: NO_CELL,
    isPatch: false,
    overduePeriods: 0,
    seam: NO_CELL,
    splicedAt: NO_CELL,
    fullRedraws: 0,
    tailEnd: 0,
    touched: false,
    right: columns,
    left: 0,
    top: 0,
    bottom: rows,
    mode: ScrollMode.Overwrite,
    strictWrap,
    rows,
    size: columns * rows,
    hasWindows: false,
    windows: createBytes(WINDOWS * WINDOW_BYTES),
    screen: createScreen(columns, rows),
    watcher: undefined,
    decoration: undefined,
    amount: undefined,
  };
}

export function isFigure(cell: number): boolean {
  return isDigit(cell) || cell === Ascii.Point || cell === Ascii.Comma;
}

/** Text that ends with a row has all its rows whole. */
export function hasTail(terminal: Terminal): boolean {
  return terminal.tailEnd > 0 && terminal.tailEnd % terminal.columns > 0;
}

export function publish(terminal: Terminal): void {
  const screen = terminal.screen;
  copyBytes(screen.cells, 0, terminal.cells, 0, terminal.size);
  // A number at the start of a tail may have lost digits, as in 12.56 for 212.56.
  if (hasTail(terminal) && isFigure(byteAt(terminal.cells, 0)))
    fillBytes(screen.cells, 0, findInRange(screen.cells, 0, terminal.tailEnd, Ascii.A, 0xff), Ascii.Space);
  screen.cursor = terminal.cursor;
  if (terminal.amount !== undefined) copyAmount(screen.amount!, terminal.amount);
  if (terminal.decoration !== undefined) terminal.decoration.decorate(terminal.decoration);
  markChanged(screen);
  terminal.writtenEnd = terminal.erasedEnd = terminal.overduePeriods = 0;
  terminal.firstChange = NO_CELL;
  terminal.isPatch = false;
}

/** Patches come in any order, so only a return to the first of them shows that the next update has begun. */
function beginsNextRedraw(terminal: Terminal, cell: number): boolean {
  if (!terminal.isPatch || terminal.overduePeriods >= LAST_OVERDUE_PERIOD) return cell < terminal.writtenEnd;
  return cell === terminal.firstChange && terminal.writtenEnd > 0;
}

function mendSplice(terminal: Terminal, from: number, end: number): void {
  if (terminal.watcher !== undefined && terminal.splicedAt >= from && terminal.splicedAt < end)
    terminal.splicedAt = NO_CELL;
}

/** To be called before cells change from `cell` on. */
export function beginChange(terminal: Terminal, cell: number): void {
  if (terminal.overduePeriods > 0 && beginsNextRedraw(terminal, cell)) publish(terminal);
  if (terminal.firstChange === NO_CELL) terminal.firstChange = cell;
  const rowStart = cell - (cell % terminal.columns);
  if (cell > rowStart && cell !== terminal.writtenEnd && cell >= terminal.erasedEnd) {
    terminal.isPatch = true;
    terminal.splicedAt = NO_CELL;
  }
  mendSplice(terminal, rowStart, rowStart + terminal.columns);
  if (cell < terminal.tailEnd) terminal.tailEnd = NO_CELL;
  terminal.touched = true;
  if (terminal.amount !== undefined) terminal.amount.state = AmountState.InText;
}

/** A row with words alone, or with a number alone, may be half of a label and its amount. */
function rowStandsAlone(terminal: Terminal, end: number): boolean {
  const start = end - terminal.columns;
  return (
    findInRange(terminal.cells, start, end, Ascii.A, 0xff) < end &&
    findInRange(terminal.cells, start, end, Ascii.Zero, Ascii.Nine) < end
  );
}

/** True where a pause is likely to be a slow till's, and not the end of its message. */
export function looksUnfinished(terminal: Terminal): boolean {
  const end = terminal.writtenEnd;
  if (terminal.isPatch || end % terminal.columns !== 0 || end < terminal.erasedEnd) return true;
  const isWholeScreen = terminal.firstChange === 0 && end === terminal.size;
  return end > 0 && !isWholeScreen && !rowStandsAlone(terminal, end);
}

export function erase(terminal: Terminal, from: number, end: number): void {
  beginChange(terminal, from);
  fillBytes(terminal.cells, from, end, Ascii.Space);
  mendSplice(terminal, from, end);
  terminal.erasedEnd = end;
  if (end - from === terminal.size) terminal.isPatch = false;
  if (terminal.writtenEnd > from) terminal.writtenEnd = 0;
}
