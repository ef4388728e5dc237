// Compiles expressions. Every value is one word: a whole number, 1 or 0 for a boolean, 0 for
// undefined, or an address. r0 to r3 are scratch.
import { types as t } from "@babel/core";
import { nodesOf } from "../bundling/babel";
import { Analysis } from "./analysis";
import { opposite } from "./assemble";
import type { Flow } from "./flow";
import { ARGUMENT_REGISTERS, functionLabel, loadFunctionOffset, type StackFrame } from "./frame";
import { primitiveOf } from "./lower";
import {
  COMPARISONS,
  INSTRUCTIONS,
  OPERATIONS,
  OPERATIONS_WITH_CONSTANT,
  UNARY_OPERATIONS,
} from "./operations";
import { fieldNameOf } from "./program";
import type { Pass } from "./usage";

/** The furthest field that one instruction reaches. */
const LAST_NEAR_SLOT = 31;
const [ZERO, ONE] = [0, 1].map((value) => t.numericLiteral(value));

/** Whether its code may put something in `to` while variables have still to be read. */
function writesEarly(node: t.Node): boolean {
  return nodesOf(node).some(
    (child) => t.isAssignmentExpression(child) || t.isLogicalExpression(child, { operator: "||" }),
  );
}

function isStore(node: t.CallExpression): boolean {
  return primitiveOf(node) === "setByte" || primitiveOf(node) === "writeRegister";
}

/** A variable's register may still have to be read, so a part of its new value goes elsewhere. */
function scratchFor(to: string): string {
  return ARGUMENT_REGISTERS.includes(to) ? to : "r0";
}

export class Expressions extends Analysis {
  constructor(
    flow: Flow,
    frame: StackFrame,
    private readonly pass: Pass,
  ) {
    super(flow, frame);
  }

  /** Returns the register that holds the value: a variable's own, or else `to`. */
  value(node: t.Node, to = "r0"): string {
    // What no run reaches was not checked, and gets no code.
    if (!this.flow.values.has(node) && node.loc) return to;
    const known = this.known(node);
    if (t.isIdentifier(node) && !known) return this.variable(node.name, to);
    if (known) this.load(to, known.value);
    else if (t.isMemberExpression(node) && !node.computed) this.loadField(node, to);
    else if (t.isMemberExpression(node)) this.operate("[]", node.object, node.property, to);
    else if (t.isBinaryExpression(node) && node.operator in OPERATIONS)
      this.operate(node.operator, node.left, node.right, to);
    else if (t.isUnaryExpression(node, { operator: "-" }))
      this.frame.emit(`negs ${to}, ${this.value(node.argument)}`);
    else if (t.isUnaryExpression(node, { operator: "~" }))
      this.frame.emit(`mvns ${to}, ${this.value(node.argument)}`);
    else if (t.isCallExpression(node)) this.call(node, to);
    else if (t.isAssignmentExpression(node)) return this.assign(node.left, node.right, to);
    else if (t.isConditionalExpression(node)) this.choose(node.test, node.consequent, node.alternate, to);
    else if (t.isLogicalExpression(node) && !this.isTest(node)) this.logical(node, to);
    else this.choose(node, ONE, ZERO, to);
    return to;
  }

  valueIn(node: t.Node, to: string): void {
    this.frame.move(to, this.value(node, to));
  }

  /** Works an expression out for its effect alone. */
  effect(node: t.Node): void {
    if (!this.flow.effects.mustRun(node)) return;
    if (t.isSequenceExpression(node)) node.expressions.forEach((child) => this.effect(child));
    else if (t.isAssignmentExpression(node)) this.set(node.left, node.right);
    else if (t.isCallExpression(node) && isStore(node)) this.store(node);
    else this.value(node);
  }

  /** Jumps to `label` if the test comes out as `when`. */
  branch(test: t.Node, when: boolean, label: string): void {
    const outcome = this.outcome(test);
    if (outcome !== undefined && !this.flow.effects.mustRun(test))
      return outcome === when ? this.frame.emit(`b ${label}`) : undefined;
    if (t.isUnaryExpression(test, { operator: "!" })) return this.branch(test.argument, !when, label);
    if (t.isLogicalExpression(test)) {
      const decisive = test.operator === "||";
      const past = this.frame.label();
      this.branch(test.left, decisive, decisive === when ? label : past);
      if (this.flow.values.has(test.right)) this.branch(test.right, when, label);
      return this.frame.emit(`${past}:`);
    }
    const { operator, left, right } =
      t.isBinaryExpression(test) && test.operator in COMPARISONS
        ? test
        : { operator: "!==", left: test, right: ZERO };
    const constant = this.constant(right);
    if (constant !== undefined && constant >= 0 && constant < 256)
      this.frame.emit(`cmp ${this.value(left)}, #${constant}`);
    else this.frame.emit(`cmp ${this.pair(left, right).join(", ")}`);
    const { condition } = COMPARISONS[operator];
    this.frame.emit(`b${when ? condition : opposite(condition)} ${label}`);
  }

  /** An assignment whose own value is not used. */
  set(left: t.Node, right: t.Node): void {
    if (this.isEverLoaded(left)) return void this.assign(left, right, "r0");
    if (t.isMemberExpression(left)) this.effect(left.object);
    this.effect(right);
  }

  private assign(left: t.Node, right: t.Node, to: string): string {
    return t.isIdentifier(left)
      ? this.assignVariable(left.name, right, to)
      : this.assignField(left as t.MemberExpression, right, to);
  }

  private isEverLoaded(target: t.Node): boolean {
    if (t.isIdentifier(target)) return this.frame.has(target.name);
    return this.pass.earlier?.loadedFields.has(fieldNameOf(target)!) ?? true;
  }

  private loadField(node: t.MemberExpression, to: string): void {
    this.pass.usage.loadedFields.add(fieldNameOf(node)!);
    this.frame.emit(`ldr ${to}, ${this.field(node, this.value(node.object, to), to)}`);
  }

  private load(to: string, value: unknown): void {
    if (typeof value !== "function") return this.frame.loadNumber(to, Number(value ?? 0));
    this.frame.emit(...loadFunctionOffset(to, functionLabel(this.flow.program.use(value))), `add ${to}, r8`);
  }

  private variable(name: string, to: string): string {
    this.pass.usage.noteLoad(this.frame.routine, name);
    const register = this.frame.registerOf(name);
    if (!register) this.frame.emit(`ldr ${to}, ${this.frame.slotOf(name)}`);
    return register ?? to;
  }

  /** The operand for a field of the object in a register. It may need `scratch`. */
  private field(node: t.MemberExpression, object: string, scratch: string): string {
    const name = fieldNameOf(node)!;
    this.flow.program.usedFields.add(name);
    let slot = this.pass.slotOf(name);
    if (slot <= LAST_NEAR_SLOT) return `[${object}, #${4 * slot}]`;
    this.frame.move(scratch, object);
    for (; slot > LAST_NEAR_SLOT; slot -= LAST_NEAR_SLOT)
      this.frame.emit(`adds ${scratch}, #${4 * LAST_NEAR_SLOT}`);
    return `[${scratch}, #${4 * slot}]`;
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
    const canBeNegative = this.flow.valueOf(left).low < 0;
    const shortcut = (a: string): string[] | undefined =>
      constant === undefined
        ? undefined
        : OPERATIONS_WITH_CONSTANT[operation]?.(to, a, constant, canBeNegative);
    if (this.isOneStep(operation, [left, right])) {
      const a = this.value(left, scratchFor(to));
      this.frame.emit(...(shortcut(a) ?? OPERATIONS[operation](to, a, this.value(right))));
    } else if (shortcut("r0")) this.frame.emit(...shortcut(this.value(left))!);
    else this.frame.emit(...OPERATIONS[operation](to, ...this.pair(left, right)));
  }

  private choose(test: t.Node, ifTrue: t.Node, ifFalse: t.Node, to: string): void {
    const outcome = this.outcome(test);
    if (outcome !== undefined) {
      const done = this.frame.label();
      this.branch(test, outcome, done);
      this.frame.emit(`${done}:`);
      return this.valueIn(outcome ? ifTrue : ifFalse, to);
    }
    const [otherwise, done] = [this.frame.label(), this.frame.label()];
    this.branch(test, false, otherwise);
    this.valueIn(ifTrue, to);
    this.frame.emit(`b ${done}`, `${otherwise}:`);
    this.valueIn(ifFalse, to);
    this.frame.emit(`${done}:`);
  }

  private logical(node: t.LogicalExpression, to: string): void {
    if (node.operator === "&&") return this.choose(node.left, node.right, ZERO, to);
    if (this.isTest(node.left) || (t.isLogicalExpression(node.left) && this.isTruth(node.left)))
      return this.choose(node.left, ONE, node.right, to);
    if (this.outcome(node.left)) return this.valueIn(node.left, to);
    const done = this.frame.label();
    this.valueIn(node.left, to);
    this.frame.emit(`cmp ${to}, #0`, `bne ${done}`);
    this.valueIn(node.right, to);
    this.frame.emit(`${done}:`);
  }

  private assignVariable(name: string, right: t.Node, to: string): string {
    const register = this.frame.registerOf(name);
    const value = this.value(right, register && !writesEarly(right) ? register : to);
    if (register) this.frame.move(register, value);
    else if (this.frame.has(name)) this.frame.emit(`str ${value}, ${this.frame.slotOf(name)}`);
    return value;
  }

  private assignField(left: t.MemberExpression, right: t.Node, to: string): string {
    const canWait = this.isSimple(left.object) && this.commute(left.object, right);
    if (!canWait) this.frame.push(this.value(left.object));
    const value = this.value(right, to);
    if (!canWait) this.frame.pop("r2");
    this.frame.emit(
      `str ${value}, ${this.field(left, canWait ? this.value(left.object, "r2") : "r2", "r2")}`,
    );
    return value;
  }

  private store(node: t.CallExpression): void {
    if (primitiveOf(node) === "setByte") return this.storeByte(node.arguments);
    const [address, value] = this.pair(node.arguments[0], node.arguments[1]);
    this.frame.emit(`str ${value}, [${address}, #0]`);
  }

  private storeByte([bytes, at, byte]: t.Node[]): void {
    const [address, value] = this.pair(
      t.binaryExpression("+", bytes as t.Expression, at as t.Expression),
      byte,
    );
    this.frame.emit(`strb ${value}, [${address}, #4]`);
  }

  /** Returns how many words it has left on the stack. */
  private passArguments(call: t.CallExpression): number {
    const values = call.arguments;
    const near = values
      .slice(0, ARGUMENT_REGISTERS.length)
      .map((node, index) => ({ node, register: ARGUMENT_REGISTERS[index] }));
    const far = values.slice(near.length);
    if (
      !values.every((value, index) => values.slice(0, index).every((earlier) => this.commute(earlier, value)))
    ) {
      // Order matters, so room is made first and filled from the left.
      this.frame.grow(values.length);
      values.forEach((value, index) => this.frame.emit(`str ${this.value(value)}, [sp, #${4 * index}]`));
      this.frame.pop(...near.map(({ register }) => register));
      return far.length;
    }
    const wanted = near.filter((_, index) => this.isArgumentWanted(call, index));
    const [last, ...waiting] = wanted.filter(({ node }) => !this.isSimple(node));
    for (const node of [...waiting.map((argument) => argument.node), ...far].reverse())
      this.frame.push(this.value(node));
    // An assignment needs r2 for itself.
    if (last)
      this.frame.move(last.register, this.value(last.node, writesEarly(last.node) ? "r0" : last.register));
    this.frame.pop(...waiting.map(({ register }) => register));
    for (const { node, register } of wanted) if (this.isSimple(node)) this.valueIn(node, register);
    return far.length;
  }

  private isArgumentWanted(call: t.CallExpression, index: number): boolean {
    const { earlier } = this.pass;
    if (!earlier || primitiveOf(call) || this.flow.effects.mustRun(call.arguments[index])) return true;
    const targets = [...(this.flow.callees.get(call) ?? [])];
    return targets.some((target) => earlier.isLoaded(target, target.parameters[index]));
  }

  private callDirectly(node: t.CallExpression, target: { name: string }): void {
    const stacked = this.passArguments(node);
    this.transfer(node, `bl ${functionLabel(this.flow.program.use(target))}`);
    this.frame.grow(-stacked);
  }

  private callOutside(node: t.CallExpression): void {
    const stacked = this.passArguments(node);
    this.frame.emit("bl call_address");
    this.frame.grow(-stacked);
  }

  private callThrough(node: t.CallExpression): void {
    const { callee, arguments: values } = node;
    if (
      values.length < ARGUMENT_REGISTERS.length &&
      this.isSimple(callee) &&
      values.every((value) => this.commute(callee, value))
    ) {
      this.passArguments(node);
      return this.transfer(node, `blx ${this.value(callee, "r3")}`);
    }
    this.frame.push(this.value(callee));
    const stacked = this.passArguments(node);
    this.frame.push("r0");
    this.frame.emit(`ldr r0, [sp, #${4 * (stacked + 1)}]`, "mov r12, r0");
    this.frame.pop("r0");
    this.transfer(node, "blx r12");
    this.frame.grow(-stacked - 1);
  }

  private transfer(node: t.CallExpression, instruction: string): void {
    const targets = this.flow.callees.get(node) ?? [];
    for (const { name } of targets) this.flow.program.usedFunctions.add(name);
    this.frame.noteCall(node, targets);
    this.frame.emit(instruction);
  }

  private call(node: t.CallExpression, to: string): void {
    const [name = "", values] = [primitiveOf(node), node.arguments];
    if (isStore(node)) {
      this.store(node);
      return this.load(to, undefined);
    }
    // With no offset, no rule of the peephole takes it for the reload of what was just stored.
    if (name === "readRegister") return this.frame.emit(`ldr ${to}, [${this.value(values[0])}]`);
    if (Object.hasOwn(INSTRUCTIONS, name)) {
      this.frame.emit(...INSTRUCTIONS[name]);
      return this.load(to, undefined);
    }
    if (Object.hasOwn(OPERATIONS, name)) return this.operate(name, values[0], values[1], to);
    if (Object.hasOwn(UNARY_OPERATIONS, name))
      return this.frame.emit(...UNARY_OPERATIONS[name](to, this.value(values[0], scratchFor(to))));
    const target = name === "" ? this.known(node.callee)?.value : undefined;
    if (name === "callAddress") this.callOutside(node);
    else if (typeof target === "function") this.callDirectly(node, target);
    else this.callThrough(node);
    this.frame.move(to, "r0");
  }
}
