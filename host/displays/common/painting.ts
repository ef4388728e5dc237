// How a record plans its painter: it takes the usual plan for text or for amounts, and adds what is its own.
import type { Board } from "../../../boards/board";
import type { DisplayOutputPlan } from "../../../shared/output/display-output";
import { createTextPainter, type TextPlan } from "../../../shared/output/text-painter";
import type { InferencePlan } from "../../../shared/screen/amounts/inference";
import { createDigitsPainter, type DigitsPlan } from "../../../shared/displays/common/digits-painter";

export type PainterPlan<Plan = unknown> = Pick<DisplayOutputPlan<Plan>, "createPainter" | "painting">;

export interface Planner {
  readonly board: Board;
  text(): TextPlan;
  amounts(): InferencePlan;
}

export function textPainter<Plan extends TextPlan = TextPlan>(
  planner: Planner,
  own?: Partial<Plan> & Omit<Plan, keyof TextPlan>,
): PainterPlan<TextPlan> {
  return { createPainter: createTextPainter, painting: { ...planner.text(), ...own } };
}

export function digitsPainter<Plan extends DigitsPlan = DigitsPlan>(
  planner: Planner,
  own: Omit<Plan, keyof InferencePlan>,
): PainterPlan {
  return { createPainter: createDigitsPainter, painting: { ...planner.amounts(), ...own } };
}
