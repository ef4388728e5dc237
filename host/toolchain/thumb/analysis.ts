// What can be told about an expression without running it.
import { types as t } from "@babel/core";
import { hasEffect, nodesOf } from "../bundling/babel";
import type { StackFrame } from "./frame";
import { COMPARISONS, FOLDS, isPrimitive } from "./operations";
import { fieldNameOf, type Program } from "./program";

export function isTest(node: t.Node): boolean {
  if (t.isLogicalExpression(node)) return node.operator !== "??" && isTest(node.left) && isTest(node.right);
  return (
    t.isUnaryExpression(node, { operator: "!" }) ||
    (t.isBinaryExpression(node) && node.operator in COMPARISONS)
  );
}

function assignedIn(node: t.Node): t.Node[] {
  return nodesOf(node).flatMap((child) => (t.isAssignmentExpression(child) ? [child.left] : []));
}

export class Analysis {
  constructor(
    protected readonly program: Program,
    protected readonly frame: StackFrame,
  ) {}

  known(node: t.Node): { value: unknown } | undefined {
    if (t.isNumericLiteral(node) || t.isBooleanLiteral(node)) return { value: node.value };
    if (t.isIdentifier(node))
      return this.frame.has(node.name) ? undefined : { value: this.program.global(node.name) };
    if (t.isMemberExpression(node))
      return node.computed || this.hasEffects(node)
        ? undefined
        : this.program.constantField(fieldNameOf(node)!);
    if (t.isUnaryExpression(node)) return this.knownUnary(node);
    if (t.isBinaryExpression(node)) return this.knownBinary(node);
    if (!t.isLogicalExpression(node) || node.operator === "??") return undefined;
    const left = this.known(node.left);
    return left && (Boolean(left.value) === (node.operator === "||") ? left : this.known(node.right));
  }

  /** The expression's value, if that is known at build time and is a number. */
  constant(node: t.Node): number | undefined {
    const known = this.known(node);
    return known && typeof known.value !== "function" ? Number(known.value ?? 0) : undefined;
  }

  /** The name of the top-level function that is called, or "". */
  calleeOf({ callee }: t.CallExpression): string {
    return t.isIdentifier(callee) && !this.frame.has(callee.name) ? callee.name : "";
  }

  hasEffects(node: t.Node): boolean {
    return nodesOf(node).some(
      (child) => hasEffect(child) && !(t.isCallExpression(child) && isPrimitive(this.calleeOf(child))),
    );
  }

  /** Whether it can be worked out in one register, touching no other. */
  isSimple(node: t.Node): boolean {
    return (
      this.known(node) !== undefined ||
      t.isIdentifier(node) ||
      (t.isMemberExpression(node) && !node.computed && this.isSimple(node.object))
    );
  }

  /** Whether it makes no difference which of the two is worked out first. */
  commute(a: t.Node, b: t.Node): boolean {
    if (!this.hasEffects(a) && !this.hasEffects(b)) return true;
    return this.isSteady(a, b) || this.isSteady(b, a);
  }

  /** Whether `node` has no effect, and the same value after `other` as before. */
  private isSteady(node: t.Node, other: t.Node): boolean {
    if (this.known(node)) return true;
    if (t.isIdentifier(node))
      return !assignedIn(other).some((left) => t.isIdentifier(left, { name: node.name }));
    if (t.isBinaryExpression(node))
      return this.isSteady(node.left, other) && this.isSteady(node.right, other);
    const field = fieldNameOf(node);
    return (
      field !== undefined &&
      this.program.isNeverAssigned(field) &&
      this.isSteady((node as t.MemberExpression).object, other)
    );
  }

  private knownUnary({ operator, argument }: t.UnaryExpression): { value: unknown } | undefined {
    const known = this.known(argument);
    if (!known) return undefined;
    if (operator === "void") return { value: undefined };
    if (operator === "!") return { value: !known.value };
    return operator === "-" ? { value: -Number(known.value) } : undefined;
  }

  private knownBinary({ operator, left, right }: t.BinaryExpression): { value: unknown } | undefined {
    const [a, b, fold] = [this.known(left), this.known(right), FOLDS[operator]];
    return a && b && fold && { value: fold(a.value as number, b.value as number) };
  }
}
