import { Knowledge } from "../../output/painter";
import type { DigitsPainter, DigitsPlan } from "../common/digits-painter";
import {
  setBrightness,
  setCurrencyLamp,
  setLabelLamp,
  setThanksLamp,
  showCursor,
  type Readings,
} from "./encoder";
import type { Label } from "../../screen/lamps";

export interface Cd109Plan extends DigitsPlan {
  readonly readings: Readings;
}

export function writeCd109Label(painter: DigitsPainter, at: number, label: Label): number {
  return setLabelLamp(painter.frame, at, label, (painter.plan as Cd109Plan).readings);
}

export function writeCd109Others(painter: DigitsPainter, at: number): number {
  const out = painter.frame;
  const readings = (painter.plan as Cd109Plan).readings;
  const amount = painter.inference.amount;
  const currency = amount.currency;
  const thanks = amount.thanks;
  if (currency !== painter.shownCurrency) at = setCurrencyLamp(out, at, currency, readings);
  if (thanks !== painter.shownThanks) at = setThanksLamp(out, at, thanks, readings);
  if (painter.level !== painter.shownLevel) at = setBrightness(out, at, painter.level, readings);
  if (painter.knowledge !== Knowledge.Sure) at = showCursor(out, at, false, readings);
  painter.shownCurrency = currency;
  painter.shownThanks = thanks;
  painter.shownLevel = painter.level;
  return at;
}
