// Paints any display of digits and lamps: first the number, in one frame, and then its lamps.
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
import type { Screen } from "../../screen/screen";
import { putNumber } from "./digits-encoder";
import { clearRow } from "./escpos-encoder";
import { Label } from "../../screen/lamps";

/** Every command that a paint can need. */
const FRAME_BYTES = 32;
const UNKNOWN = -1;

/** @noSelf */
export interface DigitsPlan extends InferencePlan {
  /** A point takes none of them. */
  readonly digitCells: number;
  /** Appends the command that lights one label, or none. */
  writeLabel(painter: DigitsPainter, at: number, label: Label): number;
  /** Appends what differs in any other lamps and modes, and notes it as shown. */
  readonly writeOthers: ((painter: DigitsPainter, at: number) => number) | undefined;
}

export interface DigitsPainter extends Painter {
  readonly inference: Inference;
  readonly plan: DigitsPlan;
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

function take(painter: DigitsPainter, screen: Screen): void {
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

function paintLabel(painter: DigitsPainter, label: Label): number {
  if (label === painter.shownLabel) return 0;
  painter.shownLabel = label;
  return painter.plan.writeLabel(painter, 0, label);
}

/** New digits must not stand beside the last amount's lamp, not even until the next command. */
function dropOldLabel(painter: DigitsPainter): number {
  if (painter.shownLabel === UNKNOWN || painter.shownLabel === painter.inference.amount.label) return 0;
  return paintLabel(painter, Label.None);
}

/** CAN also leaves the clock mode that a display may be in. */
function paintDigits(painter: DigitsPainter): number {
  const amount = painter.inference.amount;
  const length =
    amount.state === AmountState.Known ? spellDigits(painter.digits, amount, painter.plan.digitCells) : 0;
  painter.digitsSent = true;
  if (
    length === painter.shownLength &&
    findDifference(painter.digits, painter.shownDigits, 0, length) === length
  )
    return 0;
  painter.shownLength = length;
  if (length === 0) return clearRow(painter.frame, 0);
  copyBytes(painter.shownDigits, 0, painter.digits, 0, length);
  const at = painter.knowledge === Knowledge.None ? clearRow(painter.frame, 0) : dropOldLabel(painter);
  return putNumber(painter.frame, at, painter.digits, 0, length, painter.plan.digitCells);
}

function nextFrame(painter: DigitsPainter): number {
  if (!painter.digitsSent) return infer(painter.inference) ? paintDigits(painter) : 0;
  let length = paintLabel(painter, painter.inference.amount.label);
  if (painter.plan.writeOthers !== undefined) length = painter.plan.writeOthers(painter, length);
  painter.knowledge = Knowledge.Sure;
  painter.done = true;
  return length;
}

export function createDigitsPainter(plan: DigitsPlan): DigitsPainter {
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
    digits: createBytes(plan.digitCells + 1),
    shownDigits: createBytes(plan.digitCells + 1),
    shownLength: UNKNOWN,
    shownLabel: UNKNOWN,
    shownCurrency: UNKNOWN,
    shownThanks: UNKNOWN,
    level: 0,
    shownLevel: UNKNOWN,
  };
}
