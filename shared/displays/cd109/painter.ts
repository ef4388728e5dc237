import { larger } from "../../base/bounds";
import { copyBytes, createBytes, findDifference, translateBytes, type Bytes } from "../../base/bytes/index";
import { Knowledge, type Painter } from "../../output/painter";
import { spellDigits } from "../../screen/figure";
import { AmountState, copyAmount, createKnownAmount, type KnownAmount } from "../../screen/known-amount";
import type { Screen } from "../../screen/screen";
import {
  createFinder,
  readRow,
  resetFinder,
  spellAmount,
  type Finder,
  type AmountPlan,
} from "../../screen/amount";
import {
  setBrightness,
  cancel,
  CELLS,
  Currency,
  Label,
  setCurrencyLamp,
  setLabelLamp,
  showCursor,
  showNumber,
  Thanks,
  setThanksLamp,
  type Readings,
} from "./encoder";

/** Every command that a paint can need. */
const FRAME_BYTES = 32;
/** The widest row, with a sign and a leading zero. */
const AMOUNT_BYTES = 42;
const UNKNOWN = -1;

export interface Cd109Plan extends AmountPlan {
  readonly readings: Readings;
}

export interface Cd109Painter extends Painter {
  readonly finder: Finder;
  readonly known: KnownAmount;
  readonly plan: Cd109Plan;
  rowStart: number;
  columns: number;
  size: number;
  digitsSent: boolean;
  readonly digits: Bytes;
  readonly shownDigits: Bytes;
  shownLength: number;
  shownLabel: number;
  shownCurrency: number;
  shownThanks: number;
  level: number;
  shownLevel: number;
}

function take(painter: Cd109Painter, screen: Screen): void {
  if (painter.knowledge !== Knowledge.Sure)
    painter.shownLength =
      painter.shownLabel =
      painter.shownCurrency =
      painter.shownThanks =
      painter.shownLevel =
        UNKNOWN;
  painter.columns = screen.columns;
  painter.size = screen.columns * screen.rows;
  painter.rowStart = 0;
  painter.digitsSent = false;
  painter.level = larger(screen.light - 1, 0);
  copyAmount(painter.known, screen.amount);
  translateBytes(painter.finder.cells, painter.plan.glyphs, screen.cells, 0, painter.size);
  resetFinder(painter.finder);
}

/** Returns the length of the digits, and leaves the lamps in `painter.known`. */
function spell(painter: Cd109Painter): number {
  const known = painter.known;
  if (known.state === AmountState.Known) return spellDigits(painter.digits, known, CELLS);
  known.label = Label.None;
  known.currency = Currency.None;
  if (known.state === AmountState.None) return 0;
  const found = painter.finder.found;
  known.label = found.label;
  if (found.end > 0) known.currency = found.currency;
  known.thanks = painter.finder.thanks ? Thanks.On : Thanks.Off;
  return spellAmount(painter.finder, painter.digits, CELLS);
}

/** CAN also leaves the clock mode that the display may be in. */
function paintDigits(painter: Cd109Painter): number {
  const length = spell(painter);
  painter.digitsSent = true;
  if (
    length === painter.shownLength &&
    findDifference(painter.digits, painter.shownDigits, 0, length) === length
  )
    return 0;
  painter.shownLength = length;
  if (length === 0) return cancel(painter.frame, 0);
  copyBytes(painter.shownDigits, 0, painter.digits, 0, length);
  return showNumber(
    painter.frame,
    painter.knowledge === Knowledge.None ? cancel(painter.frame, 0) : 0,
    painter.digits,
    0,
    length,
  );
}

function paintLamps(painter: Cd109Painter): number {
  const out = painter.frame;
  const readings = painter.plan.readings;
  const amount = painter.known;
  const currency = amount.currency;
  const thanks = amount.thanks;
  let at = amount.label === painter.shownLabel ? 0 : setLabelLamp(out, 0, amount.label, readings);
  if (currency !== painter.shownCurrency) at = setCurrencyLamp(out, at, currency, readings);
  if (thanks !== painter.shownThanks) at = setThanksLamp(out, at, thanks, readings);
  if (painter.level !== painter.shownLevel) at = setBrightness(out, at, painter.level, readings);
  if (painter.knowledge !== Knowledge.Sure) at = showCursor(out, at, false, readings);
  painter.shownLabel = amount.label;
  painter.shownCurrency = currency;
  painter.shownThanks = thanks;
  painter.shownLevel = painter.level;
  painter.knowledge = Knowledge.Sure;
  painter.done = true;
  return at;
}

function nextFrame(painter: Cd109Painter): number {
  if (painter.digitsSent) return paintLamps(painter);
  if (painter.known.state !== AmountState.InText) return paintDigits(painter);
  readRow(painter.finder, painter.rowStart, painter.rowStart + painter.columns);
  painter.rowStart += painter.columns;
  return painter.rowStart < painter.size ? 0 : paintDigits(painter);
}

export function createCd109Painter(plan: Cd109Plan): Cd109Painter {
  return {
    finder: createFinder(plan.amounts, createBytes(plan.sourceCells)),
    known: createKnownAmount(),
    frame: createBytes(FRAME_BYTES),
    done: true,
    replyAt: 0,
    pauseUs: 0,
    knowledge: Knowledge.None,
    take,
    nextFrame,
    plan,
    rowStart: 0,
    columns: 0,
    size: 0,
    digitsSent: false,
    digits: createBytes(AMOUNT_BYTES),
    shownDigits: createBytes(CELLS + 1),
    shownLength: UNKNOWN,
    shownLabel: UNKNOWN,
    shownCurrency: UNKNOWN,
    shownThanks: UNKNOWN,
    level: 0,
    shownLevel: UNKNOWN,
  };
}
