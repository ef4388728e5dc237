import { quotient } from "../base/arithmetic";
import { Ascii } from "../base/ascii";
import { put2, type Bytes } from "../base/bytes/index";

export function putTwoDigits(out: Bytes, at: number, value: number): number {
  return put2(out, at, Ascii.Zero + quotient(value, 10), Ascii.Zero + (value % 10));
}
