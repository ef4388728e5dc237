// Looks at the cells and the tokens of the row that is being read.
import { Ascii, isDigit } from "../../base/ascii";
import { byteAt, findInRange, tokenKind } from "../../base/bytes/index";
import type { Reader } from "./reader";
import { isLetter, matchTerm, type Term } from "./tokens";

/** Beyond the row there are only spaces. */
export function cellAt(reader: Reader, at: number): number {
  return at >= reader.rowStart && at < reader.rowEnd ? byteAt(reader.cells, at) : Ascii.Space;
}

/** Where the next token starts, or the row ends. */
export function nextAfter(reader: Reader, at: number): number {
  while (at < reader.rowEnd && byteAt(reader.cells, at) === Ascii.Space) at++;
  return at;
}

export function hasDigitAt(reader: Reader, at: number): boolean {
  return isDigit(cellAt(reader, at));
}

export function hasDigitFrom(reader: Reader, at: number): boolean {
  return findInRange(reader.cells, at, reader.rowEnd, Ascii.Zero, Ascii.Nine) < reader.rowEnd;
}

/** The token at `at`, which is `Nothing` at the end of the row. */
export function tokenAt(reader: Reader, at: number): number {
  if (at >= reader.rowEnd) return at;
  if (at !== reader.lastAt) reader.lastToken = matchTerm(reader.plan, reader.cells, at, reader.rowEnd);
  reader.lastAt = at;
  return reader.lastToken;
}

export function termAt(reader: Reader, at: number): Term {
  return tokenKind(tokenAt(reader, at));
}

/** Whether the row's start, a gap or leaders such as "...." come just before `at`, or before a mark there. */
export function startsColumn(reader: Reader, at: number): boolean {
  const last = cellAt(reader, at - 1);
  const before = cellAt(reader, at - 2);
  const isRepeated = before === last || before === cellAt(reader, at - 3);
  return isRepeated && !isDigit(before) && before < Ascii.A && !isLetter(last);
}
