// Each command is the attention code `!#`, a digit, its text and a `CR`.
import { Ascii } from "../../base/ascii";
import { put1, put3, reserve, type Bytes } from "../../base/bytes/index";
import { isArgument, isLine, putLine, requiring } from "../common/encoding";
import { isTime, putTime, TIME_BYTES } from "../common/time";

export const COLUMNS = 20;
/** Makers allow from 20 to 60. */
export const MARQUEE_BYTES = 40;
const EXCLAMATION_MARK = 0x21;

/** Rows 1 and 2 go by their own numbers. */
const enum Key {
  Marquee = 4,
  Clock = 5,
  MarqueeOnce = 6,
  Attention = 8,
  BothRows = 9,
}

/** Writes the start of a command, if its text and its end will fit after it. */
function begin(out: Bytes, at: number, key: number, textBytes: number): number {
  return put3(out, reserve(out, at, 4 + textBytes), EXCLAMATION_MARK, Ascii.Hash, Ascii.Zero + key);
}

function command(
  out: Bytes,
  at: number,
  key: number,
  longest: number,
  text: Bytes,
  from: number,
  end: number,
): number {
  return putLine(
    out,
    begin(out, requiring(isLine(text, from, end, longest), at), key, end - from),
    text,
    from,
    end,
  );
}

/** `!#1` and `!#2`. */
export function writeRow(
  out: Bytes,
  at: number,
  row: number,
  text: Bytes,
  from: number,
  end: number,
): number {
  return command(out, requiring(isArgument(row, 1, 2), at), row, COLUMNS, text, from, end);
}

/** `!#9`: the text runs on from the upper row into the lower. */
export function writeScreen(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  return command(out, at, Key.BothRows, 2 * COLUMNS, text, from, end);
}

/** `!#4`: scrolls the text through the upper row until the next command. */
export function startMarquee(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  return command(out, at, Key.Marquee, MARQUEE_BYTES, text, from, end);
}

/** `!#6`: the same, once. */
export function scrollOnce(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  return command(out, at, Key.MarqueeOnce, MARQUEE_BYTES, text, from, end);
}

/** `!#5`: sets the clock, and shows it. */
export function setTime(out: Bytes, at: number, hour: number, minute: number): number {
  const start = begin(out, requiring(isTime(hour, minute), at), Key.Clock, TIME_BYTES);
  return put1(out, putTime(out, start, hour, minute), Ascii.CR);
}

/** `!#8`: two other characters for `!#`. The display then ignores these encoders until it is switched off. */
export function setAttentionCode(out: Bytes, at: number, first: number, second: number): number {
  const valid = isArgument(first, Ascii.Space, 0xff) && isArgument(second, Ascii.Space, 0xff);
  return put3(out, begin(out, requiring(valid, at), Key.Attention, 2), first, second, Ascii.CR);
}
