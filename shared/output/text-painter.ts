// Paints any character display, sending only what differs. A protocol supplies commands and costs.
import { Ascii } from "../base/ascii";
import { smaller } from "../base/bounds";
import {
  byteAt,
  copyBytes,
  createBytes,
  fillBytes,
  findDifference,
  translateBytes,
  type Bytes,
} from "../base/bytes/index";
import type { Fitter } from "../screen/fitter";
import { Cell, CursorStyle, type Screen } from "../screen/screen";
import { Knowledge, type Painter } from "./painter";
import { resendChangedNumbers } from "./whole-numbers";

/** For a cursor, a style or a light that the display may have in any state. */
export const UNKNOWN = -1;

/**
 * Each operation appends to `painter.frame` and returns the new offset.
 * @noSelf
 */
export interface TextProtocol {
  readonly move: (painter: TextPainter, at: number, cell: number) => number;
  readonly write: (painter: TextPainter, at: number, from: number, end: number) => number;
  /** Starts a frame with the modes that differ, and clears `settling` once none is left. */
  readonly settle: (painter: TextPainter) => number;
  /** Blanks the screen, or one row where there is a `rowClearCost`. Without it, spaces are written. */
  readonly clear: ((painter: TextPainter, at: number, from: number, end: number) => number) | undefined;
  readonly close: ((painter: TextPainter, at: number) => number) | undefined;
  /** These four costs count in characters: writing one costs 1. */
  readonly moveCost: number;
  readonly homeCost: number;
  readonly clearCost: number;
  /** 0 where one row cannot be cleared. */
  readonly rowClearCost: number;
  /** Whether clearing the screen, or one row, leaves the cursor on its first cell. */
  readonly clearHomes: boolean;
  readonly rowClearHomes: boolean;
  /** Whether a paint may carry on from where the last one left the cursor, if the display has not been unplugged. */
  readonly keepsCursor: boolean;
  readonly showsCursor: boolean;
}

/**
 * Gives a display characters that its one table lacks, by code pages or by drawing them.
 * @noSelf
 */
export interface GlyphSource {
  /** Puts such characters of `cells` into `painter.target`, in place of their stand-ins. */
  aim(source: GlyphSource, painter: TextPainter, cells: Bytes): void;
  /** Appends one command that has to come before the text. Returns `at` once none is left. */
  prepare(source: GlyphSource, painter: TextPainter, at: number): number;
  /** Called at the end of a paint. Returns true if it has changed the target again. */
  resume(source: GlyphSource, painter: TextPainter): boolean;
}

/** @noSelf */
export interface GlyphSourcePlan {
  create(plan: GlyphSourcePlan, cells: number): GlyphSource;
}

/** Appends the command that gives a place for user glyphs the one at `from` in `font`. */
export type DefineGlyph = (
  painter: TextPainter,
  at: number,
  place: number,
  font: Bytes,
  from: number,
) => number;

export interface TextPlan {
  readonly protocol: TextProtocol;
  /** The display's byte for each cell. */
  readonly glyphs: Bytes;
  readonly glyphSource: GlyphSourcePlan | undefined;
  readonly defineGlyph: DefineGlyph | undefined;
  readonly columns: number;
  readonly rows: number;
  /** How many cells the cursor passes through by itself. */
  readonly lineCells: number;
  /** A small number lets sending start while the rest of the paint is worked out. */
  readonly runsPerFrame: number;
  readonly frameBytes: number;
  /** A display on a cable can be unplugged and start afresh between two paints, and nothing tells the adapter. */
  readonly mayRestart: boolean;
  /** A screen of spaces. It is in the plan so that displays of one size share it. */
  readonly blank: Bytes;
  /** BD-202: its code for the set that `glyphs` assumes. */
  readonly characterSet: number;
}

export interface TextPainter extends Painter {
  readonly target: Bytes;
  readonly shown: Bytes;
  cursor: number;
  /** No cell before this one differs. */
  paintedTo: number;
  readonly protocol: TextProtocol;
  readonly size: number;
  readonly lineCells: number;
  readonly plan: TextPlan;
  readonly blank: Bytes;
  readonly glyphSource: GlyphSource | undefined;
  readonly fitter: Fitter | undefined;
  /** A screen of another size, until it has been laid out. */
  unfitted: Screen | undefined;
  settling: boolean;
  /** The cells to clear once the paint gets to them. Both are `size` if there are none. */
  clearFrom: number;
  clearEnd: number;
  /** How much of its set-up the protocol has sent, in steps of its own. */
  prepared: number;
  wantedCursor: number;
  wantedStyle: CursorStyle;
  shownStyle: number;
  wantedLight: number;
  shownLight: number;
}

/** Where the run of differences from `first` ends. It includes equal cells that cost less to rewrite than to skip. */
function findRunEnd(painter: TextPainter, cells: Bytes, first: number, limit: number): number {
  const lineEnd = smaller(first - (first % painter.lineCells) + painter.lineCells, limit);
  let end = first + 1;
  for (let at = end; at < lineEnd && at - end < painter.protocol.moveCost; at++)
    if (byteAt(painter.target, at) !== byteAt(cells, at)) end = at + 1;
  return end;
}

/** Whether writing on from `cursor` reaches `cell` for less than a move costs. */
function isWithinReach(painter: TextPainter, cursor: number, cell: number): boolean {
  return (
    cursor >= cell - (cell % painter.lineCells) && cursor <= cell && cell - cursor < painter.protocol.moveCost
  );
}

/** What it would cost to paint the target over `cells`, from `from` up to `limit`. */
function costOver(painter: TextPainter, cells: Bytes, cursor: number, from: number, limit: number): number {
  let cost = 0;
  let first = findDifference(painter.target, cells, from, limit);
  while (first < limit) {
    const end = findRunEnd(painter, cells, first, limit);
    const moveCost = smaller(painter.protocol.moveCost, painter.protocol.homeCost + first);
    cost += isWithinReach(painter, cursor, first) ? end - cursor : moveCost + end - first;
    cursor = end % painter.lineCells === 0 ? UNKNOWN : end;
    first = findDifference(painter.target, cells, end, limit);
  }
  return cost;
}

function cursorAfterClear(painter: TextPainter, from: number, end: number): number {
  const homes = end - from === painter.size ? painter.protocol.clearHomes : painter.protocol.rowClearHomes;
  return homes ? from : UNKNOWN;
}

/** Plans to clear these cells if that saves more than `best`. Returns the greater saving. */
function weighClear(painter: TextPainter, from: number, end: number, cost: number, best: number): number {
  let saving = costOver(painter, painter.shown, painter.cursor, from, end) - cost;
  if (saving > best)
    saving -= costOver(painter, painter.blank, cursorAfterClear(painter, from, end), from, end);
  if (saving <= best) return best;
  painter.clearFrom = from;
  painter.clearEnd = end;
  return saving;
}

function planClear(painter: TextPainter): void {
  const columns = painter.plan.columns;
  const rowCost = painter.protocol.rowClearCost;
  let best = weighClear(painter, 0, painter.size, painter.protocol.clearCost, 0);
  for (let from = 0; rowCost > 0 && from < painter.size; from += columns)
    best = weighClear(painter, from, from + columns, rowCost, best);
}

function aimAt(painter: TextPainter, cells: Bytes): void {
  translateBytes(painter.target, painter.plan.glyphs, cells, 0, painter.size);
  if (painter.glyphSource !== undefined) painter.glyphSource.aim(painter.glyphSource, painter, cells);
  painter.unfitted = undefined;
  painter.clearFrom = painter.clearEnd = painter.size;
  if (findDifference(painter.target, painter.shown, 0, painter.size) === painter.size) return;
  if (painter.plan.mayRestart)
    resendChangedNumbers(painter.shown, painter.target, cells, painter.plan.columns, painter.size);
  if (painter.plan.mayRestart || !painter.protocol.keepsCursor) painter.cursor = UNKNOWN;
  if (painter.protocol.clear !== undefined && painter.knowledge !== Knowledge.Doubtful) planClear(painter);
}

function take(painter: TextPainter, screen: Screen): void {
  if (painter.knowledge !== Knowledge.Sure) {
    fillBytes(painter.shown, 0, painter.size, Cell.Unknown);
    painter.cursor = painter.shownStyle = painter.shownLight = UNKNOWN;
    painter.prepared = 0;
  }
  painter.paintedTo = 0;
  painter.settling = true;
  const fits = screen.columns === painter.plan.columns && screen.rows === painter.plan.rows;
  painter.wantedStyle = painter.protocol.showsCursor && fits ? screen.cursorStyle : CursorStyle.Hidden;
  painter.wantedCursor = screen.cursor;
  painter.wantedLight = screen.light;
  if (fits) aimAt(painter, screen.cells);
  else painter.unfitted = screen;
}

function paintRun(painter: TextPainter, at: number, first: number): number {
  const end = findRunEnd(painter, painter.shown, first, painter.clearFrom);
  let from = painter.cursor;
  if (!isWithinReach(painter, from, first)) {
    from = first;
    at = painter.protocol.move(painter, at, first);
  }
  copyBytes(painter.shown, from, painter.target, from, end - from);
  painter.cursor = end % painter.lineCells === 0 ? UNKNOWN : end;
  painter.paintedTo = end;
  return painter.protocol.write(painter, at, from, end);
}

function finish(painter: TextPainter, at: number): number {
  if (painter.glyphSource !== undefined && painter.glyphSource.resume(painter.glyphSource, painter)) {
    painter.paintedTo = 0;
    return at;
  }
  if (painter.wantedStyle !== CursorStyle.Hidden && painter.cursor !== painter.wantedCursor) {
    at = painter.protocol.move(painter, at, painter.wantedCursor);
    painter.cursor = painter.wantedCursor;
  }
  painter.done = true;
  painter.knowledge = Knowledge.Sure;
  return painter.protocol.close === undefined ? at : painter.protocol.close(painter, at);
}

/** For a protocol whose set-up has blanked the screen and moved the cursor home. */
export function noteCleared(painter: TextPainter): void {
  fillBytes(painter.shown, 0, painter.size, Ascii.Space);
  painter.cursor = 0;
  painter.clearFrom = painter.clearEnd = painter.size;
}

function clear(painter: TextPainter, at: number): number {
  const from = painter.clearFrom;
  at = painter.protocol.clear!(painter, at, from, painter.clearEnd);
  fillBytes(painter.shown, from, painter.clearEnd, Ascii.Space);
  painter.cursor = cursorAfterClear(painter, from, painter.clearEnd);
  painter.clearFrom = painter.clearEnd = painter.size;
  return at;
}

function nextFrame(painter: TextPainter): number {
  if (painter.unfitted !== undefined) {
    const fitter = painter.fitter!;
    if (fitter.fit(fitter, painter.unfitted, painter.plan.columns, painter.plan.rows))
      aimAt(painter, fitter.cells);
    return 0;
  }
  painter.replyAt = painter.pauseUs = 0;
  let at = painter.settling ? painter.protocol.settle(painter) : 0;
  if (painter.settling) return at;
  if (painter.glyphSource !== undefined) {
    const end = painter.glyphSource.prepare(painter.glyphSource, painter, at);
    if (end !== at) return end;
  }
  for (let runs = painter.plan.runsPerFrame; painter.replyAt === 0; runs--) {
    const first = findDifference(painter.target, painter.shown, painter.paintedTo, painter.size);
    if (first === painter.size) return finish(painter, at);
    if (runs === 0) break;
    at = first < painter.clearFrom ? paintRun(painter, at, first) : clear(painter, at);
  }
  return at;
}

export function createTextPainter(plan: TextPlan, fitter: Fitter | undefined): TextPainter {
  const size = plan.columns * plan.rows;
  return {
    frame: createBytes(plan.frameBytes),
    target: createBytes(size),
    protocol: plan.protocol,
    shown: createBytes(size),
    size,
    cursor: UNKNOWN,
    lineCells: plan.lineCells,
    plan,
    paintedTo: 0,
    replyAt: 0,
    pauseUs: 0,
    done: true,
    unfitted: undefined,
    settling: false,
    clearFrom: size,
    clearEnd: size,
    knowledge: Knowledge.None,
    take,
    nextFrame,
    blank: plan.blank,
    glyphSource: plan.glyphSource === undefined ? undefined : plan.glyphSource.create(plan.glyphSource, size),
    fitter,
    inference: undefined,
    prepared: 0,
    wantedCursor: 0,
    wantedStyle: CursorStyle.Hidden,
    shownStyle: UNKNOWN,
    wantedLight: 0,
    shownLight: UNKNOWN,
  };
}
