// What was found, as one number that the board keeps in flash. It changes seldom, since flash wears out.
import { quotient } from "../base/arithmetic";
import { boundedProduct, larger, smaller } from "../base/bounds";
import type { Findings } from "./findings";
import { FORMATS, RATES, type LineSetting } from "./line-setting";

/** The number is the dialect's plus 1, and above that the line's code. New firmware starts with 0. */
const DIALECT_CODES = 32;
const LINE_CODES = 2048;
const MOST_PATIENCE = 1024;

export interface Keeper {
  kept: number;
  /** What was kept before. */
  former: number;
  /** How many rounds in a row have confirmed something else, and how many a return to `former` needs. */
  rounds: number;
  patience: number;
  readonly rates: readonly number[];
}

export function createKeeper(): Keeper {
  return { kept: 0, former: 0, rounds: 0, patience: 1, rates: RATES };
}

/** 0 for a rate that is not among those that are found. */
function codeOfLine(rates: readonly number[], line: LineSetting): number {
  for (let rate = 0; rate < rates.length; rate++)
    if (rates[rate] === line.baud)
      return 1 + 2 * (boundedProduct(rate, FORMATS) + line.format) + (line.isInverted ? 1 : 0);
  return 0;
}

/** Returns the dialect's number, and sets `line` if the number has one. */
export function restoreKept(keeper: Keeper, kept: number, line: LineSetting): number {
  keeper.kept = kept % (DIALECT_CODES * LINE_CODES);
  const code = quotient(keeper.kept, DIALECT_CODES) - 1;
  if (code >= 0 && code < 2 * FORMATS * keeper.rates.length) {
    line.isInverted = code % 2 === 1;
    line.format = quotient(code, 2) % FORMATS;
    line.baud = keeper.rates[quotient(code, 2 * FORMATS)];
  }
  return (keeper.kept % DIALECT_CODES) - 1;
}

/**
 * Call it for each round in which the findings have proved right. They replace others after `leastRounds`. A till
 * that goes back and forth between two dialects has to stay with one for twice as long each time.
 */
export function confirmFindings(keeper: Keeper, findings: Findings, leastRounds: number): void {
  const found = findings.dialect + 1 + boundedProduct(DIALECT_CODES, codeOfLine(keeper.rates, findings.line));
  const isReturn = found === keeper.former;
  keeper.rounds = found === keeper.kept ? 0 : keeper.rounds + 1;
  if (keeper.rounds < (keeper.kept === 0 ? 1 : larger(leastRounds, isReturn ? keeper.patience : 1))) return;
  if (isReturn) keeper.patience = 2 * smaller(keeper.patience, MOST_PATIENCE);
  keeper.former = keeper.kept;
  keeper.kept = found;
  keeper.rounds = 0;
}
