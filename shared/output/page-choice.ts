// Chooses the code page that has most of a screen's text. A screen gets one page, since on some
// displays a new page also changes the characters that are already shown.
import { byteAt, findInRange, setByte, sizeOf, type Bytes } from "../base/bytes/index";
import { Cell, FIRST_NON_ASCII_CELL, NON_ASCII_CELLS } from "../screen/screen";
import { Knowledge } from "./painter";
import { UNKNOWN, type GlyphSource, type GlyphSourcePlan, type TextPainter } from "./text-painter";

/** A page is its byte for each cell beyond ASCII, 0 where it has none, and then its number. */
const PAGE_BYTES = NON_ASCII_CELLS + 1;

/** @noSelf */
export interface PageChoicePlan extends GlyphSourcePlan {
  readonly pages: Bytes;
  /** For each cell beyond ASCII: how much is lost if the page lacks it. */
  readonly weights: Bytes;
  selectPage(out: Bytes, at: number, page: number): number;
  /** For the characters that the chosen page lacks. */
  readonly fallback: GlyphSourcePlan | undefined;
}

interface PageChoice extends GlyphSource {
  readonly pagePlan: PageChoicePlan;
  readonly fallbackSource: GlyphSource | undefined;
  /** Offsets in `pages`. Text that needs no page leaves both as they are. */
  wantedPage: number;
  shownPage: number;
  needsPage: boolean;
}

function nextNonAscii(painter: TextPainter, cells: Bytes, from: number): number {
  return findInRange(cells, from, painter.size, FIRST_NON_ASCII_CELL, 0xff);
}

function scoreOf(plan: PageChoicePlan, page: number, painter: TextPainter, cells: Bytes): number {
  let score = 0;
  for (
    let at = nextNonAscii(painter, cells, 0);
    at < painter.size;
    at = nextNonAscii(painter, cells, at + 1)
  ) {
    const index = byteAt(cells, at) - FIRST_NON_ASCII_CELL;
    if (byteAt(plan.pages, page + index) > 0) score += byteAt(plan.weights, index);
  }
  return score;
}

/** Of equals, the page in use stays. */
function choosePage(choice: PageChoice, painter: TextPainter, cells: Bytes): void {
  const plan = choice.pagePlan;
  let best = scoreOf(plan, choice.wantedPage, painter, cells);
  for (let page = 0; page < sizeOf(plan.pages); page += PAGE_BYTES) {
    const score = scoreOf(plan, page, painter, cells);
    if (score > best) {
      best = score;
      choice.wantedPage = page;
    }
  }
  choice.needsPage = best > 0;
}

function usePage(choice: PageChoice, painter: TextPainter, cells: Bytes): void {
  for (
    let at = nextNonAscii(painter, cells, 0);
    at < painter.size;
    at = nextNonAscii(painter, cells, at + 1)
  ) {
    const byte = byteAt(choice.pagePlan.pages, choice.wantedPage + byteAt(cells, at) - FIRST_NON_ASCII_CELL);
    if (byte > 0) setByte(painter.target, at, byte);
    // The same byte of another page is another character.
    if (byte > 0 && choice.wantedPage !== choice.shownPage) setByte(painter.shown, at, Cell.Unknown);
  }
}

function aim(choice: PageChoice, painter: TextPainter, cells: Bytes): void {
  if (painter.knowledge !== Knowledge.Sure) choice.shownPage = UNKNOWN;
  choice.needsPage = false;
  if (nextNonAscii(painter, cells, 0) < painter.size) choosePage(choice, painter, cells);
  if (choice.needsPage) usePage(choice, painter, cells);
  if (choice.fallbackSource !== undefined) choice.fallbackSource.aim(choice.fallbackSource, painter, cells);
}

function prepare(choice: PageChoice, painter: TextPainter, at: number): number {
  const plan = choice.pagePlan;
  if (choice.needsPage && choice.shownPage !== choice.wantedPage) {
    choice.shownPage = choice.wantedPage;
    return plan.selectPage(painter.frame, at, byteAt(plan.pages, choice.wantedPage + NON_ASCII_CELLS));
  }
  return choice.fallbackSource === undefined
    ? at
    : choice.fallbackSource.prepare(choice.fallbackSource, painter, at);
}

function resume(choice: PageChoice, painter: TextPainter): boolean {
  return choice.fallbackSource !== undefined && choice.fallbackSource.resume(choice.fallbackSource, painter);
}

export function createPageChoice(plan: PageChoicePlan, cells: number): PageChoice {
  return {
    aim,
    prepare,
    resume,
    pagePlan: plan,
    fallbackSource: plan.fallback === undefined ? undefined : plan.fallback.create(plan.fallback, cells),
    wantedPage: 0,
    shownPage: UNKNOWN,
    needsPage: false,
  };
}
