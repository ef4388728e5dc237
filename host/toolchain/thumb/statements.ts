import { types as t } from "@babel/core";
import { Expressions } from "./expressions";
import type { Flow } from "./flow";
import { StackFrame } from "./frame";
import type { Routine } from "./script";
import type { StackUse } from "./stack";
import type { Pass } from "./usage";

class Statements {
  private readonly loopEnds: string[] = [];

  constructor(
    private readonly flow: Flow,
    private readonly frame: StackFrame,
    private readonly expressions: Expressions,
    /** Where a caller looks at the result, giving none has to give `undefined`. */
    private readonly givesValue: boolean,
  ) {}

  compile(node: t.Node | null | undefined): void {
    if (!node || !this.flow.values.has(node)) return;
    if (t.isBlockStatement(node)) node.body.forEach((child) => this.compile(child));
    else if (t.isExpressionStatement(node)) this.expressions.effect(node.expression);
    else if (t.isExpression(node)) this.expressions.effect(node);
    else if (t.isVariableDeclaration(node))
      node.declarations.forEach(({ id, init }) => this.expressions.set(id, init!));
    else if (t.isIfStatement(node)) this.choose(node);
    else if (t.isLoop(node) && !t.isForXStatement(node)) this.loop(node);
    else if (t.isBreakStatement(node)) this.frame.emit(`b ${this.loopEnds.at(-1)}`);
    else if (t.isReturnStatement(node)) this.leave(node.argument);
  }

  leave(result?: t.Node | null): void {
    if (this.givesValue) this.expressions.valueIn(result ?? t.numericLiteral(0), "r0");
    else if (result) this.expressions.effect(result);
    this.frame.emit(`b ${this.frame.exit}`);
  }

  private choose({ test, consequent, alternate }: t.IfStatement): void {
    const [otherwise, done] = [this.frame.label(), this.frame.label()];
    this.expressions.branch(test, false, otherwise);
    this.compile(consequent);
    if (alternate) this.frame.emit(`b ${done}`);
    this.frame.emit(`${otherwise}:`);
    this.compile(alternate);
    this.frame.emit(`${done}:`);
  }

  private loop(node: t.ForStatement | t.WhileStatement | t.DoWhileStatement): void {
    const [body, test, end] = [this.frame.label(), this.frame.label(), this.frame.label()];
    if (t.isForStatement(node)) this.compile(node.init);
    if (!t.isDoWhileStatement(node)) this.frame.emit(`b ${test}`);
    this.frame.emit(`${body}:`);
    this.loopEnds.push(end);
    this.compile(node.body);
    this.loopEnds.pop();
    if (t.isForStatement(node)) this.compile(node.update);
    this.frame.emit(`${test}:`);
    if (!node.test) this.frame.emit(`b ${body}`);
    else this.expressions.branch(node.test, true, body);
    this.frame.emit(`${end}:`);
  }
}

export interface CompiledFunction {
  lines: string[];
  stackUse: StackUse;
}

/** Notes in the program what the function uses. */
export function compileFunction(flow: Flow, routine: Routine, pass: Pass): CompiledFunction {
  const frame = new StackFrame(routine, pass.earlier);
  const expressions = new Expressions(flow, frame, pass);
  const statements = new Statements(flow, frame, expressions, flow.resultsInUse.has(routine));
  statements.compile(routine.node.body);
  statements.leave();
  return { lines: frame.finish(), stackUse: frame.stackUse };
}
