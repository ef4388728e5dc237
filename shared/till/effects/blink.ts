import { Ascii } from "../../base/ascii";
import { fillBytes } from "../../base/bytes/index";
import type { Decoder } from "../decoder-state";
import { argumentAt } from "../actions/flow";
import type { Terminal } from "../terminal/terminal";
import { addEffect, startEffect } from "./effect";

export const STEADY = 0;
export const DARK = 0xff;
const UNIT_US = 50_000;

function toggle(decoder: Decoder): boolean {
  decoder.effects.blink!.dark = !decoder.effects.blink!.dark;
  return true;
}

function drawBlink(decoder: Decoder): void {
  if (decoder.effects.blink!.dark)
    fillBytes(decoder.terminal.screen.cells, 0, decoder.terminal.size, Ascii.Space);
}

export function addBlink(decoder: Decoder): void {
  decoder.effects.blink = { effect: addEffect(decoder, toggle, drawBlink), dark: false };
}

/** `period` is `STEADY`, `DARK`, or each phase's length in units of 50 ms. */
export function setBlink(_terminal: Terminal, period: number, decoder: Decoder): void {
  const blink = decoder.effects.blink!;
  blink.dark = period === DARK;
  if (period === STEADY) blink.effect.on = false;
  else startEffect(decoder, blink.effect, blink.dark ? 0 : period * UNIT_US);
}

export function blinkByArgument(terminal: Terminal, index: number, decoder: Decoder): void {
  setBlink(terminal, argumentAt(decoder, index), decoder);
}
