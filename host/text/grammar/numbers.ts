import { Piece } from "../../../shared/screen/numbers";
import { compileGrammar } from "./compile";

const DIGITS = "30-39+";
// A sign may have a currency between it and its digits.
const SIGN = "([2B 2D] ([21-2A 41-FF]{0,3} 2E? | 20 [24 41-FF] | 20 41-5A{3}) 20? | 28 24? | [24 2E])";
/** The French 12€50, whatever stands for the euro. */
const CENTS = "[45 7F-FF] 30-39{2}";
const DIGIT_GROUPS = `${DIGITS} ([27 2C 2E 2F 3A] ${DIGITS} | 20 30-39{3} 30-39*)*`;
const SUFFIX = "([2C 2E]? 2D | [25 29] | 20 2D | 20? [24 41-FF]{1,3} 2D)";

/** Splits text into words and numbers. It errs towards keeping too much together. */
export function numbersGrammar(): Uint8Array {
  return compileGrammar([
    { pattern: `${SIGN}? ${DIGIT_GROUPS} ([2C 2E] ${DIGITS} | ${CENTS}) ${SUFFIX}?`, kind: Piece.Decimal },
    { pattern: `${SIGN}? ${DIGIT_GROUPS} ${SUFFIX}?`, kind: Piece.WholeNumber },
    { pattern: "[00-23 25-27 29-2A 2C 2F 3A-FF]+ | 2E 2E+ | 2D 2D+ | ..", kind: Piece.Words },
  ]);
}
