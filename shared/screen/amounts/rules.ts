// The installer's rules, which say outright what a row means.
import { quotient } from "../../base/arithmetic";
import { Ascii } from "../../base/ascii";
import { boundedProduct } from "../../base/bounds";
import { matchToken, sizeOf, tokenEnd, tokenKind, wordAt, type Bytes } from "../../base/bytes/index";
import { Label } from "../lamps";
import { Doubt, Rank, type Figure, type Reader, type RowRule } from "./reader";
import { cellAt, nextAfter } from "./row";

export const MOST_RULES = 16;
/** Each rule has two ranks, for numbers that look like money and for the rest. */
const RANKS_A_RULE = 2;

function matches(reader: Reader, pattern: Bytes, from: number, end: number): boolean {
  if (sizeOf(pattern) === 0) return true;
  // A grammar starts with the token that it gives for no input.
  if (from === end) return wordAt(pattern, 0) > 0;
  const match = matchToken(pattern, reader.cells, from, end);
  return tokenKind(match) > 0 && tokenEnd(match) === end;
}

/** A pattern may spell out an amount's currency and unit, or leave them to the `#`. */
function covers(reader: Reader, rule: RowRule, figure: Figure): boolean {
  const rowStart = reader.rowStart;
  const rowEnd = reader.rowEnd;
  return (
    (rule.row < 0 || boundedProduct(rule.row, reader.columns) === rowStart) &&
    figure.digitsFrom < rowStart + rule.endColumn &&
    figure.digitsEnd > rowStart + rule.fromColumn &&
    matches(reader, rule.whole, rowStart, rowEnd) &&
    (matches(reader, rule.before, rowStart, figure.from) ||
      matches(reader, rule.before, rowStart, figure.digitsFrom)) &&
    (matches(reader, rule.after, figure.end, rowEnd) || matches(reader, rule.after, figure.digitsEnd, rowEnd))
  );
}

/** "Tea-#" says that the dash before the digits is no minus, and "Tea*#" does not. */
function spellsOutDash(reader: Reader, rule: RowRule, figure: Figure): boolean {
  return (
    cellAt(reader, figure.from) === Ascii.Minus &&
    nextAfter(reader, figure.from + 1) === figure.digitsFrom &&
    figure.end === figure.digitsEnd &&
    !matches(reader, rule.before, reader.rowStart, figure.from)
  );
}

/** Which rule gave this rank, from 0. */
export function ruleOf(rank: Rank): number {
  return MOST_RULES - 1 - quotient(rank - Rank.Ruled, RANKS_A_RULE);
}

/** The first rule that covers a number decides, and it outranks every later rule. */
export function applyRules(reader: Reader, figure: Figure): void {
  const rules = reader.plan.rules;
  for (let i = 0; i < rules.length; i++) {
    const rule = rules[i];
    // Only a `#` makes an amount of a quantity, a rate or a date.
    const mayCover = rule.ignores || sizeOf(rule.before) > 0 || figure.rank >= Rank.Side;
    if (mayCover && covers(reader, rule, figure)) {
      const rank = Rank.Ruled + (MOST_RULES - 1 - i) * RANKS_A_RULE + (figure.mark > 0 ? 1 : 0);
      figure.rank = rule.ignores ? Rank.Ignored : rank;
      figure.label = rule.ignores ? Label.None : rule.label;
      if (figure.doubt === Doubt.Spaced && sizeOf(rule.before) > 0) figure.doubt = Doubt.None;
      if (figure.doubt === Doubt.Sign && spellsOutDash(reader, rule, figure)) {
        figure.doubt = Doubt.None;
        figure.from = figure.digitsFrom;
      }
      return;
    }
  }
}
