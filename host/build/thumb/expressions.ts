// Compiles expressions. Every value is one word: a whole number, 1 or 0 for a boolean, 0 for
// undefined, or an address. r0 to r3 are scratch.
import { types as t } from "@babel/core";
import { hasEffect, nodesOf } from "../babel";
import { opposite } from "./assemble";
import { functionLabel, loadFunctionOffset, type Frame } from "./frame";
import { COMPARISONS, FOLDS, OPERATIONS, OPERATIONS_WITH_CONSTANT, UNARY_OPERATIONS } from "./operations";
import { fieldNameOf, type Program } from "./program";

/** The furthest field that one instruction reaches. */
const LAST_NEAR_SLOT = 31;

function hasEffects(node: t.Node): boolean {
  return nodesOf(node).some(hasEffect);
}

export function unsupported(node: t.Node): Error {
  return new Error(
    `The core cannot use ${node.type}${"operator" in node ? ` ${node.operator}` : ""} after start-up (line ${node.loc?.start.line})`,
  );
}

export class Expressions {
  constructor(
    private readonly program: Program,
    private readonly frame: Frame,
    private readonly slotOf: (field: string) => number,
  ) {}

  /** The expression's value, if that is known at build time and is a number. */
  constant(node: t.Node): number | undefined {
    const known = this.known(node);
    return known && typeof known.value !== "function" ? Number(known.value ?? 0) : undefined;
  }

  /** Returns the register that holds the value: a variable's own, or else `to`. */
  value(node: t.Node, to = "r0"): string {
    const known = this.known(node);
    if (known) this.load(to, known.value);
    else if (t.isIdentifier(node) && this.frame.has(node.name)) return this.variable(node.name, to);
    else if (t.isMemberExpression(node) && !node.computed)
      this.frame.emit(`ldr ${to}, ${this.field(node, to)}`);
    else if (t.isMemberExpression(node)) this.operate("[]", node.object, node.property, to);
    else if (t.isBinaryExpression(node) && node.operator in OPERATIONS)
      this.operate(node.operator, node.left, node.right, to);
    else if (t.isUnaryExpression(node, { operator: "-" }))
      this.frame.emit(...UNARY_OPERATIONS["-"](to, this.value(node.argument)));
    else if (t.isCallExpression(node)) this.call(node, to);
    else if (t.isAssignmentExpression(node)) return this.assign(node, to);
    else if (t.isConditionalExpression(node)) this.choose(node.test, node.consequent, node.alternate, to);
    else if (
      t.isLogicalExpression(node) ||
      t.isUnaryExpression(node, { operator: "!" }) ||
      (t.isBinaryExpression(node) && node.operator in COMPARISONS)
    )
      this.choose(node, t.numericLiteral(1), t.numericLiteral(0), to);
    else throw unsupported(node);
    return to;
  }

  valueIn(node: t.Node, to: string): void {
    this.frame.move(to, this.value(node, to));
  }

  /** Works an expression out for its effect alone. */
  effect(node: t.Node): void {
    if (t.isUpdateExpression(node))
      this.assign(
        t.assignmentExpression(`${node.operator[0]}=`, node.argument as t.LVal, t.numericLiteral(1)),
        "r0",
      );
    else this.value(node);
  }

  /** Jumps to `label` if the test comes out as `when`. */
  branch(test: t.Node, when: boolean, label: string): void {
    const known = this.constant(test);
    if (known !== undefined) return (known !== 0) === when ? this.frame.emit(`b ${label}`) : undefined;
    if (t.isUnaryExpression(test, { operator: "!" })) return this.branch(test.argument, !when, label);
    if (t.isLogicalExpression(test) && test.operator !== "??") {
      const decisive = test.operator === "||";
      const past = this.frame.label();
      this.branch(test.left, decisive, decisive === when ? label : past);
      this.branch(test.right, when, label);
      return this.frame.emit(`${past}:`);
    }
    const comparison =
      t.isBinaryExpression(test) && test.operator in COMPARISONS
        ? test
        : t.binaryExpression("!==", test as t.Expression, t.numericLiteral(0));
    const right = this.constant(comparison.right);
    if (right !== undefined && right >= 0 && right < 256)
      this.frame.emit(`cmp ${this.value(comparison.left)}, #${right}`);
    else this.frame.emit(`cmp ${this.pair(comparison.left, comparison.right).join(", ")}`);
    const condition = COMPARISONS[comparison.operator];
    this.frame.emit(`b${when ? condition : opposite(condition)} ${label}`);
  }

  private known(node: t.Node): { value: unknown } | undefined {
    if (t.isNumericLiteral(node) || t.isBooleanLiteral(node)) return { value: node.value };
    if (t.isUnaryExpression(node, { operator: "void" })) return { value: undefined };
    if (t.isIdentifier(node))
      return this.frame.has(node.name) ? undefined : { value: this.program.global(node.name) };
    if (t.isMemberExpression(node))
      return node.computed || hasEffects(node) ? undefined : this.program.constantField(fieldNameOf(node)!);
    if (t.isUnaryExpression(node)) {
      const argument = this.constant(node.argument);
      return argument === undefined
        ? undefined
        : { value: node.operator === "!" ? argument === 0 : -argument };
    }
    if (t.isLogicalExpression(node)) {
      const left = this.constant(node.left);
      if (left === undefined) return undefined;
      return (left !== 0) === (node.operator === "||") ? { value: left } : this.known(node.right);
    }
    if (!t.isBinaryExpression(node)) return undefined;
    const [a, b, fold] = [this.constant(node.left), this.constant(node.right), FOLDS[node.operator]];
    return a === undefined || b === undefined || !fold ? undefined : { value: fold(a, b) };
  }

  private load(to: string, value: unknown): void {
    if (typeof value !== "function") return this.frame.loadNumber(to, Number(value ?? 0));
    this.program.usedFunctions.add(value.name);
    this.frame.emit(...loadFunctionOffset(to, functionLabel(value.name)), `add ${to}, r8`);
  }

  private variable(name: string, to: string): string {
    const register = this.frame.registerOf(name);
    if (!register) this.frame.emit(`ldr ${to}, ${this.frame.slotOf(name)}`);
    return register ?? to;
  }

  /** The operand for a field, with `scratch` holding its object if need be. */
  private field(node: t.MemberExpression, scratch: string): string {
    const name = fieldNameOf(node)!;
    const object = this.value(node.object, scratch);
    this.program.usedFields.add(name);
    const slot = this.slotOf(name);
    if (slot <= LAST_NEAR_SLOT) return `[${object}, #${4 * slot}]`;
    this.frame.move(scratch, object);
    this.frame.emit(`adds ${scratch}, #${4 * LAST_NEAR_SLOT}`);
    return `[${scratch}, #${4 * (slot - LAST_NEAR_SLOT)}]`;
  }

  /** Whether it can be worked out in one register, touching no other. */
  private isSimple(node: t.Node): boolean {
    return (
      this.known(node) !== undefined ||
      t.isIdentifier(node) ||
      (t.isMemberExpression(node) && !node.computed && this.isSimple(node.object))
    );
  }

  /** Works out two values, in order: the first in r0 and the second in r1, unless they are variables. */
  private pair(left: t.Node, right: t.Node): [string, string] {
    const first = this.value(left);
    const isSafe = first !== "r0" && !nodesOf(right).some((node) => t.isAssignmentExpression(node));
    if (this.isSimple(right) || isSafe) return [first, this.value(right, "r1")];
    this.frame.push(first);
    const second = this.value(right, "r1");
    this.frame.pop("r0");
    return ["r0", second];
  }

  private operate(operation: string, left: t.Node, right: t.Node, to: string): void {
    const constant = this.constant(right);
    const shortcut = (a: string): string[] | undefined =>
      constant === undefined ? undefined : OPERATIONS_WITH_CONSTANT[operation]?.(to, a, constant);
    const lines = shortcut("r0")
      ? shortcut(this.value(left))!
      : OPERATIONS[operation](to, ...this.pair(left, right));
    this.frame.emit(...lines.filter((line) => !/^movs (r\d), \1$/.test(line)));
  }

  private choose(test: t.Node, ifTrue: t.Node, ifFalse: t.Node, to: string): void {
    const known = this.constant(test);
    if (known !== undefined) return this.valueIn(known !== 0 ? ifTrue : ifFalse, to);
    const [otherwise, done] = [this.frame.label(), this.frame.label()];
    this.branch(test, false, otherwise);
    this.valueIn(ifTrue, to);
    this.frame.emit(`b ${done}`, `${otherwise}:`);
    this.valueIn(ifFalse, to);
    this.frame.emit(`${done}:`);
  }

  private assign(node: t.AssignmentExpression, to: string): string {
    const { left, operator } = node;
    // As in JavaScript, the old value is read before the right side runs.
    const right =
      operator === "="
        ? node.right
        : t.binaryExpression(operator.slice(0, -1) as "+", left as t.Expression, node.right);
    if (t.isIdentifier(left) && this.frame.has(left.name)) {
      const register = this.frame.registerOf(left.name);
      const value = this.value(right, register && this.isSimple(right) ? register : to);
      if (register) this.frame.move(register, value);
      else this.frame.emit(`str ${value}, ${this.frame.slotOf(left.name)}`);
      return value;
    }
    if (!t.isMemberExpression(left) || left.computed || hasEffects(left)) throw unsupported(node);
    // The object is found after the value, which is the same while nothing replaces it meanwhile.
    const value = this.value(right, to);
    const isKept = this.isSimple(left.object);
    if (!isKept) this.frame.push(value);
    const target = this.field(left, "r2");
    if (!isKept) this.frame.pop(value);
    this.frame.emit(`str ${value}, ${target}`);
    return value;
  }

  private storeByte([bytes, at, byte]: t.Node[]): void {
    const [address, value] = this.pair(
      t.binaryExpression("+", bytes as t.Expression, at as t.Expression),
      byte,
    );
    this.frame.emit(`strb ${value}, [${address}, #4]`);
  }

  private pushArguments(values: t.Node[]): void {
    // The first ends on top. Where order can matter, room is made first and filled from the left.
    if (!values.some(hasEffects) || values.length === 1)
      return values.toReversed().forEach((value) => this.frame.push(this.value(value)));
    this.frame.grow(values.length);
    values.forEach((value, index) => this.frame.emit(`str ${this.value(value)}, [sp, #${4 * index}]`));
  }

  private call({ callee, arguments: values }: t.CallExpression, to: string): void {
    const name = t.isIdentifier(callee) && !this.frame.has(callee.name) ? callee.name : "";
    if (name === "setByte") return this.storeByte(values);
    if (Object.hasOwn(OPERATIONS, name)) return this.operate(name, values[0], values[1], to);
    if (Object.hasOwn(UNARY_OPERATIONS, name))
      return this.frame.emit(...UNARY_OPERATIONS[name](to, this.value(values[0])));
    const target = this.known(callee)?.value;
    this.pushArguments(values);
    if (typeof target === "function") {
      this.program.usedFunctions.add(target.name);
      this.frame.emit(`bl ${functionLabel(target.name)}`);
    } else this.frame.emit(`blx ${this.value(callee)}`);
    this.frame.grow(-values.length);
    this.frame.move(to, "r0");
  }
}
