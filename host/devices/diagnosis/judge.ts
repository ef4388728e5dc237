// Runs the firmware's own reader of amounts on this computer, to learn what a display of digits makes of a screen.
import { isWithheld } from "../../../shared/screen/amounts/choice";
import {
  beginInference,
  createInference,
  infer,
  type Inference,
  type InferencePlan,
} from "../../../shared/screen/amounts/inference";
import type { Doubt, Figure } from "../../../shared/screen/amounts/reader";
import { spellDigits } from "../../../shared/screen/figure";
import { AmountState, type KnownAmount } from "../../../shared/screen/known-amount";
import { createScreen, MOST_CELLS, type Screen } from "../../../shared/screen/screen";
import type { Configuration } from "../../config/configuration";
import { reasonOf } from "../../text/amounts/explain";
import type { Repertoire } from "../../text/characters/repertoire";
import { planReader } from "../../toolchain/plan/amounts";
import { repertoireOf } from "../../toolchain/plan/core";

/** By `Label`. */
export const LABELS = ["none", "price", "total", "paid", "change"] as const;

export interface Judgement {
  /** `none` is a screen that has nothing like an amount. */
  outcome: "shown" | "withheld" | "none";
  amount: KnownAmount;
  /** The number that came nearest to being the amount. */
  figure: Figure;
  why: string;
}

/** Empty if there is no amount, and dashes if it needs more than `places`. */
export function digitsOf(amount: KnownAmount, places = MOST_CELLS): string {
  const out = new Uint8Array(places + 1);
  const length = amount.state === AmountState.Known ? spellDigits(out, amount, places) : 0;
  return String.fromCharCode(...out.subarray(0, length));
}

/** As in "12.50 with the total lamp". */
export function describeAmount(amount: KnownAmount): string {
  if (amount.state !== AmountState.Known) return "nothing";
  const lamp = LABELS[amount.label];
  return `${digitsOf(amount)} with ${lamp === "none" ? "no" : `the ${lamp}`} lamp`;
}

export function rowsOf(cells: Uint8Array, columns: number, repertoire: Repertoire): string[] {
  const characters = Array.from(cells, (cell) => repertoire.characterOf(cell));
  return Array.from({ length: cells.length / columns }, () => characters.splice(0, columns).join(""));
}

export class Judge {
  private readonly plan: InferencePlan;
  private inference: Inference;

  constructor(
    configuration: Configuration,
    private readonly repertoire = repertoireOf(configuration),
  ) {
    this.plan = { reader: planReader(configuration, repertoire), sourceCells: MOST_CELLS };
    this.inference = createInference(this.plan);
  }

  /** Judges a screen by itself, as if none had come before it. All rows have the same length. */
  judgeRows(rows: readonly string[]): Judgement {
    const screen = createScreen([...rows[0]].length, rows.length);
    screen.cells.set([...rows.join("")].map((character) => this.repertoire.cellOf(character)));
    this.inference = createInference(this.plan);
    return this.judge(screen);
  }

  /** The words for a doubt that a board had about these rows, perhaps because of how they arrived. */
  explainDoubt(rows: readonly string[], doubt: Doubt): string {
    this.judgeRows(rows);
    const { reader } = this.inference;
    return reasonOf({ ...reader, found: { ...reader.found, doubt } }, [...rows.join("")]);
  }

  /** Judges the screen that follows the last. */
  judge(screen: Screen): Judgement {
    const { reader, amount } = this.inference;
    beginInference(this.inference, screen);
    while (!infer(this.inference));
    const characters = Array.from(screen.cells, (cell) => this.repertoire.characterOf(cell));
    return {
      outcome: amount.state === AmountState.Known ? "shown" : isWithheld(reader) ? "withheld" : "none",
      amount: { ...amount },
      figure: { ...reader.found },
      why: reasonOf(reader, characters),
    };
  }
}
