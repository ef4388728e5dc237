// Rewrites a function for the layout. What comes out needs no types to mean the same in Lua.
import { types as t } from "@babel/core";
import { hasEffect, nodesOf } from "../bundling/babel";
import { fieldNameOf } from "../thumb/program";
import type { ChipName } from "./chips";
import { FIRST_ELEMENT, PAGES, type TableLayout } from "./layout";
import { joinFunctions } from "./shared-pages";
import { localsOf, mapChildren } from "./syntax";
import type { Unit } from "./unit";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";

function element(table: t.Node, index: t.Node | number): t.MemberExpression {
  const key = typeof index === "number" ? t.numericLiteral(index) : index;
  return t.memberExpression(table as t.Expression, key as t.Expression, true);
}

function page(number: t.Node | number): t.MemberExpression {
  return element(t.identifier(PAGES), number);
}

function plus(node: t.Node, amount: number): t.Expression {
  if (t.isNumericLiteral(node)) return t.numericLiteral(node.value + amount);
  if (t.isBinaryExpression(node, { operator: "+" }) && t.isNumericLiteral(node.right))
    return plus(node.left, node.right.value + amount);
  return t.binaryExpression("+", node as t.Expression, t.numericLiteral(amount));
}

function stringCall(name: string, values: t.Expression[]): t.Expression {
  return t.callExpression(t.memberExpression(t.identifier("string"), t.identifier(name)), values);
}

/** Else typescript-to-lua would convert it. */
function asNumber(node: t.Node): t.Expression {
  return t.tsAsExpression(node as t.Expression, t.tsNumberKeyword());
}

function allocates(node: t.Node): boolean {
  return (
    t.isObjectExpression(node) || t.isArrayExpression(node) || t.isNewExpression(node) || t.isFunction(node)
  );
}

function makesFloat(node: t.Node): boolean {
  if (t.isNumericLiteral(node)) return node.value !== (node.value | 0);
  return (t.isBinaryExpression(node) || t.isAssignmentExpression(node)) && /^(\/|\*\*)/.test(node.operator);
}

/** Whether the branch for a true test gives a number: it is arithmetic, or it is what the test compares. */
function choosesNumber({ test, consequent }: t.ConditionalExpression): boolean {
  const isCompared = (side: t.Node): boolean => t.isNodesEquivalent(side, consequent);
  if (
    t.isBinaryExpression(test) &&
    /^[<>]=?$/.test(test.operator) &&
    [test.left, test.right].some(isCompared)
  )
    return true;
  const isArithmetic =
    (t.isBinaryExpression(consequent) || t.isUnaryExpression(consequent)) &&
    /^[-+*%]$/.test(consequent.operator);
  return isArithmetic || t.isNumericLiteral(consequent);
}

class Lowering {
  private readonly locals: string[];

  constructor(
    private readonly unit: Unit,
    private readonly layout: TableLayout,
    private readonly chip: ChipName,
    private readonly declaration: t.FunctionDeclaration,
  ) {
    this.locals = localsOf(declaration);
  }

  readonly lower = (node: t.Node): t.Node => {
    if (allocates(node)) this.refuse("creates an object after start-up");
    if (this.chip === "esp32" && makesFloat(node)) this.refuse("makes a float, which has only 24 bits");
    if (t.isIdentifier(node)) return this.identifier(node);
    if (t.isMemberExpression(node)) return this.member(node);
    if (t.isCallExpression(node)) return this.call(node);
    if (t.isConditionalExpression(node) && choosesNumber(node)) return this.choice(node);
    if (t.isUnaryExpression(node, { operator: "-" }))
      return { ...node, argument: asNumber(this.lower(node.argument)) };
    if (t.isAssignmentExpression(node) && this.isNative(node.left))
      return { ...node, right: this.nativeValue(node.right) };
    return mapChildren(node, this.lower);
  };

  private refuse(fault: string): never {
    throw new Error(`${this.declaration.id!.name} ${fault}`);
  }

  private isNative(node: t.Node): boolean {
    return this.unit.isNative(node, this.locals);
  }

  private isFunction(node: t.Node): node is t.Identifier {
    return t.isIdentifier(node) && !this.locals.includes(node.name) && this.unit.functions.has(node.name);
  }

  /** Short names, since the board has to read and compile them. */
  private identifier(node: t.Identifier): t.Node {
    const index = this.locals.indexOf(node.name);
    if (index >= 0) return t.identifier(LETTERS[index] ?? `a${index}`);
    return this.isFunction(node) ? t.numericLiteral(this.layout.valueOfFunction(node.name)) : node;
  }

  private member(node: t.MemberExpression): t.Node {
    if (this.isNative(node)) return node;
    const field = fieldNameOf(node);
    if (field === undefined)
      return element(this.lower(node.object), plus(this.lower(node.property), FIRST_ELEMENT));
    // A field that no object has is read only by code that cannot run.
    return element(this.lower(node.object), this.layout.indexOf(field) ?? 0);
  }

  /**
   * In Lua every number counts as true, so `test and a or b` chooses. Otherwise typescript-to-lua writes
   * statements, and for those among a call's later arguments it needs its library.
   */
  private choice(node: t.ConditionalExpression): t.Node {
    const { test, consequent, alternate } = mapChildren(node, this.lower);
    return t.logicalExpression("||", t.logicalExpression("&&", test, consequent), alternate);
  }

  /** NodeMCU takes real functions, and options by name. */
  private nativeValue(node: t.Node): t.Expression {
    if (this.isFunction(node)) return page(this.layout.pageOfFunction(node.name));
    return (t.isObjectExpression(node) ? mapChildren(node, this.lower) : this.lower(node)) as t.Expression;
  }

  /** The page to call, and the selector if it takes one. */
  private target(callee: t.Node): [t.Node | number, t.Node?] {
    if (this.isFunction(callee)) {
      const selector = this.layout.selectorOf(callee.name);
      const number = this.layout.pageOfFunction(callee.name);
      return selector === undefined ? [number] : [number, t.numericLiteral(selector)];
    }
    const { pageOfValues } = this.layout;
    return pageOfValues === undefined ? [this.lower(callee)] : [pageOfValues, this.lower(callee)];
  }

  private call(node: t.CallExpression): t.Node {
    if (!this.isNative(node.callee)) {
      const [number, ...selector] = this.target(node.callee);
      return t.callExpression(page(number), [
        ...selector,
        ...node.arguments.map(this.lower),
      ] as t.Expression[]);
    }
    const values = node.arguments.map((argument) => this.nativeValue(argument));
    if (t.isIdentifier(node.callee, { name: "invoke" })) return this.invocation(values);
    if (t.isIdentifier(node.callee, { name: "constantSize" })) return stringCall("len", values);
    if (t.isIdentifier(node.callee, { name: "constantByte" }))
      return stringCall("byte", [values[0], plus(values[1], 1)]);
    return t.callExpression(this.lower(node.callee) as t.Expression, values);
  }

  private invocation([handle, method, ...values]: t.Expression[]): t.Node {
    if (nodesOf(handle).some(hasEffect)) this.refuse("invokes a method on the result of a call");
    return t.callExpression(element(handle, method), [handle, ...values]);
  }
}

/** Gives the statement that puts these functions on their page. */
export function lower(
  unit: Unit,
  layout: TableLayout,
  chip: ChipName,
  names: string[],
  pageNumber: number,
): t.Statement {
  const functions = names.map((name) => {
    const declaration = unit.functions.get(name)!;
    const lowering = new Lowering(unit, layout, chip, declaration);
    return t.functionExpression(
      null,
      declaration.params.map(lowering.lower) as t.Identifier[],
      lowering.lower(declaration.body) as t.BlockStatement,
    );
  });
  return t.expressionStatement(t.assignmentExpression("=", page(pageNumber), joinFunctions(functions)));
}
