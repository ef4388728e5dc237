// Actions for the frames of the BD-202 and the DSP-800: `EOT SOH letter arguments ETB`.
import { Ascii } from "../../base/ascii";
import { larger, smaller } from "../../base/bounds";
import { reply } from "../../displays/bd202/encoder";
import { blinkByArgument } from "../effects/blink";
import { playLayers, saveLayer } from "../effects/layers";
import { moveToCell } from "../terminal/cursor";
import { setLight } from "../terminal/editing";
import { erase, type Terminal } from "../terminal/terminal";
import { selectNationalSet, selectWholePage } from "./characters";
import { reset } from "./common";
import type { Decoder } from "../decoder-state";
import { argumentAt, countUnknown, selectDevices } from "./flow";

function answer(decoder: Decoder, accepted: boolean): void {
  const replies = decoder.replies;
  replies.length = larger(replies.length, reply(replies.bytes, replies.length, accepted));
}

/** `EOT SOH letter`. */
const ARGUMENTS_AT = 3;

/** An argument as an index from 0. The till counts from the digit `1`. */
function indexAt(decoder: Decoder, argument: number): number {
  return argumentAt(decoder, ARGUMENTS_AT + argument) - Ascii.One;
}

export function acceptFrame(_terminal: Terminal, _value: number, decoder: Decoder): void {
  answer(decoder, true);
}

export function refuseFrame(terminal: Terminal, value: number, decoder: Decoder): void {
  countUnknown(terminal, value, decoder);
  answer(decoder, false);
}

export function positionFrame(terminal: Terminal, _value: number, decoder: Decoder): void {
  moveToCell(terminal, indexAt(decoder, 0));
  answer(decoder, true);
}

/** Leaves the cursor at the range's start, where tills that send no position expect it. */
export function clearFrame(terminal: Terminal, _value: number, decoder: Decoder): void {
  const from = indexAt(decoder, 0);
  const end = smaller(indexAt(decoder, 1) + 1, terminal.size);
  answer(decoder, from < end);
  if (from >= end) return;
  erase(terminal, from, end);
  moveToCell(terminal, from);
}

export function nationalSetFrame(terminal: Terminal, set: number, decoder: Decoder): void {
  selectNationalSet(terminal, set, decoder);
  answer(decoder, true);
}

export function pageFrame(terminal: Terminal, page: number, decoder: Decoder): void {
  selectWholePage(terminal, page, decoder);
  answer(decoder, true);
}

export function saveFrame(_terminal: Terminal, _value: number, decoder: Decoder): void {
  saveLayer(decoder, indexAt(decoder, 0));
  answer(decoder, true);
}

export function playFrame(_terminal: Terminal, _value: number, decoder: Decoder): void {
  playLayers(decoder, indexAt(decoder, 0) + 1);
  answer(decoder, true);
}

export function resetFrame(terminal: Terminal, value: number, decoder: Decoder): void {
  reset(terminal, value, decoder);
  answer(decoder, true);
}

export function lightFrame(terminal: Terminal, light: number, decoder: Decoder): void {
  setLight(terminal, light);
  answer(decoder, true);
}

export function blinkFrame(terminal: Terminal, _value: number, decoder: Decoder): void {
  blinkByArgument(terminal, ARGUMENTS_AT, decoder);
  answer(decoder, true);
}

export function deviceFrame(terminal: Terminal, devices: number, decoder: Decoder): void {
  selectDevices(terminal, devices, decoder);
  answer(decoder, true);
}
