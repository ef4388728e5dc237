// Epson's macro: commands that are recorded while they run, then played in a loop until the till
// sends anything.
import { Ascii } from "../../base/ascii";
import { larger } from "../../base/bounds";
import {
  byteAt,
  copyBytes,
  createBytes,
  findInRange,
  matchFinalToken,
  matchToken,
  tokenEnd,
  tokenKind,
} from "../../base/bytes/index";
import { act } from "../decoder";
import { Mode, type Decoder, type Macro } from "../decoder-state";
import { argumentAt, enterMode } from "../actions/flow";
import { Piece } from "../../screen/numbers";
import { clearScreen } from "../terminal/editing";
import type { Terminal } from "../terminal/terminal";
import { addEffect, startEffect } from "./effect";

export const MACRO_BYTES = 80;
const CHARACTER_UNIT_US = 20_000;
const PAUSE_UNIT_US = 50_000;
/** Between commands that take no time, so that a long macro does not hold up the till's input. */
const YIELD_US = 1000;
const SHORTEST_PAUSE_US = 100_000;

/** Text comes a character at a time, but a number all at once. */
function paceText(decoder: Decoder, from: number, end: number): number {
  if (findInRange(decoder.input, from, end, 0x80, 0xff) < end) return end;
  const piece = matchToken(decoder.plan.numbers, decoder.input, from, end);
  return tokenKind(piece) === Piece.Words ? from + 1 : tokenEnd(piece);
}

/** Returns how long the command should stay on show. */
function playCommand(decoder: Decoder, macro: Macro): number {
  const input = decoder.input;
  const next = decoder.next;
  const before = decoder.before;
  const match = matchFinalToken(decoder.grammar, macro.bytes, macro.playedTo, macro.length);
  const paced = macro.characterUs > 0 && byteAt(macro.bytes, macro.playedTo) >= Ascii.Space;
  decoder.input = macro.bytes;
  decoder.at = macro.playedTo;
  decoder.next = paced ? paceText(decoder, decoder.at, tokenEnd(match)) : tokenEnd(match);
  act(decoder, match);
  macro.playedTo = decoder.next;
  decoder.input = input;
  decoder.next = next;
  // A played command must not change how the till's own bytes are read.
  decoder.before = before;
  decoder.glyphsLeft = 0;
  enterMode(decoder.terminal, Mode.Commands, decoder);
  return paced ? macro.characterUs : 0;
}

function stepMacro(decoder: Decoder): boolean {
  const macro = decoder.effects.macro!;
  if (macro.playedTo === 0) clearScreen(decoder.terminal);
  let shownUs = playCommand(decoder, macro);
  if (macro.playedTo === macro.length) {
    macro.playedTo = 0;
    macro.playedOnce = true;
    shownUs = macro.pauseUs;
  }
  macro.effect.dueUs = decoder.nowUs;
  macro.effect.periodUs = larger(shownUs, YIELD_US);
  return shownUs > 0;
}

export function addMacro(decoder: Decoder): void {
  decoder.effects.macro = {
    effect: addEffect(decoder, stepMacro, undefined),
    bytes: createBytes(MACRO_BYTES),
    length: 0,
    playedTo: 0,
    playedOnce: false,
    characterUs: 0,
    pauseUs: 0,
  };
}

function stopRecording(decoder: Decoder, keptBytes: number): void {
  decoder.before = undefined;
  decoder.effects.macro!.length = keptBytes;
}

/** False for a command that would reset the display, select the printer or answer the till on every run. */
function isPlayable(decoder: Decoder): boolean {
  if (decoder.grammarMode !== Mode.Commands) return false;
  if (argumentAt(decoder, 0) === Ascii.EOT) return false;
  if (decoder.next - decoder.at < 2 || argumentAt(decoder, 0) >= Ascii.Space) return true;
  const second = argumentAt(decoder, 1);
  return second !== Ascii.At && second !== Ascii.Equals && second !== Ascii.Colon && second !== Ascii.Caret;
}

function record(decoder: Decoder): void {
  const macro = decoder.effects.macro!;
  const count = decoder.next - decoder.at;
  if (!isPlayable(decoder)) return;
  if (macro.length + count > MACRO_BYTES) return stopRecording(decoder, 0);
  copyBytes(macro.bytes, macro.length, decoder.input, decoder.at, count);
  macro.length += count;
}

export function delimitMacro(_terminal: Terminal, _value: number, decoder: Decoder): void {
  const macro = decoder.effects.macro!;
  if (decoder.before === record) return stopRecording(decoder, macro.length);
  macro.length = 0;
  decoder.before = record;
}

function stopMacro(decoder: Decoder): void {
  decoder.before = undefined;
  decoder.effects.macro!.effect.on = false;
  clearScreen(decoder.terminal);
}

export function runMacro(_terminal: Terminal, _value: number, decoder: Decoder): void {
  const macro = decoder.effects.macro!;
  if (decoder.before === record) stopRecording(decoder, 0);
  if (macro.length === 0) return;
  macro.characterUs = argumentAt(decoder, 2) * CHARACTER_UNIT_US;
  macro.pauseUs = larger(argumentAt(decoder, 3) * PAUSE_UNIT_US, SHORTEST_PAUSE_US);
  macro.playedTo = 0;
  macro.playedOnce = false;
  startEffect(decoder, macro.effect, YIELD_US);
  decoder.before = stopMacro;
}
