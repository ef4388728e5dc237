// Actions that steer the decoder, and leave the display alone.
import { Ascii, isDigit } from "../../base/ascii";
import { boundedProduct, smaller } from "../../base/bounds";
import { byteAt, findInRange, TOKEN_LIMIT, wordAt } from "../../base/bytes/index";
import { markSeam, markSeamAfterFigure } from "../terminal/seam";
import type { Terminal } from "../terminal/terminal";
import { detour, forward } from "../decoder";
import { Mode, type Decoder } from "../decoder-state";

/** A byte of the current command, counted from its start. */
export function argumentAt(decoder: Decoder, index: number): number {
  return byteAt(decoder.input, decoder.at + index);
}

/** Reads two ASCII digits. */
export function numberAt(decoder: Decoder, index: number): number {
  return argumentAt(decoder, index) * 10 + argumentAt(decoder, index + 1) - 11 * Ascii.Zero;
}

function argumentWordAt(decoder: Decoder, index: number): number {
  return wordAt(decoder.input, decoder.at + index);
}

export function ignore(): void {
  // The grammar has already passed over the command.
}

/** For a command that may have parted the text before it from the text after it. */
export function passOver(terminal: Terminal): void {
  markSeamAfterFigure(terminal);
}

export function countUnknown(_terminal: Terminal, _value: number, decoder: Decoder): void {
  decoder.faults.unknownBytes += decoder.next - decoder.at;
}

/** For bytes whose meaning and length are not known. A digit at their end may have begun a number. */
export function skipUnknown(terminal: Terminal, value: number, decoder: Decoder): void {
  countUnknown(terminal, value, decoder);
  if (isDigit(byteAt(decoder.input, decoder.next - 1))) markSeam(terminal);
  else markSeamAfterFigure(terminal);
}

/** The command was cut off after `length` bytes, and the rest begins the next. */
export function cutShort(_terminal: Terminal, length: number, decoder: Decoder): void {
  decoder.next = decoder.at + length;
  decoder.faults.unknownBytes += length;
}

export function enterMode(_terminal: Terminal, mode: Mode, decoder: Decoder): void {
  decoder.mode = mode;
  detour(decoder, mode);
}

/** Ends a detour, and leaves the byte that ended it to be read again. */
export function resume(_terminal: Terminal, _value: number, decoder: Decoder): void {
  decoder.next = decoder.at;
  decoder.glyphsLeft = 0;
  detour(decoder, decoder.mode);
}

function endPayload(decoder: Decoder): void {
  detour(decoder, decoder.glyphsLeft > 0 ? Mode.GlyphWidth : decoder.mode);
}

export function skipBytes(terminal: Terminal, count: number, decoder: Decoder): void {
  markSeamAfterFigure(terminal);
  decoder.payloadBytes = count;
  if (count > 0) detour(decoder, Mode.Payload);
  else endPayload(decoder);
}

export function skipPayload(_terminal: Terminal, _value: number, decoder: Decoder): void {
  const count = smaller(decoder.payloadBytes, decoder.next - decoder.at);
  decoder.next = decoder.at + count;
  decoder.payloadBytes -= count;
  if (decoder.payloadBytes === 0) endPayload(decoder);
}

/** The command's last two bytes count the data that follows, in units of `unitBytes`. */
export function skipLongCounted(terminal: Terminal, unitBytes: number, decoder: Decoder): void {
  skipBytes(terminal, unitBytes * argumentWordAt(decoder, decoder.next - decoder.at - 2), decoder);
}

/** The command's last byte counts the data that follows. */
export function skipShortCounted(terminal: Terminal, _value: number, decoder: Decoder): void {
  skipBytes(terminal, byteAt(decoder.input, decoder.next - 1), decoder);
}

/** `GS v 0 m`, then the width in bytes and the height. The grammar keeps their product in range. */
export function skipRaster(terminal: Terminal, _value: number, decoder: Decoder): void {
  skipBytes(terminal, boundedProduct(argumentWordAt(decoder, 4), argumentWordAt(decoder, 6)), decoder);
}

/** `ESC & s first last`, then a width and that many columns for each glyph. */
export function skipGlyphs(_terminal: Terminal, _value: number, decoder: Decoder): void {
  decoder.glyphsLeft = argumentAt(decoder, 4) - argumentAt(decoder, 3) + 1;
  endPayload(decoder);
}

export function skipGlyph(terminal: Terminal, width: number, decoder: Decoder): void {
  decoder.glyphsLeft--;
  skipBytes(terminal, width, decoder);
}

export function toPrinter(_terminal: Terminal, _value: number, decoder: Decoder): void {
  if (!decoder.alsoToPrinter) forward(decoder);
}

const enum Devices {
  Printer = 1,
  Display,
  Both,
}

export function selectDisplay(terminal: Terminal, _value: number, decoder: Decoder): void {
  decoder.mayStayAtPrinter = true;
  enterMode(terminal, Mode.Commands, decoder);
}

export function selectDevices(terminal: Terminal, devices: Devices, decoder: Decoder): void {
  decoder.alsoToPrinter = devices === Devices.Both;
  if (devices < Devices.Display) enterMode(terminal, Mode.Printer, decoder);
  else selectDisplay(terminal, devices, decoder);
}

/** Returns to the display, which then reads the same command again. */
export function leavePrinter(terminal: Terminal, value: number, decoder: Decoder): void {
  decoder.mode = Mode.Commands;
  resume(terminal, value, decoder);
}

/** Logic Controls' SOH. IBM's driver opens with NUL SOH, which must not take the display away. */
export function passThrough(terminal: Terminal, _value: number, decoder: Decoder): void {
  if (decoder.previousCommand === Ascii.NUL) decoder.isIbmMode = true;
  else enterMode(terminal, Mode.Printer, decoder);
}

const GLYPH_BYTES = 5;
const IBM_GLYPH_BYTES = 8;

export function skipLogicGlyph(terminal: Terminal, _value: number, decoder: Decoder): void {
  skipBytes(terminal, decoder.isIbmMode ? IBM_GLYPH_BYTES : GLYPH_BYTES, decoder);
}

function loseAttention(decoder: Decoder): void {
  decoder.before = undefined;
  detour(decoder, decoder.mode);
}

/** Looks for the attention code in the next two bytes. Whatever comes before it goes to the printer. */
export function seekAttention(_terminal: Terminal, _value: number, decoder: Decoder): void {
  if (argumentWordAt(decoder, 0) === decoder.attention) {
    decoder.before = loseAttention;
    return detour(decoder, Mode.Addressed);
  }
  const first = decoder.attention % 256;
  const limit = smaller(decoder.length, decoder.at + TOKEN_LIMIT);
  // ESC may begin the command that leaves this mode.
  const end = findInRange(decoder.input, decoder.at + 1, limit, Ascii.ESC, Ascii.ESC);
  decoder.next = findInRange(decoder.input, decoder.at + 1, end, first, first);
  forward(decoder);
}

export function changeAttention(terminal: Terminal, index: number, decoder: Decoder): void {
  decoder.attention = argumentWordAt(decoder, index);
  enterMode(terminal, Mode.Inattentive, decoder);
}
