import { larger } from "../../base/bounds";
import { copyBytes, createBytes, findDifference, type Bytes } from "../../base/bytes/index";
import { Knowledge, type Painter } from "../../output/painter";
import {
  beginInference,
  createInference,
  infer,
  type Inference,
  type InferencePlan,
} from "../../screen/amounts/inference";
import { spellDigits } from "../../screen/figure";
import { AmountState } from "../../screen/known-amount";
import { Label } from "../../screen/lamps";
import type { Screen } from "../../screen/screen";
import {
  setBrightness,
  cancel,
  CELLS,
  setCurrencyLamp,
  setLabelLamp,
  showCursor,
  showNumber,
  setThanksLamp,
  type Readings,
} from "./encoder";

/** Every command that a paint can need. */
const FRAME_BYTES = 32;
const UNKNOWN = -1;

export interface Cd109Plan extends InferencePlan {
  readonly readings: Readings;
}

export interface Cd109Painter extends Painter {
  readonly inference: Inference;
  readonly plan: Cd109Plan;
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
  painter.digitsSent = false;
  painter.level = larger(screen.light - 1, 0);
  beginInference(painter.inference, screen);
}

/** New digits must not stand beside the last amount's lamp, not even until the next command. */
function dropOldLabel(painter: Cd109Painter): number {
  if (painter.shownLabel <= Label.None || painter.shownLabel === painter.inference.amount.label) return 0;
  painter.shownLabel = Label.None;
  return setLabelLamp(painter.frame, 0, Label.None, painter.plan.readings);
}

/** CAN also leaves the clock mode that the display may be in. */
function paintDigits(painter: Cd109Painter): number {
  const amount = painter.inference.amount;
  const length = amount.state === AmountState.Known ? spellDigits(painter.digits, amount, CELLS) : 0;
  painter.digitsSent = true;
  if (
    length === painter.shownLength &&
    findDifference(painter.digits, painter.shownDigits, 0, length) === length
  )
    return 0;
  painter.shownLength = length;
  if (length === 0) return cancel(painter.frame, 0);
  copyBytes(painter.shownDigits, 0, painter.digits, 0, length);
  const at = painter.knowledge === Knowledge.None ? cancel(painter.frame, 0) : dropOldLabel(painter);
  return showNumber(painter.frame, at, painter.digits, 0, length);
}

function paintLamps(painter: Cd109Painter): number {
  const out = painter.frame;
  const readings = painter.plan.readings;
  const amount = painter.inference.amount;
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
  return infer(painter.inference) ? paintDigits(painter) : 0;
}

export function createCd109Painter(plan: Cd109Plan): Cd109Painter {
  return {
    inference: createInference(plan),
    frame: createBytes(FRAME_BYTES),
    done: true,
    replyAt: 0,
    pauseUs: 0,
    knowledge: Knowledge.None,
    take,
    nextFrame,
    plan,
    digitsSent: false,
    digits: createBytes(CELLS + 1),
    shownDigits: createBytes(CELLS + 1),
    shownLength: UNKNOWN,
    shownLabel: UNKNOWN,
    shownCurrency: UNKNOWN,
    shownThanks: UNKNOWN,
    level: 0,
    shownLevel: UNKNOWN,
  };
}
