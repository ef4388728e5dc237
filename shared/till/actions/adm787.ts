// Actions for the ADM787 and ADM788, whose commands each clear a field and send the text that follows there.
import { Ascii, isDigit } from "../../base/ascii";
import { smaller } from "../../base/bounds";
import { byteAt, copyBytes, createBytes, fillBytes, setByte, TOKEN_LIMIT } from "../../base/bytes/index";
import { blankNumberAcross } from "../../screen/numbers";
import { moveToCell } from "../terminal/cursor";
import { takeSeam } from "../terminal/seam";
import { beginChange, erase, type Terminal } from "../terminal/terminal";
import type { Decoder, Field } from "../decoder-state";

const HALF_ROW_CELLS = 8;

export const enum FieldName {
  Screen,
  FirstRow,
  SecondRow,
  /** The two ends of the second row. */
  Left,
  Right,
}

export function addField(decoder: Decoder): void {
  const text = createBytes(TOKEN_LIMIT);
  decoder.field = { start: 0, width: decoder.terminal.size, text, length: 0, hasPoint: false };
}

export function beginField(terminal: Terminal, name: FieldName, decoder: Decoder): void {
  const field = decoder.field!;
  const columns = terminal.columns;
  field.start =
    name < FieldName.SecondRow ? 0 : name === FieldName.Right ? 2 * columns - HALF_ROW_CELLS : columns;
  field.width = name === FieldName.Screen ? terminal.size : name < FieldName.Left ? columns : HALF_ROW_CELLS;
  field.length = 0;
  if (field.start === 0 && decoder.previousCommand !== Ascii.DLE) field.hasPoint = false;
  if (field.start >= terminal.size) return;
  erase(terminal, field.start, field.start + field.width);
  moveToCell(terminal, field.start);
}

/** 1250 must not show where the till means 12.50. */
function withholdFirstRow(terminal: Terminal): void {
  for (let at = 0; at < terminal.columns; at++)
    if (isDigit(byteAt(terminal.cells, at))) setByte(terminal.cells, at, Ascii.Minus);
}

function append(field: Field, cell: number): void {
  if (field.length === TOKEN_LIMIT) return;
  setByte(field.text, field.length, cell);
  field.length++;
}

function redrawField(terminal: Terminal, field: Field, decoder: Decoder): void {
  const text = decoder.text;
  const count = smaller(field.length, field.width);
  beginChange(terminal, terminal.wrapDue ? terminal.writtenEnd : terminal.cursor);
  if (terminal.cursor === terminal.tailEnd) terminal.tailEnd = field.start + count;
  copyBytes(text, 0, field.text, 0, field.length);
  if (field.length > count) blankNumberAcross(decoder.plan.numbers, text, 0, field.length, count);
  fillBytes(text, count, field.width, Ascii.Space);
  copyBytes(terminal.cells, field.start, text, 0, field.width);
  terminal.writtenEnd = field.start + count;
  terminal.wrapDue = count === field.width;
  terminal.cursor = terminal.wrapDue ? terminal.writtenEnd - 1 : terminal.writtenEnd;
  if (field.hasPoint) withholdFirstRow(terminal);
}

export function writeFieldText(terminal: Terminal, _value: number, decoder: Decoder): void {
  const field = decoder.field!;
  const count = decoder.plan.convert(decoder, decoder.at, decoder.next);
  if (count === 0 || field.start >= terminal.size) return;
  if (takeSeam(terminal, byteAt(decoder.text, 0))) append(field, Ascii.Question);
  for (let at = 0; at < count; at++) append(field, byteAt(decoder.text, at));
  redrawField(terminal, field, decoder);
}

/** More text without a command replaces the field's. */
export function endField(terminal: Terminal, _value: number, decoder: Decoder): void {
  const field = decoder.field!;
  if (field.start >= terminal.size) return;
  field.length = 0;
  terminal.writtenEnd = field.start + field.width;
  moveToCell(terminal, field.start);
}

/** DLE with digits after it, which it leaves to be read again. */
export function writePoint(terminal: Terminal, _value: number, decoder: Decoder): void {
  decoder.next = decoder.at + 1;
  append(decoder.field!, Ascii.Point);
  if (decoder.field!.start < terminal.size) redrawField(terminal, decoder.field!, decoder);
}

export function placePoint(terminal: Terminal, _value: number, decoder: Decoder): void {
  decoder.field!.hasPoint = true;
  withholdFirstRow(terminal);
  terminal.touched = true;
}
