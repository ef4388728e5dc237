import { Ascii } from "../../base/ascii";
import { copyBytes, EncodeError, findInRange, put1, put3, reserve, type Bytes } from "../../base/bytes/index";
import { isSliceOf, lacksRange } from "./encoding";

function isNumber(text: Bytes, from: number, end: number, cells: number): boolean {
  const point = findInRange(text, from, end, Ascii.Point, Ascii.Slash);
  return (
    end > from &&
    end - from <= (point < end ? cells + 1 : cells) &&
    (point === end || lacksRange(text, point + 1, end, Ascii.Point, Ascii.Point)) &&
    lacksRange(text, from, end, 0, Ascii.Comma) &&
    lacksRange(text, from, end, Ascii.Slash, Ascii.Slash) &&
    lacksRange(text, from, end, Ascii.Nine + 1, 0xff)
  );
}

/** `ESC Q A`: as many digits and minus signs as there are `cells`, and at most one point. */
export function putNumber(
  out: Bytes,
  at: number,
  text: Bytes,
  from: number,
  end: number,
  cells: number,
): number {
  if (!isSliceOf(text, from, end) || !isNumber(text, from, end, cells)) return EncodeError.BadArgument;
  const start = put3(out, reserve(out, at, 4 + end - from), Ascii.ESC, Ascii.Q, Ascii.A);
  if (start < 0) return start;
  copyBytes(out, start, text, from, end - from);
  return put1(out, start + end - from, Ascii.CR);
}
