import { Ascii } from "../../base/ascii";
import { copyBytes, createBytes, fillBytes, TOKEN_LIMIT } from "../../base/bytes/index";
import type { Decoder } from "../decoder-state";
import { convertRowText, rowCommandStart } from "../actions/text";
import { drawScrolled } from "../../screen/scroll";
import { moveHome } from "../terminal/cursor";
import { erase, type Terminal } from "../terminal/terminal";
import { addEffect, isReserved, reserveCells, startEffect } from "./effect";

const MARQUEE_STEP_US = 300_000;

function stepMarquee(decoder: Decoder): boolean {
  const marquee = decoder.effects.marquee!;
  marquee.offset++;
  if (marquee.offset > marquee.length) {
    marquee.offset = 1 - decoder.terminal.columns;
    marquee.effect.on = marquee.repeats;
  }
  return true;
}

function drawMarquee(decoder: Decoder): void {
  const marquee = decoder.effects.marquee!;
  const terminal = decoder.terminal;
  marquee.effect.on = isReserved(terminal, marquee.rowStart, marquee.rowStart + terminal.columns);
  if (!marquee.effect.on) return;
  fillBytes(terminal.screen.cells, marquee.rowStart, marquee.rowStart + terminal.columns, Ascii.Space);
  copyBytes(marquee.scratch, 0, marquee.text, 0, marquee.length);
  drawScrolled(
    decoder.plan.numbers,
    marquee.scratch,
    marquee.length,
    marquee.offset,
    terminal.screen.cells,
    marquee.rowStart,
    terminal.columns,
  );
}

export function addMarquee(decoder: Decoder): void {
  decoder.effects.marquee = {
    effect: addEffect(decoder, stepMarquee, drawMarquee),
    text: createBytes(TOKEN_LIMIT),
    scratch: createBytes(TOKEN_LIMIT),
    length: 0,
    offset: 0,
    rowStart: 0,
    repeats: false,
  };
}

/** Starts with the text's beginning visible, so that there is something to read at once. */
export function scrollOnce(terminal: Terminal, value: number, decoder: Decoder): void {
  const marquee = decoder.effects.marquee!;
  const rowStart = rowCommandStart(terminal, value);
  if (rowStart >= terminal.size) return;
  reserveCells(terminal, rowStart, rowStart + terminal.columns);
  marquee.rowStart = rowStart;
  marquee.length = convertRowText(decoder, value);
  marquee.offset = 0;
  marquee.repeats = false;
  copyBytes(marquee.text, 0, decoder.text, 0, marquee.length);
  startEffect(decoder, marquee.effect, MARQUEE_STEP_US);
}

export function scrollEndlessly(terminal: Terminal, value: number, decoder: Decoder): void {
  scrollOnce(terminal, value, decoder);
  decoder.effects.marquee!.repeats = true;
}

function interruptMarquee(decoder: Decoder): void {
  decoder.before = undefined;
  erase(decoder.terminal, 0, decoder.terminal.columns);
  moveHome(decoder.terminal);
}

/** The CD5220's kind, which any command stops. */
export function scrollUntilCommand(terminal: Terminal, value: number, decoder: Decoder): void {
  scrollEndlessly(terminal, value, decoder);
  decoder.before = interruptMarquee;
}
