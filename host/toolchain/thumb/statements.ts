import { types as t } from "@babel/core";
import { nodesOf } from "../bundling/babel";
import { Expressions } from "./expressions";
import { StackFrame, unsupported } from "./frame";
import { tidy } from "./peephole";
import type { Program } from "./program";

class Statements {
  private readonly loopEnds: string[] = [];

  constructor(
    private readonly frame: StackFrame,
    private readonly expressions: Expressions,
    /** Where a function can give a value, giving none has to give `undefined`. */
    private readonly givesValue: boolean,
  ) {}

  compile(node: t.Node | null | undefined): void {
    if (!node || t.isEmptyStatement(node)) return;
    if (t.isBlockStatement(node)) node.body.forEach((child) => this.compile(child));
    else if (t.isExpressionStatement(node)) this.expressions.effect(node.expression);
    else if (t.isExpression(node)) this.expressions.effect(node);
    else if (t.isVariableDeclaration(node)) node.declarations.forEach((child) => this.declare(child));
    else if (t.isIfStatement(node)) this.choose(node);
    else if (t.isLoop(node) && !t.isForXStatement(node)) this.loop(node);
    else if (t.isBreakStatement(node) && !node.label) this.frame.emit(`b ${this.loopEnds.at(-1)}`);
    else if (t.isReturnStatement(node)) this.leave(node);
    else throw unsupported(node);
  }

  private declare({ id, init }: t.VariableDeclarator): void {
    this.expressions.effect(t.assignmentExpression("=", id as t.Identifier, init ?? t.numericLiteral(0)));
  }

  private leave({ argument }: t.ReturnStatement): void {
    if (this.givesValue) this.expressions.valueIn(argument ?? t.numericLiteral(0), "r0");
    this.frame.emit(`b ${this.frame.exit}`);
  }

  private choose({ test, consequent, alternate }: t.IfStatement): void {
    const known = this.expressions.constant(test);
    if (known !== undefined) return this.compile(known !== 0 ? consequent : alternate);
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
    this.expressions.branch(node.test ?? t.booleanLiteral(true), true, body);
    this.frame.emit(`${end}:`);
  }
}

/** Returns the function as assembly, and notes in `program` what it uses. */
export function compileFunction(program: Program, name: string, slotOf: (field: string) => number): string[] {
  const node = program.functions.get(name)!;
  const givesValue = nodesOf(node).some((child) => t.isReturnStatement(child) && child.argument);
  try {
    if (node.async || node.generator) throw new Error("cannot be async or a generator");
    const frame = new StackFrame(node);
    const statements = new Statements(frame, new Expressions(program, frame, slotOf), givesValue);
    statements.compile(t.blockStatement([node.body, t.returnStatement()]));
    return tidy(frame.finish());
  } catch (error) {
    throw new Error(`${name} runs after start-up, so it ${(error as Error).message}`, { cause: error });
  }
}
