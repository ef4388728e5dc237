// What a till asks its display to do by itself. An effect draws over each published screen and
// leaves the terminal's cells alone, so a redraw that is half done never shows through it.
import { afterUs, untilUs } from "../../base/arithmetic";
import { smaller } from "../../base/bounds";
import { fillBytes, findInRange } from "../../base/bytes/index";
import { LONGEST_WAIT_US } from "../../base/waiting";
import type { Decoder, Effect, Effects, EffectsDecoration } from "../decoder-state";
import { Cell } from "../../screen/screen";
import { beginChange, type Terminal } from "../terminal/terminal";

export function createEffects(): Effects {
  const none = undefined;
  return {
    running: false,
    all: [],
    decoration: none,
    scrolling: none,
    marks: none,
    marquee: none,
    clock: none,
    layers: none,
    macro: none,
    blink: none,
  };
}

function drawEffects(decoration: EffectsDecoration): void {
  const all = decoration.decoder.effects.all;
  for (let i = 0; i < all.length; i++)
    if (all[i].on && all[i].draw !== undefined) all[i].draw!(decoration.decoder);
}

export function addEffect(decoder: Decoder, tick: Effect["tick"], draw: Effect["draw"]): Effect {
  const effect: Effect = { on: false, periodUs: 0, dueUs: 0, tick, draw };
  decoder.effects.all.push(effect);
  decoder.effects.decoration = { decorate: drawEffects, decoder };
  return effect;
}

export function startEffect(decoder: Decoder, effect: Effect, periodUs: number): void {
  effect.on = decoder.effects.running = true;
  effect.periodUs = periodUs;
  effect.dueUs = afterUs(decoder.nowUs, periodUs);
  decoder.terminal.decoration = decoder.effects.decoration;
}

/** Runs the ticks that are due. Returns 0 if the picture changed, or else the time to the next. */
export function tickEffects(decoder: Decoder): number {
  const effects = decoder.effects;
  let waitUs = LONGEST_WAIT_US;
  effects.running = false;
  for (let i = 0; i < effects.all.length; i++) {
    const effect = effects.all[i];
    if (effect.on) effects.running = true;
    if (effect.on && effect.periodUs > 0) {
      if (untilUs(effect.dueUs, decoder.nowUs) <= 0) {
        if (effect.tick!(decoder)) waitUs = 0;
        // From the deadline and not from now, so that a clock does not lose time.
        effect.dueUs = afterUs(effect.dueUs, effect.periodUs);
      }
      const leftUs = untilUs(effect.dueUs, decoder.nowUs);
      waitUs = smaller(waitUs, leftUs > 0 ? leftUs : 1);
    }
  }
  if (!effects.running) decoder.terminal.decoration = undefined;
  return waitUs;
}

/** Claims cells for an effect, until the till writes over any of them. */
export function reserveCells(terminal: Terminal, from: number, end: number): void {
  beginChange(terminal, from);
  fillBytes(terminal.cells, from, end, Cell.Reserved);
  terminal.writtenEnd = end;
}

export function isReserved(terminal: Terminal, from: number, end: number): boolean {
  return findInRange(terminal.cells, from, end, Cell.Reserved + 1, 0xff) === end;
}
