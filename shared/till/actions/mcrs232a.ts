// Actions for the MCRS232A's frames, which address an HD44780's memory and not its screen.
import { Ascii } from "../../base/ascii";
import { smaller } from "../../base/bounds";
import { byteAt, copyBytes, fillBytes, setByte } from "../../base/bytes/index";
import { LINE_CELLS, SECOND_LINE } from "../../displays/mcrs232a/encoder";
import { DARK, setBlink, STEADY } from "../effects/blink";
import { createBlankCells, type CursorStyle } from "../../screen/screen";
import { clearScreen } from "../terminal/editing";
import { beginText } from "../terminal/editing";
import { beginChange, type Terminal } from "../terminal/terminal";
import type { Decoder, Lcd } from "../decoder-state";
import { argumentAt } from "./flow";

const MEMORY_CELLS = 2 * LINE_CELLS;
/** The address while user glyphs are being defined. */
const NOWHERE = -1;
/** The HD44780's instruction, to which the address is added. */
const SET_ADDRESS = 0x80;

export function addLcd(decoder: Decoder): void {
  decoder.lcd = { address: 0, shift: 0, memory: createBlankCells(MEMORY_CELLS) };
}

/** The cell that shows the current address, or the screen's size if none does. */
function visibleCell(terminal: Terminal, lcd: Lcd): number {
  const along = (lcd.address + LINE_CELLS - lcd.shift) % LINE_CELLS;
  const first = lcd.address < LINE_CELLS ? along : along + terminal.columns;
  if (along >= 2 * terminal.columns) return terminal.size;
  return smaller(along < terminal.columns ? first : first + terminal.columns, terminal.size);
}

function goToAddress(terminal: Terminal, lcd: Lcd, address: number): void {
  lcd.address = address % MEMORY_CELLS;
  terminal.cursor = smaller(visibleCell(terminal, lcd), terminal.size - 1);
}

function shiftTo(terminal: Terminal, lcd: Lcd, shift: number): void {
  lcd.shift = shift % LINE_CELLS;
  beginChange(terminal, 0);
  for (let row = 0; row < terminal.rows; row++) {
    const line = (row % 2) * LINE_CELLS;
    const from = (lcd.shift + (row < 2 ? 0 : terminal.columns)) % LINE_CELLS;
    const count = smaller(terminal.columns, LINE_CELLS - from);
    copyBytes(terminal.cells, row * terminal.columns, lcd.memory, line + from, count);
    copyBytes(terminal.cells, row * terminal.columns + count, lcd.memory, line, terminal.columns - count);
  }
  terminal.writtenEnd = terminal.size;
}

export function lcdData(terminal: Terminal, _value: number, decoder: Decoder): void {
  const lcd = decoder.lcd!;
  if (lcd.address === NOWHERE) return;
  const glyph = byteAt(decoder.glyphs, argumentAt(decoder, 2));
  const cell = visibleCell(terminal, lcd);
  setByte(lcd.memory, lcd.address, glyph);
  lcd.address = (lcd.address + 1) % MEMORY_CELLS;
  if (cell === terminal.size) return;
  beginText(terminal, cell, cell + 1, glyph);
  setByte(terminal.cells, cell, glyph);
  terminal.writtenEnd = cell + 1;
  terminal.cursor = (cell + 1) % terminal.size;
}

export function lcdHome(terminal: Terminal, _value: number, decoder: Decoder): void {
  const lcd = decoder.lcd!;
  if (lcd.shift > 0) shiftTo(terminal, lcd, 0);
  goToAddress(terminal, lcd, 0);
}

export function lcdClear(terminal: Terminal, _value: number, decoder: Decoder): void {
  const lcd = decoder.lcd!;
  clearScreen(terminal);
  fillBytes(lcd.memory, 0, MEMORY_CELLS, Ascii.Space);
  lcd.address = lcd.shift = 0;
}

export function lcdAddress(terminal: Terminal, _value: number, decoder: Decoder): void {
  const address = argumentAt(decoder, 2) - SET_ADDRESS;
  goToAddress(terminal, decoder.lcd!, address < SECOND_LINE ? address : address - SECOND_LINE + LINE_CELLS);
}

export function lcdDefineGlyphs(_terminal: Terminal, _value: number, decoder: Decoder): void {
  decoder.lcd!.address = NOWHERE;
}

/** Moves right by `steps`. The memory is a ring, so its size less one is a step to the left. */
export function lcdStep(terminal: Terminal, steps: number, decoder: Decoder): void {
  goToAddress(terminal, decoder.lcd!, decoder.lcd!.address + steps);
}

export function lcdShift(terminal: Terminal, steps: number, decoder: Decoder): void {
  shiftTo(terminal, decoder.lcd!, decoder.lcd!.shift + steps);
}

export function lcdOn(terminal: Terminal, style: CursorStyle, decoder: Decoder): void {
  terminal.screen.cursorStyle = style;
  setBlink(terminal, STEADY, decoder);
}

export function lcdOff(terminal: Terminal, _value: number, decoder: Decoder): void {
  setBlink(terminal, DARK, decoder);
}
