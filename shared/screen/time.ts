import { quotient } from "../base/arithmetic";
import { Ascii } from "../base/ascii";
import { put1, type Bytes } from "../base/bytes/index";
import { putTwoDigits } from "./digits";

export const TIME_CELLS = 8;
export const SECONDS_A_DAY = 86_400;

/** As hh:mm:ss. */
export function drawTime(cells: Bytes, at: number, seconds: number): void {
  at = put1(cells, putTwoDigits(cells, at, quotient(seconds, 3600)), Ascii.Colon);
  at = put1(cells, putTwoDigits(cells, at, quotient(seconds, 60) % 60), Ascii.Colon);
  putTwoDigits(cells, at, seconds % 60);
}
