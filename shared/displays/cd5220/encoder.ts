// Partner's CD5220 and its kin. `ESC s` and `ESC #`, which write stored settings, have no encoder.
import { Ascii } from "../../base/ascii";
import { put2, put3, put4, reserve, type Bytes } from "../../base/bytes/index";
import { ScrollMode } from "../../screen/scroll-mode";
import { isArgument, isFlag, isLine, putLine, requiring } from "../common/encoding";

export { putText as text } from "../common/encoding";
export {
  clear,
  clearRow,
  initialize,
  moveDown,
  moveHome,
  moveLeft,
  moveRight,
  moveToRowStart,
} from "../common/escpos-encoder";
export * from "../common/pole-encoder";
export { ScrollMode };

export const COLUMNS = 20;
export const MARQUEE_BYTES = 39;
/** `ESC DC1` to `ESC DC3` choose the scroll modes in their order. */
const BEFORE_DC1 = 0x10;
const ASTERISK = 0x2a;
const SMALL_C = 0x63;
const SMALL_F = 0x66;

/** `ESC [ A`. */
export function moveUp(out: Bytes, at: number): number {
  return put3(out, at, Ascii.ESC, Ascii.LeftBracket, Ascii.A);
}

/** `ESC [ R`. */
export function moveToRowEnd(out: Bytes, at: number): number {
  return put3(out, at, Ascii.ESC, Ascii.LeftBracket, Ascii.R);
}

/** `ESC [ K`: to the lower right. */
export function moveToBottom(out: Bytes, at: number): number {
  return put3(out, at, Ascii.ESC, Ascii.LeftBracket, Ascii.K);
}

/** `ESC l`. */
export function moveTo(out: Bytes, at: number, column: number, row: number): number {
  const valid = isArgument(column, 1, COLUMNS) && isArgument(row, 1, 2);
  return put4(out, requiring(valid, at), Ascii.ESC, Ascii.SmallL, column, row);
}

/** `ESC DC1` to `ESC DC3`: what text does at the end of a row. */
export function setScrollMode(out: Bytes, at: number, mode: ScrollMode): number {
  const valid = isArgument(mode, ScrollMode.Overwrite, ScrollMode.Horizontal);
  return put2(out, requiring(valid, at), Ascii.ESC, BEFORE_DC1 + mode);
}

/** `ESC W`: turns the window for horizontal scrolling on or off. Both edges are included. */
export function setWindow(
  out: Bytes,
  at: number,
  on: boolean,
  left: number,
  right: number,
  row: number,
): number {
  const valid =
    isFlag(on) && isArgument(left, 1, COLUMNS) && isArgument(right, left, COLUMNS) && isArgument(row, 1, 2);
  return put4(
    out,
    put2(out, reserve(out, requiring(valid, at), 6), Ascii.ESC, Ascii.W),
    on ? 1 : 0,
    left,
    right,
    row,
  );
}

/** `ESC Q A` and `ESC Q B`. From then until `clear` or `clearRow`, it takes no other command. */
export function writeRow(
  out: Bytes,
  at: number,
  row: number,
  text: Bytes,
  from: number,
  end: number,
): number {
  const start = requiring(isArgument(row, 1, 2) && isLine(text, from, end, COLUMNS), at);
  return putLine(
    out,
    put3(out, reserve(out, start, 4 + end - from), Ascii.ESC, Ascii.Q, Ascii.At + row),
    text,
    from,
    end,
  );
}

/** `ESC Q D`: scrolls the text through the upper row until the next command. */
export function startMarquee(out: Bytes, at: number, text: Bytes, from: number, end: number): number {
  const start = requiring(isLine(text, from, end, MARQUEE_BYTES), at);
  return putLine(
    out,
    put3(out, reserve(out, start, 4 + end - from), Ascii.ESC, Ascii.Q, Ascii.D),
    text,
    from,
    end,
  );
}

/** `ESC *`: level 1 to 4. */
export function setBrightness(out: Bytes, at: number, level: number): number {
  return put3(out, requiring(isArgument(level, 1, 4), at), Ascii.ESC, ASTERISK, level);
}

/** `ESC _`. */
export function showCursor(out: Bytes, at: number, shown: boolean): number {
  return put3(out, requiring(isFlag(shown), at), Ascii.ESC, Ascii.Underscore, shown ? 1 : 0);
}

/** `ESC f`: by the code of a capital letter, such as A for the USA. */
export function selectNationalSet(out: Bytes, at: number, letter: number): number {
  return put3(out, requiring(isArgument(letter, Ascii.A, Ascii.Z), at), Ascii.ESC, SMALL_F, letter);
}

/** `ESC c`: by its maker's code for the page, which is usually a capital letter's. */
export function selectCodePage(out: Bytes, at: number, page: number): number {
  return put3(out, requiring(isArgument(page, 0, 0xff), at), Ascii.ESC, SMALL_C, page);
}
