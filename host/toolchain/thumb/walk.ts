// Goes once through one function for flow.ts, with what each variable can hold at each point.
import { types as t } from "@babel/core";
import { hasEffects, primitiveOf } from "./lower";
import { COMPARISONS } from "./operations";
import { either, exactly, NOTHING, partThatCompares, partThatIs, widen, type Possible } from "./possible";
import { fieldNameOf } from "./program";
import { RANGES } from "./ranges";
import { Refusal, unsupported } from "./refusal";
import type { Routine, Script } from "./script";

type Variables = ReadonlyMap<string, Possible>;

/** The variables on each way out of a test. A way that cannot be taken has none. */
interface Decision {
  value: Possible;
  ifTrue: Variables | undefined;
  ifFalse: Variables | undefined;
}

const [TRUE, FALSE, UNDEFINED, ZERO] = [true, false, undefined, 0].map(exactly);
const TRUE_OR_FALSE = either(TRUE, FALSE);

/** Returns `a` itself if `b` adds nothing. */
function merge(a: Variables | undefined, b: Variables | undefined, join = either): Variables | undefined {
  if (!a || !b || a === b) return a ?? b;
  let merged: Map<string, Possible> | undefined;
  for (const [name, value] of b) {
    const joined = join(a.get(name) ?? NOTHING, value);
    if (joined !== a.get(name)) (merged ??= new Map(a)).set(name, joined);
  }
  return merged ?? a;
}

function truthOf(ifTrue: Variables | undefined, ifFalse: Variables | undefined): Decision {
  const value = ifTrue && ifFalse ? TRUE_OR_FALSE : ifTrue ? TRUE : ifFalse ? FALSE : NOTHING;
  return { value, ifTrue, ifFalse };
}

function isDecision(node: t.Node): boolean {
  if (node.type === "BinaryExpression") return node.operator in COMPARISONS;
  if (node.type === "LogicalExpression") return node.operator !== "??";
  return node.type === "UnaryExpression" && node.operator === "!";
}

function objectsOf({ others }: Possible): object[] {
  return [...others].filter((value) => typeof value === "object" && value !== null);
}

/** What is known of the whole program so far. A walk reads it, and adds to it. */
interface Findings {
  readonly program: Script;
  readonly callees: Map<t.CallExpression, Set<Routine>>;
  readonly resultsInUse: Set<Routine>;
  note(node: t.Node, value: Possible): Possible;
  readField(object: object, field: string): Possible;
  assignField(object: object, field: string, value: Possible): void;
  call(node: t.CallExpression, routine: Routine, values: Possible[]): Possible;
}

export class Walk {
  private variables: Variables;
  private result = NOTHING;
  /** The variables at each `break` so far of the innermost loop. */
  private broken: Variables | undefined;

  constructor(
    private readonly flow: Findings,
    private readonly routine: Routine,
    values: Possible[],
  ) {
    this.variables = new Map(routine.parameters.map((name, index) => [name, values[index] ?? NOTHING]));
  }

  /** Returns what the function can return. */
  run(): Possible {
    const goesOn = this.execute(this.routine.node.body, this.variables);
    return goesOn ? either(this.result, UNDEFINED) : this.result;
  }

  /** Returns the variables after it, or none if nothing comes after it. */
  private execute(node: t.Node | null | undefined, before: Variables | undefined): Variables | undefined {
    if (!node || !before) return before;
    this.variables = before;
    this.flow.note(node, NOTHING);
    switch (node.type) {
      case "EmptyStatement":
        return before;
      case "BlockStatement":
        return this.executeAll(node.body, before);
      case "SequenceExpression":
        return this.executeAll(node.expressions, before);
      case "VariableDeclaration":
        return this.executeAll(node.declarations, before);
      case "VariableDeclarator":
        this.assign(node.id, node.init!);
        return this.variables;
      case "ExpressionStatement":
        return this.execute(node.expression, before);
      case "IfStatement": {
        const { ifTrue, ifFalse } = this.decide(node.test);
        return merge(this.execute(node.consequent, ifTrue), this.execute(node.alternate, ifFalse));
      }
      case "ForStatement":
        return this.loop(node, this.execute(node.init, before)!);
      case "WhileStatement":
      case "DoWhileStatement":
        return this.loop(node, before);
      case "BreakStatement":
        this.broken = merge(this.broken, before);
        return undefined;
      case "ReturnStatement":
        this.result = either(this.result, node.argument ? this.evaluate(node.argument) : UNDEFINED);
        return undefined;
      case "CallExpression":
        this.flow.note(node, this.call(node));
        return this.variables;
      default:
        this.evaluate(node);
        return this.variables;
    }
  }

  private executeAll(nodes: t.Node[], before: Variables): Variables | undefined {
    return nodes.reduce<Variables | undefined>((variables, node) => this.execute(node, variables), before);
  }

  private loop(node: t.For | t.While, before: Variables): Variables | undefined {
    const { test, body, update } = node as t.ForStatement;
    const outer = this.broken;
    this.broken = undefined;
    const passTest = (variables: Variables | undefined): Variables | undefined => {
      if (!test || !variables) return variables;
      this.variables = variables;
      const { ifTrue, ifFalse } = this.decide(test);
      this.broken = merge(this.broken, ifFalse);
      return ifTrue;
    };
    for (let last, start = before; start !== last;) {
      const end: Variables | undefined = t.isDoWhileStatement(node)
        ? passTest(this.execute(body, start))
        : this.execute(update, this.execute(body, passTest(start)));
      [last, start] = [start, merge(start, end, widen)!];
    }
    const after = this.broken;
    this.broken = outer;
    return after;
  }

  private evaluate(node: t.Node): Possible {
    if (!isDecision(node)) return this.flow.note(node, this.valueOf(node));
    const { value, ifTrue, ifFalse } = this.decide(node);
    this.variables = merge(ifTrue, ifFalse) ?? this.variables;
    return value;
  }

  private valueOf(node: t.Node): Possible {
    switch (node.type) {
      case "NumericLiteral":
      case "BooleanLiteral":
        return exactly(node.value);
      case "Identifier":
        if (!this.routine.variables.has(node.name)) return exactly(this.flow.program.constantOf(node));
        return this.variables.get(node.name) ?? UNDEFINED;
      case "MemberExpression":
        return node.computed ? this.element(node) : this.field(node);
      case "ConditionalExpression":
        return this.choose(node);
      case "CallExpression": {
        const value = this.call(node);
        for (const routine of this.flow.callees.get(node) ?? []) this.flow.resultsInUse.add(routine);
        return value;
      }
      case "AssignmentExpression":
        if (node.operator === "=") return this.assign(node.left, node.right);
        break;
      case "BinaryExpression":
        if (!(node.operator in RANGES)) break;
        return RANGES[node.operator](this.evaluate(node.left), this.evaluate(node.right));
      case "UnaryExpression":
        if (node.operator === "-") return RANGES["-"](ZERO, this.evaluate(node.argument));
        if (node.operator === "~") return RANGES["-"](exactly(-1), this.evaluate(node.argument));
        if (node.operator === "void" && t.isLiteral(node.argument)) return UNDEFINED;
    }
    throw unsupported(node);
  }

  private field(node: t.MemberExpression): Possible {
    let value = NOTHING;
    for (const object of objectsOf(this.evaluate(node.object)))
      value = either(value, this.flow.readField(object, fieldNameOf(node)!));
    return value;
  }

  private element(node: t.MemberExpression): Possible {
    const arrays = objectsOf(this.evaluate(node.object)).filter((object) => Array.isArray(object));
    const { low, high } = this.evaluate(node.property);
    const elements = arrays.flatMap((array) => array.slice(Math.max(low, 0), Math.max(high + 1, 0)));
    return elements.map(exactly).reduce(either, NOTHING);
  }

  private choose({ test, consequent, alternate }: t.ConditionalExpression): Possible {
    const { ifTrue, ifFalse } = this.decide(test);
    let [value, after] = [NOTHING, undefined as Variables | undefined];
    for (const [node, variables] of [[consequent, ifTrue] as const, [alternate, ifFalse] as const]) {
      if (!variables) continue;
      this.variables = variables;
      value = either(value, this.evaluate(node));
      after = merge(after, this.variables);
    }
    this.variables = after ?? this.variables;
    return value;
  }

  private assign(left: t.Node, right: t.Node): Possible {
    const field = fieldNameOf(left);
    if (field === undefined && !this.isVariable(left))
      throw new Refusal(left, "assign to an element or a top-level variable", "Use a field, or setByte");
    const objects = t.isMemberExpression(left) ? objectsOf(this.evaluate(left.object)) : [];
    const value = this.evaluate(right);
    for (const object of objects) this.flow.assignField(object, field!, value);
    this.variables = this.knowing(this.variables, left, value);
    return value;
  }

  /** In `a.plan.paint(a.painter)`, each object that `a` can be is followed on its own. */
  private call(node: t.CallExpression): Possible {
    const primitive = primitiveOf(node);
    if (primitive) return RANGES[primitive](...(this.evaluateAll(node.arguments) as [Possible, Possible]));
    let owner: t.Node = node.callee;
    while (t.isMemberExpression(owner)) owner = owner.object;
    const before = this.variables;
    const held = this.isVariable(owner) ? before.get(owner.name) : undefined;
    if (!held || held.others.size < 2) return this.callEach(node);
    let [result, after] = [NOTHING, before];
    for (const object of held.others) {
      this.variables = this.knowing(before, owner, { ...held, others: new Set([object]) });
      result = either(result, this.callEach(node));
      after = merge(after, this.variables)!;
    }
    this.variables = after;
    return result;
  }

  private callEach(node: t.CallExpression): Possible {
    const { program } = this.flow;
    const targets = this.evaluate(node.callee).others;
    const values = this.evaluateAll(node.arguments);
    let result = NOTHING;
    for (const target of targets)
      if (program.isTopLevel(target))
        result = either(result, this.flow.call(node, program.routine(target.name), values));
    return result;
  }

  private evaluateAll(nodes: t.Node[]): Possible[] {
    return nodes.map((node) => this.evaluate(node));
  }

  private decide(node: t.Node): Decision {
    if (!isDecision(node)) {
      const value = this.evaluate(node);
      const [ifTrue, ifFalse] = [true, false].map((truth) =>
        partThatIs(truth, value) === NOTHING ? undefined : this.variables,
      );
      return { value, ifTrue, ifFalse };
    }
    let decision: Decision;
    if (node.type === "LogicalExpression") decision = this.combine(node);
    else if (node.type === "BinaryExpression") decision = this.compare(node);
    else {
      const { ifTrue, ifFalse } = this.decide((node as t.UnaryExpression).argument);
      decision = truthOf(ifFalse, ifTrue);
    }
    this.flow.note(node, decision.value);
    return decision;
  }

  private combine(node: t.LogicalExpression): Decision {
    const isOr = node.operator === "||";
    const left = this.decide(node.left);
    const onward = isOr ? left.ifFalse : left.ifTrue;
    if (!onward) return left;
    this.variables = onward;
    const right = this.decide(node.right);
    return {
      value: either(partThatIs(isOr, left.value), right.value),
      ifTrue: merge(isOr ? left.ifTrue : undefined, right.ifTrue),
      ifFalse: merge(isOr ? undefined : left.ifFalse, right.ifFalse),
    };
  }

  private compare({ operator, left, right }: t.BinaryExpression): Decision {
    const [a, b] = this.evaluateAll([left, right]);
    const given = (holds: string): Variables | undefined => {
      const part = partThatCompares(a, holds, b);
      if (part === NOTHING) return undefined;
      // The right side may have changed a variable that stands on the left.
      const variables = hasEffects(right) ? this.variables : this.knowing(this.variables, left, part);
      return this.knowing(variables, right, partThatCompares(b, COMPARISONS[holds].mirrored, a));
    };
    return truthOf(given(operator), given(COMPARISONS[operator].negated));
  }

  private isVariable(node: t.Node): node is t.Identifier {
    return node.type === "Identifier" && this.routine.variables.has(node.name);
  }

  /** Of a field nothing is learnt, since it can be changed under another name. */
  private knowing(variables: Variables, node: t.Node, value: Possible): Variables {
    return this.isVariable(node) ? new Map(variables).set(node.name, value) : variables;
  }
}
