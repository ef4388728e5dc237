// All that the reader of amounts is told in advance.
import { Ascii } from "../../../shared/base/ascii";
import { Rank, type ReaderPlan } from "../../../shared/screen/amounts/reader";
import { amountsGrammar } from "./grammar";
import { phraseTable } from "./phrases";
import type { Spelling } from "./vocabulary";

/** More than any row has. */
const A_WHOLE_ROW = 1000;

/** A plan with no rules, for a decimal point, that reads a row in one slice. */
export function readerPlan(spelling: Spelling): ReaderPlan {
  return {
    glyphs: spelling.glyphs,
    grammar: amountsGrammar(),
    vocabulary: spelling.vocabulary(),
    phrases: phraseTable(),
    decimalMark: Ascii.Point,
    sliceTokens: A_WHOLE_ROW,
    rules: [],
    applyRules: undefined,
    leastRank: Rank.Round,
    assumesProducts: false,
  };
}
