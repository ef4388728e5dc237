// What the painters of pole displays share.
import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { larger } from "../../base/bounds";
import { byteAt, findInRange, put1, type Bytes } from "../../base/bytes/index";
import { FIRST_PLACE_BYTE } from "../../output/drawn-glyphs";
import { Knowledge } from "../../output/painter";
import { noteCleared, type TextPainter, type TextProtocol } from "../../output/text-painter";
import { CursorStyle } from "../../screen/screen";
import { putText } from "./encoding";
import { defineGlyph, useGlyphs } from "./pole-encoder";

/** @noSelf */
export interface PoleProtocol extends TextProtocol {
  /** Ends whatever another program left, and blanks the screen. It starts a frame. */
  reset(out: Bytes): number;
  /** Sets the modes that a painter relies on, with no change to the screen. */
  setModes(out: Bytes, at: number): number;
  showCursor(out: Bytes, at: number, shown: boolean): number;
  /** Takes a level from 1 to 4. */
  setBrightness(out: Bytes, at: number, level: number): number;
}

export function settlePole(painter: TextPainter): number {
  const protocol = painter.protocol as PoleProtocol;
  const out = painter.frame;
  const level = larger(quotient(painter.wantedLight + 1, 2), 1);
  const cursorShown = painter.wantedStyle === CursorStyle.Hidden ? 0 : 1;
  let at = 0;
  if (painter.knowledge === Knowledge.None) {
    at = protocol.reset(out);
    noteCleared(painter);
  }
  if (painter.knowledge !== Knowledge.Sure) at = protocol.setModes(out, at);
  if (painter.shownStyle !== cursorShown) at = protocol.showCursor(out, at, cursorShown === 1);
  if (painter.shownLight !== level) at = protocol.setBrightness(out, at, level);
  painter.shownStyle = cursorShown;
  painter.shownLight = level;
  painter.settling = false;
  return at;
}

/** The codes of `[\]^` and `{|}~`. On a unit that ignores the definitions, none can be taken for part of an amount. */
function codeOf(place: number): number {
  return place < 4 ? Ascii.LeftBracket + place : Ascii.LeftBrace + place - 4;
}

export function definePoleGlyph(
  painter: TextPainter,
  at: number,
  place: number,
  font: Bytes,
  from: number,
): number {
  return defineGlyph(painter.frame, at, codeOf(place), font, from);
}

/** The user glyphs are on only while they are written, so that their codes keep their usual characters too. */
export function writeWithGlyphs(painter: TextPainter, at: number, from: number, end: number): number {
  const out = painter.frame;
  let firstDrawn = findInRange(painter.target, from, end, 0, Ascii.US);
  while (firstDrawn < end) {
    at = useGlyphs(out, putText(out, at, painter.target, from, firstDrawn), true);
    for (from = firstDrawn; from < end && byteAt(painter.target, from) < Ascii.Space; from++)
      at = put1(out, at, codeOf(byteAt(painter.target, from) - FIRST_PLACE_BYTE));
    at = useGlyphs(out, at, false);
    firstDrawn = findInRange(painter.target, from, end, 0, Ascii.US);
  }
  return putText(out, at, painter.target, from, end);
}
