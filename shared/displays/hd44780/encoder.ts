// An HD44780 behind a PCF8574. Each byte on the bus sets the expander's eight pins, and the controller takes
// half a byte when E falls. At 100 kHz a byte lasts 90 us, which outlasts every instruction but two.
import { quotient } from "../../base/arithmetic";
import { byteAt, EncodeError, put1, put2, reserve, type Bytes } from "../../base/bytes/index";
import { isFlag, isSliceOf, requiring } from "../common/encoding";
import { addressAt, GLYPH_ROWS, Instruction, isAddress, isCell, isGlyph, type Module } from "../common/lcd";
import { boundedProduct } from "../../base/bounds";

export type { Module };

/** From when it has power until it takes an instruction. */
export const POWER_ON_US = 40_000;
/** After the first half-byte of a start-up. */
export const WAKE_US = 4100;
/** After `clear` and `moveHome`: 1.52 ms at the usual 270 kHz, and this at the slowest 190 kHz. */
export const CLEAR_US = 2200;

/** The bit of the expander that each of the LCD's signals has. */
export interface Pins {
  /** That of D4: 0x01 or 0x10. D5 to D7 follow it. */
  data: number;
  registerSelect: number;
  readWrite: number;
  enable: number;
  /** Goes into every byte: the backlight's bit to hold that pin high, or 0. */
  backlight: number;
}

/** P0 to P7 are RS, RW, E, the backlight, and D4 to D7. The backlight is on. */
export const USUAL_PINS: Pins = {
  data: 0x10,
  registerSelect: 0x01,
  readWrite: 0x02,
  enable: 0x04,
  backlight: 0x08,
};

const HALVES = 16;
const BYTES_A_HALF = 2;
const BYTES_A_CHARACTER = 2 * BYTES_A_HALF;
/** RS has to be steady before E rises, so each instruction and each text starts with a byte that only sets it. */
const INSTRUCTION_BYTES = 1 + BYTES_A_CHARACTER;
const TWO_LINES = 0x08;

/** The upper halves of the function set for eight data lines and for four. */
const enum Half {
  EightLines = 0x3,
  FourLines = 0x2,
}

function putHalf(out: Bytes, at: number, half: number, others: number, pins: Pins): number {
  const level = boundedProduct(half, pins.data) + others;
  return put2(out, at, level + pins.enable, level);
}

function putByte(out: Bytes, at: number, byte: number, others: number, pins: Pins): number {
  return putHalf(out, putHalf(out, at, quotient(byte, HALVES), others, pins), byte % HALVES, others, pins);
}

function instruction(out: Bytes, at: number, code: number, pins: Pins): number {
  const start = put1(out, reserve(out, at, INSTRUCTION_BYTES), pins.backlight);
  return start < 0 ? start : putByte(out, start, code, pins.backlight, pins);
}

/** Sets the backlight, and leaves the controller alone. */
export function rest(out: Bytes, at: number, pins: Pins): number {
  return put1(out, at, pins.backlight);
}

/** The first step of a start-up. The expander powers up with every pin high, and this lowers E alone. Wait `POWER_ON_US`. */
export function release(out: Bytes, at: number, pins: Pins): number {
  return put1(out, at, (HALVES - 1) * pins.data + pins.registerSelect + pins.readWrite + pins.backlight);
}

/** The second step. Wait `WAKE_US`, which also covers whatever instruction this half-byte completes. */
export function wake(out: Bytes, at: number, pins: Pins): number {
  return putHalf(
    out,
    rest(out, reserve(out, at, 1 + BYTES_A_HALF), pins),
    Half.EightLines,
    pins.backlight,
    pins,
  );
}

/** The third step, as the datasheet gives it. Whatever its state was, it now takes bytes in halves. */
export function align(out: Bytes, at: number, pins: Pins): number {
  at = putHalf(out, reserve(out, at, 3 * BYTES_A_HALF), Half.EightLines, pins.backlight, pins);
  return putHalf(
    out,
    putHalf(out, at, Half.EightLines, pins.backlight, pins),
    Half.FourLines,
    pins.backlight,
    pins,
  );
}

/**
 * The third step for a display that may be showing text. `align` would pair two halves into 0x33, which hides the
 * second line. Here they pair into 0x38, and any other pairing is an address, which does no harm.
 */
export function realign(out: Bytes, at: number, pins: Pins): number {
  const light = pins.backlight;
  at = putHalf(out, reserve(out, at, 5 * BYTES_A_HALF), TWO_LINES, light, pins);
  at = putHalf(out, putHalf(out, at, Half.EightLines, light, pins), Half.EightLines, light, pins);
  return putHalf(out, putHalf(out, at, TWO_LINES, light, pins), Half.FourLines, light, pins);
}

/** The last step: the lines of RAM, and a cursor that moves right. Only a plain one-row module has one line. */
export function setModes(out: Bytes, at: number, twoLines: boolean, pins: Pins): number {
  const start = reserve(out, requiring(isFlag(twoLines), at), 2 * INSTRUCTION_BYTES);
  at = instruction(out, start, Instruction.SetFunction + (twoLines ? TWO_LINES : 0), pins);
  return instruction(out, at, Instruction.AdvanceRight, pins);
}

/** Also moves the cursor home. Wait `CLEAR_US`. */
export function clear(out: Bytes, at: number, pins: Pins): number {
  return instruction(out, at, Instruction.Clear, pins);
}

/** Also undoes a shift. Wait `CLEAR_US`. */
export function moveHome(out: Bytes, at: number, pins: Pins): number {
  return instruction(out, at, Instruction.Home, pins);
}

/** Hides the text, and keeps it. */
export function displayOff(out: Bytes, at: number, pins: Pins): number {
  return instruction(out, at, Instruction.DisplayOff, pins);
}

/** Shows the text, and sets the cursor's style. */
export function displayOn(out: Bytes, at: number, underline: boolean, blinking: boolean, pins: Pins): number {
  const start = requiring(isFlag(underline) && isFlag(blinking), at);
  return instruction(out, start, Instruction.DisplayOn + (underline ? 2 : 0) + (blinking ? 1 : 0), pins);
}

export function moveLeft(out: Bytes, at: number, pins: Pins): number {
  return instruction(out, at, Instruction.CursorLeft, pins);
}

export function moveRight(out: Bytes, at: number, pins: Pins): number {
  return instruction(out, at, Instruction.CursorRight, pins);
}

/** Moves all the text, and the cursor with it. */
export function shiftDisplayLeft(out: Bytes, at: number, pins: Pins): number {
  return instruction(out, at, Instruction.ShiftLeft, pins);
}

/** Moves all the text, and the cursor with it. */
export function shiftDisplayRight(out: Bytes, at: number, pins: Pins): number {
  return instruction(out, at, Instruction.ShiftRight, pins);
}

/** Moves the cursor to 0x00 to 0x27, or 0x40 to 0x67. */
export function setAddress(out: Bytes, at: number, address: number, pins: Pins): number {
  return instruction(out, requiring(isAddress(address), at), Instruction.SetAddress + address, pins);
}

/** Works the address out from the module's size. */
export function moveTo(
  out: Bytes,
  at: number,
  column: number,
  row: number,
  module: Module,
  pins: Pins,
): number {
  return isCell(column, row, module)
    ? setAddress(out, at, addressAt(column, row, module), pins)
    : EncodeError.BadArgument;
}

/** Writes `source` from `from` up to `end` at the cursor. Any byte is a character here. */
export function text(out: Bytes, at: number, source: Bytes, from: number, end: number, pins: Pins): number {
  const others = pins.registerSelect + pins.backlight;
  if (!isSliceOf(source, from, end)) return EncodeError.BadArgument;
  at = put1(out, reserve(out, at, 1 + boundedProduct(end - from, BYTES_A_CHARACTER)), others);
  for (; from < end && at >= 0; from++) at = putByte(out, at, byteAt(source, from), others, pins);
  return at;
}

/** Defines the glyph of the code `place`, 0 to 7, from eight rows of five dots. Move the cursor afterwards. */
export function defineGlyph(
  out: Bytes,
  at: number,
  place: number,
  dots: Bytes,
  from: number,
  pins: Pins,
): number {
  if (!isGlyph(place, dots, from)) return EncodeError.BadArgument;
  const start = reserve(out, at, INSTRUCTION_BYTES + 1 + GLYPH_ROWS * BYTES_A_CHARACTER);
  at = instruction(out, start, Instruction.SetGlyphAddress + boundedProduct(place, GLYPH_ROWS), pins);
  return text(out, at, dots, from, from + GLYPH_ROWS, pins);
}
