// Watches for a row that the till scrolls, by redrawing it or in horizontal mode. A number that is entering
// or leaving such a row is only part of an amount, so a display of digits gets `Cell.Cut` in its place.
// The same goes for a row that opens like a curtain, a cell or two at a time.
import { untilUs } from "../../base/arithmetic";
import { Ascii, isDigit } from "../../base/ascii";
import { larger, smaller } from "../../base/bounds";
import {
  byteAt,
  copyBytes,
  createBytes,
  findDifference,
  findInRange,
  setByte,
  type Bytes,
} from "../../base/bytes/index";
import { cutNumberAcross } from "../../screen/numbers";
import { Cell, createBlankCells } from "../../screen/screen";
import { ScrollMode } from "../../screen/scroll-mode";
import type { Decoder, Scrolling } from "../decoder-state";
import { addEffect, startEffect } from "./effect";

const LONGEST_STEP_CELLS = 4;
/** A curtain's step is shorter than nearly any whole amount, unless a busy line has hidden some of its steps. */
const OPENING_STEP_CELLS = 2;
/** A row has stopped once it has missed so many steps, within the limits below. */
const STEPS_TO_REST = 3;
const SHORTEST_REST_US = 150_000;
const LONGEST_REST_US = 1_500_000;
/** A currency, a unit or CR may stand between a number and the edge, and be cut itself. */
const AFFIX_CELLS = 4;

const enum Motion {
  None,
  Leftward,
  Rightward,
  Opening,
  /** It has opened so far, and rests. It may go on opening after a stretch of spaces. */
  Opened,
}

function isWithinRow(at: number, start: number, end: number): boolean {
  return at >= start && at < end;
}

/** Whether each cell is what stood `step` cells to its right. Blanks alone prove only a marquee's first step. */
function hasStepped(before: Bytes, cells: Bytes, start: number, end: number, step: number): boolean {
  let isProven = step === 1 || step === -1;
  for (let at = larger(start, start - step); at < smaller(end, end - step); at++) {
    const cell = byteAt(cells, at);
    if (cell !== byteAt(before, at + step)) return false;
    if (cell !== Ascii.Space) isProven = true;
  }
  return isProven;
}

/** How far the row has moved to the left, or 0 if it has changed in another way. */
function findStep(before: Bytes, cells: Bytes, start: number, end: number, changedAt: number): number {
  const changed = byteAt(cells, changedAt);
  for (let step = 1; step <= LONGEST_STEP_CELLS; step = step > 0 ? -step : 1 - step) {
    // Nearly every redraw fails this one test, which spares a slow board the loop.
    const source = changedAt + step;
    const isPossible = !isWithinRow(source, start, end) || changed === byteAt(before, source);
    if (isPossible && hasStepped(before, cells, start, end, step)) return step;
  }
  return 0;
}

/** Whether the row has kept all its text, and has gained only a few cells at each place. */
function hasOpened(scrolling: Scrolling, start: number, end: number, changedAt: number): boolean {
  const terminal = scrolling.decoder.terminal;
  // Short words from the row's first cell, such as "Tea 1.20", are an ordinary screen even on a busy line.
  const longest = terminal.overduePeriods > 0 && changedAt > start ? LONGEST_STEP_CELLS : OPENING_STEP_CELLS;
  let gained = 0;
  for (let at = start; at < end; at++) {
    const before = byteAt(scrolling.written, at);
    if (before === byteAt(terminal.cells, at)) gained = 0;
    else if (before !== Ascii.Space || gained === longest) return false;
    else gained++;
  }
  return true;
}

/** Carries the cuts along, and adds that of a number which has just begun to leave. */
function followStep(scrolling: Scrolling, start: number, end: number, step: number): void {
  const shown = scrolling.shown;
  const decoder = scrolling.decoder;
  const from = larger(start, start - step);
  const to = smaller(end, end - step);
  cutNumberAcross(decoder.plan.numbers, shown, start, end, step > 0 ? start + step : end + step, Cell.Cut);
  copyBytes(shown, from, shown, from + step, to - from);
  const entered = step > 0 ? to : start;
  copyBytes(shown, entered, decoder.terminal.cells, entered, end - start - (to - from));
}

function isPartOfNumber(cell: number): boolean {
  return cell > Ascii.Space && cell <= Ascii.Colon;
}

/** Goes inward from the edge at which text enters. A single space may part groups of digits. */
function cutEnteringNumber(cells: Bytes, start: number, end: number, inward: number): void {
  const edge = inward > 0 ? start : end - 1;
  let at = edge;
  for (let left = AFFIX_CELLS; !isDigit(byteAt(cells, at)); at += inward) {
    if (left === 0) return;
    left--;
  }
  for (let spaces = 0; spaces < 2 && isWithinRow(at, start, end); at += inward) {
    const cell = byteAt(cells, at);
    if (cell === Ascii.Space) spaces++;
    else if (isPartOfNumber(cell)) spaces = 0;
    else return;
    setByte(cells, at, Cell.Cut);
  }
}

function cutDigits(cells: Bytes, start: number, end: number): void {
  for (let at = start; at < end; at++) if (isDigit(byteAt(cells, at))) setByte(cells, at, Cell.Cut);
}

function awaitRest(scrolling: Scrolling): void {
  const decoder = scrolling.decoder;
  const isFirstStep = scrolling.effect.periodUs === 0;
  const stepUs = isFirstStep ? LONGEST_REST_US : untilUs(decoder.nowUs, scrolling.steppedUs);
  const restUs = STEPS_TO_REST * smaller(larger(stepUs, 0), LONGEST_REST_US);
  startEffect(decoder, scrolling.effect, smaller(larger(restUs, SHORTEST_REST_US), LONGEST_REST_US));
  scrolling.isCertain = !isFirstStep || decoder.terminal.mode === ScrollMode.Horizontal;
  scrolling.steppedUs = decoder.nowUs;
}

/** Returns whether it has moved. */
function watchRow(scrolling: Scrolling, row: number): boolean {
  const terminal = scrolling.decoder.terminal;
  const start = row * terminal.columns;
  const end = start + terminal.columns;
  const changedAt = findDifference(scrolling.written, terminal.cells, start, end);
  if (changedAt === end) return false;
  const step = findStep(scrolling.written, terminal.cells, start, end, changedAt);
  // A row that had a number from the start is updated in place, as from 9.50 to 19.50.
  const mayOpen =
    byteAt(scrolling.motions, row) >= Motion.Opening ||
    findInRange(scrolling.written, start, end, Ascii.Zero, Ascii.Nine) === end;
  let motion = step > 0 ? Motion.Leftward : Motion.Rightward;
  if (step === 0)
    motion = mayOpen && hasOpened(scrolling, start, end, changedAt) ? Motion.Opening : Motion.None;
  copyBytes(scrolling.written, start, terminal.cells, start, terminal.columns);
  if (step === 0) copyBytes(scrolling.shown, start, terminal.cells, start, terminal.columns);
  else followStep(scrolling, start, end, step);
  setByte(scrolling.motions, row, motion);
  return motion !== Motion.None;
}

function watchRows(scrolling: Scrolling): void {
  let hasMoved = false;
  for (let row = 0; row < scrolling.decoder.terminal.rows; row++)
    if (watchRow(scrolling, row)) hasMoved = true;
  if (hasMoved) awaitRest(scrolling);
}

function drawSteadyCells(decoder: Decoder): void {
  const scrolling = decoder.effects.scrolling!;
  const terminal = decoder.terminal;
  const cells = terminal.screen.steadyCells!;
  watchRows(scrolling);
  copyBytes(cells, 0, terminal.screen.cells, 0, terminal.size);
  for (let at = 0; at < terminal.size; at++) {
    at = findInRange(scrolling.shown, at, terminal.size, Cell.Cut, Cell.Cut);
    if (at < terminal.size) setByte(cells, at, Cell.Cut);
  }
  for (let row = 0; row < terminal.rows; row++) {
    const motion = byteAt(scrolling.motions, row);
    const start = row * terminal.columns;
    if (motion === Motion.Opening) {
      // Digits at the start of the row may be the end of a number in the row above.
      const runsOn = row > 0 && isDigit(byteAt(cells, start)) && byteAt(cells, start - 1) !== Ascii.Space;
      cutDigits(cells, runsOn ? start - terminal.columns : start, start + terminal.columns);
    } else if (motion === Motion.Leftward || motion === Motion.Rightward)
      cutEnteringNumber(cells, start, start + terminal.columns, motion === Motion.Leftward ? -1 : 1);
  }
}

/** A number that stands still at the edge where it entered is whole. */
function comeToRest(decoder: Decoder): boolean {
  const scrolling = decoder.effects.scrolling!;
  if (!scrolling.isCertain) copyBytes(scrolling.shown, 0, scrolling.written, 0, decoder.terminal.size);
  for (let row = 0; row < decoder.terminal.rows; row++)
    setByte(
      scrolling.motions,
      row,
      byteAt(scrolling.motions, row) >= Motion.Opening ? Motion.Opened : Motion.None,
    );
  scrolling.effect.periodUs = 0;
  return true;
}

/** It must come last among the effects, since it copies what they have drawn. */
export function addScrolling(decoder: Decoder): void {
  const terminal = decoder.terminal;
  const scrolling: Scrolling = {
    watch: watchRows,
    decoder,
    effect: addEffect(decoder, comeToRest, drawSteadyCells),
    written: createBlankCells(terminal.size),
    shown: createBlankCells(terminal.size),
    motions: createBytes(terminal.rows),
    steppedUs: 0,
    isCertain: false,
  };
  decoder.effects.scrolling = terminal.watcher = scrolling;
  terminal.screen.steadyCells = createBlankCells(terminal.size);
  startEffect(decoder, scrolling.effect, 0);
}
