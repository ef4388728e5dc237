// Hours, minutes and seconds at the bottom right. It keeps time while something else is shown.
import type { Decoder } from "../decoder-state";
import { argumentAt, numberAt } from "../actions/flow";
import { drawTime, SECONDS_A_DAY, TIME_CELLS } from "../../screen/time";
import { clearScreen } from "../terminal/editing";
import { erase, type Terminal } from "../terminal/terminal";
import { addEffect, isReserved, reserveCells, startEffect } from "./effect";

function countSecond(decoder: Decoder): boolean {
  const clock = decoder.effects.clock!;
  clock.seconds = (clock.seconds + 1) % SECONDS_A_DAY;
  return clock.shown;
}

function drawClock(decoder: Decoder): void {
  const clock = decoder.effects.clock!;
  const terminal = decoder.terminal;
  clock.shown = clock.shown && isReserved(terminal, terminal.size - TIME_CELLS, terminal.size);
  if (clock.shown) drawTime(terminal.screen.cells, terminal.size - TIME_CELLS, clock.seconds);
}

export function addClock(decoder: Decoder): void {
  decoder.effects.clock = { effect: addEffect(decoder, countSecond, drawClock), seconds: 0, shown: false };
}

export function setTime(decoder: Decoder, hour: number, minute: number): void {
  if (hour > 23 || minute > 59) return;
  decoder.effects.clock!.seconds = hour * 3600 + minute * 60;
  startEffect(decoder, decoder.effects.clock!.effect, 1_000_000);
}

/** Takes the last row. A clock that was never set starts at midnight. */
export function showClock(terminal: Terminal, _value: number, decoder: Decoder): void {
  if (!decoder.effects.clock!.effect.on) setTime(decoder, 0, 0);
  erase(terminal, terminal.size - terminal.columns, terminal.size);
  reserveCells(terminal, terminal.size - TIME_CELLS, terminal.size);
  decoder.effects.clock!.shown = true;
}

export function showClockAlone(terminal: Terminal, value: number, decoder: Decoder): void {
  clearScreen(terminal);
  showClock(terminal, value, decoder);
}

/** Epson's `US T hour minute`. */
export function setClockBinary(terminal: Terminal, value: number, decoder: Decoder): void {
  setTime(decoder, argumentAt(decoder, 2), argumentAt(decoder, 3));
  showClockAlone(terminal, value, decoder);
}

/** `hh:mm` at `index`. */
export function setClockText(terminal: Terminal, index: number, decoder: Decoder): void {
  setTime(decoder, numberAt(decoder, index), numberAt(decoder, index + 3));
  showClock(terminal, index, decoder);
}
