import type { Bytes } from "../../base/bytes/index";
import { Knowledge } from "../../output/painter";
import {
  noteCleared,
  UNKNOWN,
  type TextPainter,
  type TextPlan,
  type TextProtocol,
} from "../../output/text-painter";
import { CursorStyle } from "../../screen/screen";
import { addressOf } from "../common/lcd";
import {
  align,
  clear,
  CLEAR_US,
  defineGlyph,
  displayOn,
  moveHome,
  POWER_ON_US,
  realign,
  release,
  rest,
  setAddress,
  setModes,
  text,
  wake,
  WAKE_US,
  type Pins,
} from "./encoder";

export interface Hd44780Plan extends TextPlan {
  /** With the backlight on, and off. */
  readonly litPins: Pins;
  readonly darkPins: Pins;
}

const enum Prepared {
  Nothing,
  Released,
  Woken,
  Started,
}

function pinsOf(painter: TextPainter): Pins {
  const plan = painter.plan as Hd44780Plan;
  return painter.wantedLight > 0 ? plan.litPins : plan.darkPins;
}

function endStep(painter: TextPainter, end: number, pauseUs: number): number {
  painter.prepared++;
  painter.pauseUs = pauseUs;
  return end;
}

/** A refresh starts it up too, since it cannot tell a display that lost power, or half a byte. It does not clear. */
function startUp(painter: TextPainter, pins: Pins): number {
  const out = painter.frame;
  if (painter.prepared === Prepared.Nothing) return endStep(painter, release(out, 0, pins), POWER_ON_US);
  if (painter.prepared === Prepared.Released) return endStep(painter, wake(out, 0, pins), WAKE_US);
  const isFirst = painter.knowledge === Knowledge.None;
  const at = setModes(
    out,
    isFirst ? align(out, 0, pins) : realign(out, 0, pins),
    painter.size > painter.lineCells,
    pins,
  );
  if (isFirst) noteCleared(painter);
  painter.cursor = 0;
  return endStep(painter, isFirst ? clear(out, at, pins) : moveHome(out, at, pins), CLEAR_US);
}

function settle(painter: TextPainter): number {
  const pins = pinsOf(painter);
  if (painter.prepared < Prepared.Started) return startUp(painter, pins);
  const style = painter.wantedStyle;
  let at = 0;
  if (painter.shownStyle !== style)
    at = displayOn(painter.frame, 0, style !== CursorStyle.Hidden, style === CursorStyle.Blinking, pins);
  else if (painter.shownLight !== pins.backlight) at = rest(painter.frame, 0, pins);
  painter.shownStyle = style;
  painter.shownLight = pins.backlight;
  painter.settling = false;
  return at;
}

function move(painter: TextPainter, at: number, cell: number): number {
  return setAddress(painter.frame, at, addressOf(cell, painter.lineCells), pinsOf(painter));
}

function write(painter: TextPainter, at: number, from: number, end: number): number {
  return text(painter.frame, at, painter.target, from, end, pinsOf(painter));
}

export function defineHd44780Glyph(
  painter: TextPainter,
  at: number,
  place: number,
  font: Bytes,
  from: number,
): number {
  painter.cursor = UNKNOWN;
  return defineGlyph(painter.frame, at, place, font, from, pinsOf(painter));
}

/** A move takes six bytes on the bus, and a character four. A clear would make the liquid crystal blink. */
export const HD44780_PROTOCOL: TextProtocol = {
  move,
  write,
  moveCost: 2,
  homeCost: 2,
  settle,
  clear: undefined,
  close: undefined,
  clearCost: 0,
  rowClearCost: 0,
  clearHomes: false,
  rowClearHomes: false,
  keepsCursor: true,
  showsCursor: true,
};
