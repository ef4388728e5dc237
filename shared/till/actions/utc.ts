// Actions for the rows of UTC's enhanced mode. Its manual ends a row with CR, but some tills send none.
// So a row also ends at the next ESC, or when it is full.
import { Ascii } from "../../base/ascii";
import { byteAt, copyBytes, setByte } from "../../base/bytes/index";
import { blankNumberAcross } from "../../screen/numbers";
import type { Decoder } from "../decoder-state";
import { NO_CELL, type Terminal } from "../terminal/terminal";
import { argumentAt } from "./flow";
import { replaceCells, writeText } from "./text";

/** `ESC u`, and a digit or a letter that names the row. */
const PREFIX_BYTES = 3;

function closeRowAtCommand(decoder: Decoder): void {
  if (argumentAt(decoder, 0) >= Ascii.Space) return;
  decoder.openRow = NO_CELL;
  decoder.before = undefined;
}

export function writeUtcRow(terminal: Terminal, _value: number, decoder: Decoder): void {
  const start = argumentAt(decoder, PREFIX_BYTES - 1) % 2 === 1 ? 0 : terminal.columns;
  const last = byteAt(decoder.input, decoder.next - 1);
  const end = last < Ascii.Space ? decoder.next - 1 : decoder.next;
  const count = decoder.plan.convert(decoder, decoder.at + PREFIX_BYTES, end);
  replaceCells(terminal, decoder, start, count, terminal.columns);
  if (last === Ascii.ESC) decoder.next = end;
  if (last < Ascii.Space) return;
  decoder.openRow = start;
  decoder.before = closeRowAtCommand;
}

/** Text beyond a full row is dropped, and so is a number that the row's end splits. */
export function writeUtcText(terminal: Terminal, value: number, decoder: Decoder): void {
  const start = decoder.openRow;
  if (start === NO_CELL) return writeText(terminal, value, decoder);
  if (decoder.previousCommand !== Ascii.ESC || start >= terminal.size) return;
  const columns = terminal.columns;
  copyBytes(decoder.text, 0, terminal.cells, start, columns);
  setByte(decoder.text, columns, argumentAt(decoder, 0));
  // A digit may yet follow a point.
  setByte(decoder.text, columns + 1, Ascii.Zero);
  blankNumberAcross(decoder.plan.numbers, decoder.text, 0, columns + 2, columns);
  replaceCells(terminal, decoder, start, columns, columns);
}
