// What can be told about an expression without running it.
import { types as t } from "@babel/core";
import { nodesOf } from "../bundling/babel";
import type { Flow } from "./flow";
import type { StackFrame } from "./frame";
import { primitiveOf } from "./lower";
import { COMPARISONS, OPERATIONS_WITH_CONSTANT } from "./operations";
import { hasNumbers, hasOther, NOTHING, onlyValueOf, partThatIs } from "./possible";
import { fieldNameOf } from "./program";

function operationOf(node: t.Node): [operation: string, operands: t.Node[]] {
  if (t.isBinaryExpression(node)) return [node.operator, [node.left, node.right]];
  if (t.isMemberExpression(node, { computed: true })) return ["[]", [node.object, node.property]];
  return t.isCallExpression(node) ? [primitiveOf(node) ?? "", node.arguments] : ["", []];
}

function assignedIn(node: t.Node): t.Node[] {
  return nodesOf(node).flatMap((child) => (t.isAssignmentExpression(child) ? [child.left] : []));
}

export class Analysis {
  constructor(
    protected readonly flow: Flow,
    protected readonly frame: StackFrame,
  ) {}

  /** The one value that it has in every run, if it has no effect either. An object's address is not known yet. */
  known(node: t.Node): { value: unknown } | undefined {
    if (t.isNumericLiteral(node)) return { value: node.value };
    const only = onlyValueOf(this.flow.valueOf(node));
    return only && typeof only.value !== "object" && !this.flow.effects.mustRun(node) ? only : undefined;
  }

  /** The expression's value, if that is known at build time and is a number. */
  constant(node: t.Node): number | undefined {
    const known = this.known(node);
    return known && typeof known.value !== "function" ? Number(known.value ?? 0) : undefined;
  }

  /** How a test comes out, if it can do so in one way only. It may still have effects. */
  outcome(test: t.Node): boolean | undefined {
    const [canPass, canFail] = [true, false].map(
      (truth) => partThatIs(truth, this.flow.valueOf(test)) !== NOTHING,
    );
    return canPass && canFail ? undefined : canPass;
  }

  /** Whether it can only be `true` or `false`. */
  isTruth(node: t.Node): boolean {
    const value = this.flow.valueOf(node);
    return !hasNumbers(value) && !hasOther(value, (other) => typeof other !== "boolean");
  }

  /** Whether its value is cheapest to get by branching: no part of it leaves a value that could be passed on. */
  isTest(node: t.Node): boolean {
    if (t.isLogicalExpression(node)) return this.isTruth(node.left) && this.isTest(node.right);
    return (
      t.isUnaryExpression(node, { operator: "!" }) ||
      (t.isBinaryExpression(node) && node.operator in COMPARISONS)
    );
  }

  /** Whether it can be worked out in one register, touching no other. */
  isSimple(node: t.Node): boolean {
    return (
      this.known(node) !== undefined ||
      t.isIdentifier(node) ||
      (t.isMemberExpression(node) && !node.computed && this.isSimple(node.object)) ||
      this.isOneStep(...operationOf(node))
    );
  }

  /** Whether the operation is a step from a simple value, with its other operand at hand. */
  isOneStep(operation: string, [left, right]: t.Node[]): boolean {
    if (operation === "sizeOf") return this.isSimple(left);
    if (!["+", "-", "byteAt", "[]"].includes(operation) || !this.isSimple(left)) return false;
    const constant = this.constant(right);
    if (constant !== undefined)
      return OPERATIONS_WITH_CONSTANT[operation]!("r0", "r0", constant, true) !== undefined;
    return operation !== "[]" && t.isIdentifier(right) && this.frame.registerOf(right.name) !== undefined;
  }

  /** Whether it makes no difference which of the two is worked out first. */
  commute(a: t.Node, b: t.Node): boolean {
    if (![a, b].some((node) => this.flow.effects.changesAnything(node))) return true;
    return this.isSteady(a, b) || this.isSteady(b, a);
  }

  /** Whether `node` has no effect, and the same value after `other` as before. */
  private isSteady(node: t.Node, other: t.Node): boolean {
    if (t.isIdentifier(node))
      return !assignedIn(other).some((left) => t.isIdentifier(left, { name: node.name }));
    if (this.known(node)) return true;
    if (t.isBinaryExpression(node))
      return this.isSteady(node.left, other) && this.isSteady(node.right, other);
    const field = fieldNameOf(node);
    return (
      field !== undefined &&
      !this.flow.assignedFields.has(field) &&
      this.isSteady((node as t.MemberExpression).object, other)
    );
  }
}
