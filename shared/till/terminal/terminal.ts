// The display that the till believes it is writing to. Its cells reach `screen` only when finished.
import { Ascii } from "../../base/ascii";
import { copyBytes, createBytes, fillBytes, type Bytes } from "../../base/bytes/index";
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

/**
 * Draws marquees, clocks and the like over a screen that is being published.
 * @noSelf
 */
export interface Decoration {
  decorate(decoration: Decoration): void;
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
  /** Set once the screen has waited so long that a new redraw should publish the last. */
  overdue: boolean;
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
    overdue: false,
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
    decoration: undefined,
    amount: undefined,
  };
}

export function publish(terminal: Terminal): void {
  const screen = terminal.screen;
  copyBytes(screen.cells, 0, terminal.cells, 0, terminal.size);
  screen.cursor = terminal.cursor;
  if (terminal.amount !== undefined) copyAmount(screen.amount!, terminal.amount);
  if (terminal.decoration !== undefined) terminal.decoration.decorate(terminal.decoration);
  markChanged(screen);
  terminal.writtenEnd = terminal.erasedEnd = 0;
  terminal.overdue = false;
}

/** To be called before cells change from `cell` on. */
export function beginChange(terminal: Terminal, cell: number): void {
  if (terminal.overdue && cell < terminal.writtenEnd) publish(terminal);
  terminal.touched = true;
  if (terminal.amount !== undefined) terminal.amount.state = AmountState.InText;
}

/** True where a pause is likely to be a slow till's, and not the end of its message. */
export function looksUnfinished(terminal: Terminal): boolean {
  return terminal.writtenEnd % terminal.columns !== 0 || terminal.writtenEnd < terminal.erasedEnd;
}

export function erase(terminal: Terminal, from: number, end: number): void {
  beginChange(terminal, from);
  fillBytes(terminal.cells, from, end, Ascii.Space);
  terminal.erasedEnd = end;
  if (terminal.writtenEnd > from) terminal.writtenEnd = 0;
}
