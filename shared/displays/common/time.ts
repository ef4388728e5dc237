// A time of day as the argument of a command.
import { Ascii } from "../../base/ascii";
import { put1, type Bytes } from "../../base/bytes/index";
import { putTwoDigits } from "../../screen/digits";
import { isArgument } from "./encoding";

export const TIME_BYTES = 5;

export function isTime(hour: number, minute: number): boolean {
  return isArgument(hour, 0, 23) && isArgument(minute, 0, 59);
}

/** Writes "hh:mm". The caller has reserved room for it. */
export function putTime(out: Bytes, at: number, hour: number, minute: number): number {
  if (at < 0) return at;
  return putTwoDigits(out, put1(out, putTwoDigits(out, at, hour), Ascii.Colon), minute);
}
