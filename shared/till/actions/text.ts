// Actions that write text.
import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { byteAt, copyBytes, fillBytes, put2 } from "../../base/bytes/index";
import { blankNumberAcross } from "../../screen/numbers";
import { endText, moveToCell, rowStartOf, settleWrap } from "../terminal/cursor";
import { clearScreen, writeCells } from "../terminal/editing";
import { beginChange, type Terminal } from "../terminal/terminal";
import type { Decoder } from "../decoder-state";

export function writeText(terminal: Terminal, _value: number, decoder: Decoder): void {
  writeCells(terminal, decoder.text, 0, decoder.plan.convert(decoder, decoder.at, decoder.next));
}

const MOST_ROWS = 4;
/** A row command's prefix is shorter than this. */
const PREFIX_LIMIT = 8;

/** The value of a command that writes a whole row: which row, and how many bytes come before the text. */
export function rowCommandValue(row: number, prefixBytes: number): number {
  return row * PREFIX_LIMIT + prefixBytes;
}

export function rowCommandStart(terminal: Terminal, value: number): number {
  return quotient(value, PREFIX_LIMIT) * terminal.columns;
}

/** Converts the text between a row command's prefix and its closing CR. */
export function convertRowText(decoder: Decoder, value: number): number {
  return decoder.plan.convert(decoder, decoder.at + (value % PREFIX_LIMIT), decoder.next - 1);
}

/** Replaces `width` cells from `start` on with the `count` cells in `decoder.text`. */
export function replaceCells(
  terminal: Terminal,
  decoder: Decoder,
  start: number,
  count: number,
  width: number,
): void {
  if (start >= terminal.size) return;
  if (count > width) blankNumberAcross(decoder.plan.numbers, decoder.text, 0, count, width);
  else fillBytes(decoder.text, count, width, Ascii.Space);
  beginChange(terminal, start);
  copyBytes(terminal.cells, start, decoder.text, 0, width);
  terminal.writtenEnd = start + width;
}

export function writeRow(terminal: Terminal, value: number, decoder: Decoder): void {
  replaceCells(
    terminal,
    decoder,
    rowCommandStart(terminal, value),
    convertRowText(decoder, value),
    terminal.columns,
  );
}

/** `ESC Q` and a letter. */
export const LETTERED_PREFIX_BYTES = 3;

/**
 * A CD5220 has the rows A and B. A Hisense LC415 has @ to C, and is known by either end. On a
 * smaller screen that lasts for one redraw only, so that a stray byte cannot shift the rows for good.
 */
export function writeLetteredRow(terminal: Terminal, _value: number, decoder: Decoder): void {
  const letter = byteAt(decoder.input, decoder.at + LETTERED_PREFIX_BYTES - 1);
  if (letter === Ascii.At || letter === Ascii.C) decoder.firstRowLetter = Ascii.At;
  const row = (letter + MOST_ROWS - decoder.firstRowLetter) % MOST_ROWS;
  writeRow(terminal, rowCommandValue(row, LETTERED_PREFIX_BYTES), decoder);
  if (row >= terminal.rows) decoder.firstRowLetter = Ascii.A;
}

export function writeAllRows(terminal: Terminal, value: number, decoder: Decoder): void {
  replaceCells(terminal, decoder, 0, convertRowText(decoder, value), terminal.size);
}

export function writeLineText(terminal: Terminal, value: number, decoder: Decoder): void {
  decoder.lineEnd = 0;
  writeText(terminal, value, decoder);
}

/** Moves a number that the end of the row would split to the next row. */
function carryNumber(terminal: Terminal, decoder: Decoder): void {
  const text = decoder.text;
  const start = rowStartOf(terminal);
  const columns = terminal.columns;
  copyBytes(text, 0, terminal.cells, start, columns);
  // A digit may yet follow a point.
  put2(text, columns, byteAt(decoder.input, decoder.at), Ascii.Zero);
  blankNumberAcross(decoder.plan.numbers, text, 0, columns + 2, columns);
  let kept = 0;
  while (kept < columns && byteAt(text, kept) === byteAt(terminal.cells, start + kept)) kept++;
  if (kept === 0) return;
  copyBytes(text, 0, terminal.cells, start + kept, columns - kept);
  fillBytes(terminal.cells, start + kept, start + columns, Ascii.Space);
  writeCells(terminal, text, 0, columns - kept);
}

/** One digit, mark or minus of a line. Only text that runs straight on can be one number with it. */
export function writeFigure(terminal: Terminal, value: number, decoder: Decoder): void {
  if (terminal.wrapDue && decoder.previousCommand >= Ascii.Space) carryNumber(terminal, decoder);
  writeLineText(terminal, value, decoder);
}

/** CR, LF and the two together each end one line. Nothing scrolls until the next has begun. */
export function endLine(terminal: Terminal, byte: number, decoder: Decoder): void {
  if (decoder.lineEnd === byte) settleWrap(terminal);
  else if (decoder.lineEnd === 0) decoder.lineEnd = byte;
  else return;
  endText(terminal);
  moveToCell(terminal, rowStartOf(terminal) + terminal.columns - 1);
  terminal.wrapDue = true;
}

export function formFeed(terminal: Terminal, _value: number, decoder: Decoder): void {
  decoder.lineEnd = 0;
  clearScreen(terminal);
}
