// Actions for `ESC [`, which has numbers in decimal between semicolons, and then a letter.
import { Ascii, isDigit } from "../../base/ascii";
import { larger, smaller } from "../../base/bounds";
import { columnOf, moveLeft, moveTo, rowOf, rowStartOf } from "../terminal/cursor";
import { erase, type Terminal } from "../terminal/terminal";
import type { Decoder } from "../decoder-state";
import { argumentAt } from "./flow";

/** `ESC [`. */
const PARAMETERS_AT = 2;
/** Beyond any screen. */
const LARGEST_PARAMETER = 255;

/** One that is 0 or left out counts as 1. */
function parameterOf(decoder: Decoder, index: number): number {
  let value = 0;
  for (let at = PARAMETERS_AT; decoder.at + at < decoder.next; at++) {
    const byte = argumentAt(decoder, at);
    if (byte === Ascii.Semicolon) index--;
    else if (index === 0 && isDigit(byte)) value = smaller(value * 10 + (byte % 16), LARGEST_PARAMETER);
  }
  return larger(value, 1);
}

/** Counts from 1, and stops at the screen's edges. */
function moveWithin(terminal: Terminal, decoder: Decoder, column: number, row: number): void {
  decoder.lineEnd = 0;
  moveTo(terminal, larger(smaller(column, terminal.columns), 1), larger(smaller(row, terminal.rows), 1));
}

export function moveToParameters(terminal: Terminal, _value: number, decoder: Decoder): void {
  moveWithin(terminal, decoder, parameterOf(decoder, 1), parameterOf(decoder, 0));
}

/** In the order of their letters, from A. */
export const enum Direction {
  Up,
  Down,
  Right,
  Left,
}

export function moveByParameter(terminal: Terminal, direction: Direction, decoder: Decoder): void {
  const count = parameterOf(decoder, 0);
  const across = direction === Direction.Right ? count : direction === Direction.Left ? -count : 0;
  const down = direction === Direction.Down ? count : direction === Direction.Up ? -count : 0;
  moveWithin(terminal, decoder, columnOf(terminal) + 1 + across, rowOf(terminal) + 1 + down);
}

export function moveLeftInRow(terminal: Terminal): void {
  if (columnOf(terminal) > 0) moveLeft(terminal);
}

export const enum Extent {
  ToCursor = 1,
  Whole,
}

export function eraseInScreen(terminal: Terminal, extent: Extent): void {
  erase(terminal, 0, extent === Extent.Whole ? terminal.size : terminal.cursor + 1);
}

export function eraseInRow(terminal: Terminal, extent: Extent): void {
  const start = rowStartOf(terminal);
  erase(terminal, start, extent === Extent.Whole ? start + terminal.columns : terminal.cursor + 1);
}
