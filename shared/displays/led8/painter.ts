// Units take one of two commands for their lamps.
import type { Label } from "../../screen/lamps";
import type { DigitsPainter } from "../common/digits-painter";
import { selectLamp, setLamp } from "./encoder";

export function writeLampFlags(painter: DigitsPainter, at: number, label: Label): number {
  return setLamp(painter.frame, at, label);
}

export function writeLampNumber(painter: DigitsPainter, at: number, label: Label): number {
  return selectLamp(painter.frame, at, label);
}
