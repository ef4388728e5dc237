// Actions that several dialects share.
import { byteAt, copyBytes, fillBytes, put4, sizeOf } from "../../base/bytes/index";
import { Ascii } from "../../base/ascii";
import { CursorStyle, FULL_LIGHT } from "../../screen/screen";
import { enterWindow, moveTo, moveToCell } from "../terminal/cursor";
import { cancelWindow, clearScreen, defineWindow } from "../terminal/editing";
import { erase, type Terminal } from "../terminal/terminal";
import type { Decoder } from "../decoder-state";
import { argumentAt, numberAt } from "./flow";

export function reset(terminal: Terminal, _value: number, decoder: Decoder): void {
  clearScreen(terminal);
  if (terminal.hasWindows) {
    terminal.hasWindows = false;
    fillBytes(terminal.windows, 0, sizeOf(terminal.windows), 0);
    enterWindow(terminal);
  }
  terminal.mode = decoder.plan.scrollMode;
  decoder.firstRowLetter = Ascii.A;
  decoder.leadByte = -1;
  terminal.screen.cursorStyle = CursorStyle.Hidden;
  terminal.screen.light = FULL_LIGHT;
  copyBytes(decoder.glyphs, 0, decoder.plan.glyphs, 0, 256);
  if (decoder.effects.blink !== undefined) decoder.effects.blink.effect.on = false;
}

/** Noritake's clear leaves the cursor where it is. Posiflex's tills send it after DC4, and go on from the top. */
export function clearInPlace(terminal: Terminal, _value: number, decoder: Decoder): void {
  if (decoder.previousCommand === Ascii.DC4) clearScreen(terminal);
  else erase(terminal, 0, terminal.size);
}

/** Column and row are the third and fourth bytes. */
export function moveToBinary(terminal: Terminal, _value: number, decoder: Decoder): void {
  moveTo(terminal, argumentAt(decoder, 2), argumentAt(decoder, 3));
}

/** LCDproc 0.5.9 prints column and row as two digits each. */
export function moveToDecimal(terminal: Terminal, _value: number, decoder: Decoder): void {
  moveTo(terminal, numberAt(decoder, 2), numberAt(decoder, 4));
}

export function moveToBinaryCell(terminal: Terminal, _value: number, decoder: Decoder): void {
  moveToCell(terminal, byteAt(decoder.input, decoder.next - 1));
}

export function moveToDecimalCell(terminal: Terminal, _value: number, decoder: Decoder): void {
  moveToCell(terminal, numberAt(decoder, 1));
}

/** `ESC W window 1 left top right bottom`, or `ESC W window 0`. */
export function setEpsonWindow(terminal: Terminal, _value: number, decoder: Decoder): void {
  const window = (argumentAt(decoder, 2) % 16) - 1;
  if (decoder.next - decoder.at === 4) return cancelWindow(terminal, window);
  defineWindow(
    terminal,
    window,
    argumentAt(decoder, 4),
    argumentAt(decoder, 5),
    argumentAt(decoder, 6),
    argumentAt(decoder, 7),
  );
}

/** `ESC W 1 left right row`. */
export function setRowWindow(terminal: Terminal, _value: number, decoder: Decoder): void {
  const row = argumentAt(decoder, 5);
  defineWindow(terminal, 0, argumentAt(decoder, 3), row, argumentAt(decoder, 4), row);
}

/** Answers `ESC V` as the CDP of this width would, with firmware 0100. */
export function replyVersion(terminal: Terminal, _value: number, decoder: Decoder): void {
  const replies = decoder.replies;
  const at = put4(
    replies.bytes,
    replies.length,
    Ascii.C,
    Ascii.D,
    Ascii.P,
    terminal.columns > 16 ? Ascii.V : Ascii.L,
  );
  const end = put4(replies.bytes, at, Ascii.Zero, Ascii.One, Ascii.Zero, Ascii.Zero);
  if (end > 0) replies.length = end;
}
