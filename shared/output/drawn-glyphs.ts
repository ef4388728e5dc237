// Draws characters that a display lacks into its few places for user-defined ones.
import { byteAt, createBytes, fillBytes, findInRange, setByte, type Bytes } from "../base/bytes/index";
import { FIRST_NON_ASCII_CELL } from "../screen/screen";
import { Knowledge } from "./painter";
import type { GlyphSource, GlyphSourcePlan, TextPainter } from "./text-painter";

export const PLACES = 8;
/** What stands for the first place in a painter's target. An HD44780 takes these bytes as they are. */
export const FIRST_PLACE_BYTE = 0x08;
const NO_GLYPH = 0;

export interface DrawingPlan extends GlyphSourcePlan {
  /** For each cell beyond ASCII: the number of its glyph in `font`, from 1, or 0. */
  readonly glyphNumbers: Bytes;
  /** The glyphs up to this number are currency signs. */
  readonly currencySigns: number;
  /** The dots of each glyph, in the display's own form. */
  readonly font: Bytes;
  readonly glyphBytes: number;
}

interface Drawing extends GlyphSource {
  readonly drawingPlan: DrawingPlan;
  /** The glyphs that the target gets, as many as there are places. */
  readonly chosen: Bytes;
  /** For each cell of the target: its glyph, if that is chosen. */
  readonly cellGlyphs: Bytes;
  /** For each place: its glyph, whether that has yet to be sent, and whether the target shows it. */
  readonly holders: Bytes;
  readonly unsent: Bytes;
  readonly visible: Bytes;
  /** A chosen glyph waits for a place that the screen still shows. */
  waiting: boolean;
}

/** Returns `PLACES` if the list lacks the glyph. */
function indexOf(list: Bytes, glyph: number): number {
  return findInRange(list, 0, PLACES, glyph, glyph);
}

/** Chooses glyphs up to the number `last` in reading order, while there is room. */
function choose(drawing: Drawing, painter: TextPainter, cells: Bytes, last: number): void {
  let at = findInRange(cells, 0, painter.size, FIRST_NON_ASCII_CELL, 0xff);
  while (at < painter.size) {
    const glyph = byteAt(drawing.drawingPlan.glyphNumbers, byteAt(cells, at) - FIRST_NON_ASCII_CELL);
    const hasStandIn = byteAt(painter.target, at) < FIRST_NON_ASCII_CELL;
    if (glyph !== NO_GLYPH && glyph <= last && hasStandIn) {
      let index = indexOf(drawing.chosen, glyph);
      if (index === PLACES) index = indexOf(drawing.chosen, NO_GLYPH);
      if (index < PLACES) {
        setByte(drawing.chosen, index, glyph);
        setByte(drawing.cellGlyphs, at, glyph);
      }
    }
    at = findInRange(cells, at + 1, painter.size, FIRST_NON_ASCII_CELL, 0xff);
  }
}

/** A place that is on the screen is never free: its cells would change with it. Returns `PLACES` for none. */
function findFreePlace(drawing: Drawing): number {
  const empty = indexOf(drawing.holders, NO_GLYPH);
  if (empty < PLACES) return empty;
  for (let place = 0; place < PLACES; place++) {
    const isChosen = indexOf(drawing.chosen, byteAt(drawing.holders, place)) < PLACES;
    if (!isChosen && byteAt(drawing.visible, place) === 0) return place;
  }
  return PLACES;
}

function assignPlaces(drawing: Drawing): void {
  const count = indexOf(drawing.chosen, NO_GLYPH);
  drawing.waiting = false;
  for (let index = 0; index < count; index++) {
    const glyph = byteAt(drawing.chosen, index);
    if (indexOf(drawing.holders, glyph) === PLACES) {
      const place = findFreePlace(drawing);
      if (place === PLACES) drawing.waiting = true;
      else {
        setByte(drawing.holders, place, glyph);
        setByte(drawing.unsent, place, 1);
      }
    }
  }
}

function showPlaces(drawing: Drawing, painter: TextPainter): void {
  fillBytes(drawing.visible, 0, PLACES, 0);
  let at = findInRange(drawing.cellGlyphs, 0, painter.size, 1, 0xff);
  while (at < painter.size) {
    const place = indexOf(drawing.holders, byteAt(drawing.cellGlyphs, at));
    if (place < PLACES) {
      setByte(painter.target, at, FIRST_PLACE_BYTE + place);
      setByte(drawing.visible, place, 1);
    }
    at = findInRange(drawing.cellGlyphs, at + 1, painter.size, 1, 0xff);
  }
}

/** With no knowledge every place is free, since the protocol's set-up then blanks the screen. */
function aim(drawing: Drawing, painter: TextPainter, cells: Bytes): void {
  if (painter.knowledge === Knowledge.None) fillBytes(drawing.holders, 0, PLACES, NO_GLYPH);
  if (painter.knowledge !== Knowledge.Sure) fillBytes(drawing.unsent, 0, PLACES, 1);
  fillBytes(drawing.chosen, 0, PLACES, NO_GLYPH);
  fillBytes(drawing.cellGlyphs, 0, painter.size, NO_GLYPH);
  choose(drawing, painter, cells, drawing.drawingPlan.currencySigns);
  choose(drawing, painter, cells, 0xff);
  assignPlaces(drawing);
  showPlaces(drawing, painter);
}

function prepare(drawing: Drawing, painter: TextPainter, at: number): number {
  const plan = drawing.drawingPlan;
  for (let place = indexOf(drawing.visible, 1); place < PLACES; place++)
    if (byteAt(drawing.visible, place) === 1 && byteAt(drawing.unsent, place) === 1) {
      setByte(drawing.unsent, place, 0);
      return painter.plan.defineGlyph!(
        painter,
        at,
        place,
        plan.font,
        (byteAt(drawing.holders, place) - 1) * plan.glyphBytes,
      );
    }
  return at;
}

/** The paint has taken the old glyphs off the screen, so those that waited now get their places. */
function resume(drawing: Drawing, painter: TextPainter): boolean {
  if (!drawing.waiting) return false;
  assignPlaces(drawing);
  showPlaces(drawing, painter);
  return true;
}

export function createDrawing(plan: DrawingPlan, cells: number): Drawing {
  return {
    aim,
    prepare,
    resume,
    drawingPlan: plan,
    chosen: createBytes(PLACES),
    cellGlyphs: createBytes(cells),
    holders: createBytes(PLACES),
    unsent: createBytes(PLACES),
    visible: createBytes(PLACES),
    waiting: false,
  };
}
