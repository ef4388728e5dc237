// Epson can attach a point or a comma to a character, in the same cell. No display here can, and
// 1299 is not 12.99, so the mark gets a cell of its own when the screen is published.
import { Ascii, isDigit } from "../../base/ascii";
import { byteAt, copyBytes, fillBytes, findInRange, put2, setByte, type Bytes } from "../../base/bytes/index";
import type { Decoder } from "../decoder-state";
import { Cell } from "../../screen/screen";
import { writeCells } from "../terminal/editing";
import type { Terminal } from "../terminal/terminal";
import { addEffect, startEffect } from "./effect";

/** A cell that can go: a space that separates nothing, the nearest to the left first; else a letter. */
function findSpareCell(cells: Bytes, from: number, end: number, mark: number): number {
  for (let at = mark - 1; at >= from; at--)
    if (byteAt(cells, at) === Ascii.Space && (at === from || byteAt(cells, at - 1) === Ascii.Space))
      return at;
  if (byteAt(cells, end - 1) === Ascii.Space) return end - 1;
  // A lone letter stays, since it may be all that separates two numbers.
  for (let at = end - 1; at > from; at--)
    if (byteAt(cells, at) >= Ascii.A && byteAt(cells, at - 1) >= Ascii.A) return at;
  return end;
}

function expandRow(cells: Bytes, from: number, end: number): void {
  let mark = findInRange(cells, from, end, Cell.WithPoint, Cell.LastMarked);
  for (; mark < end; mark = findInRange(cells, from, end, Cell.WithPoint, Cell.LastMarked)) {
    const code = byteAt(cells, mark);
    const digit = code - (code < Cell.WithComma ? Cell.WithPoint : Cell.WithComma) - 1;
    const spare = findSpareCell(cells, from, end, mark);
    if (spare === end) return fillBytes(cells, from, end, Ascii.Minus);
    if (spare < mark) copyBytes(cells, spare, cells, spare + 1, mark - spare - 1);
    else copyBytes(cells, mark + 2, cells, mark + 1, spare - mark - 1);
    const character = digit < 0 ? Ascii.Space : Ascii.Zero + digit;
    put2(cells, spare < mark ? mark - 1 : mark, character, code < Cell.WithComma ? Ascii.Point : Ascii.Comma);
  }
}

function drawMarks(decoder: Decoder): void {
  const terminal = decoder.terminal;
  for (let from = 0; from < terminal.size; from += terminal.columns)
    expandRow(terminal.screen.cells, from, from + terminal.columns);
}

export function addMarks(decoder: Decoder): void {
  decoder.effects.marks = addEffect(decoder, undefined, drawMarks);
}

/** A mark on anything but a digit or a space is only punctuation, and is dropped. */
export function writeMarked(terminal: Terminal, firstCode: number, decoder: Decoder): void {
  decoder.plan.convert(decoder, decoder.at + 2, decoder.next);
  const cell = byteAt(decoder.text, 0);
  if (cell === Ascii.Space) setByte(decoder.text, 0, firstCode);
  else if (isDigit(cell)) setByte(decoder.text, 0, firstCode + 1 + cell - Ascii.Zero);
  startEffect(decoder, decoder.effects.marks!, 0);
  writeCells(terminal, decoder.text, 0, 1);
}
