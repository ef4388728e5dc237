// Works out what is constant in one function, and removes the branches that then cannot run.
import { types as t } from "@babel/core";
import { hasEffect, nodesOf } from "../bundling/babel";
import { fieldNameOf, type Program } from "../thumb/program";
import { fieldOfVariable, localsOf, mapChildren, VARIABLES } from "./syntax";

type Known = { value: unknown } | undefined;

/** What folding asks of the unit that a function belongs to. */
interface Scope {
  readonly program: Program;
  isVariable(name: string): boolean;
  constantVariable(name: string): Known;
  isNative(node: t.Node, locals: readonly string[]): boolean;
}

const OPERATIONS: Record<string, (a: number, b: number) => unknown> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** Code that calls `undefined` or reaches into it cannot run, but it has to compile. */
const STAND_IN = t.identifier(VARIABLES);

function literalOf(value: unknown): t.Expression {
  return typeof value === "function" ? t.identifier(value.name) : t.valueToNode(value);
}

/** The bundler writes `**` as a call, for Espruino's sake, and `boundedProduct` is for the Thumb compiler's. */
const OPERATORS = new Map<string, "**" | "*">([
  ["__pow", "**"],
  ["boundedProduct", "*"],
]);

function restoreOperator(node: t.Node): t.Node {
  const operator = t.isCallExpression(node) && t.isIdentifier(node.callee) && OPERATORS.get(node.callee.name);
  if (!operator) return node;
  const [left, right] = node.arguments as t.Expression[];
  return t.binaryExpression(operator, left, right);
}

class Folder {
  private readonly locals: string[];
  /** The local constants whose values are known. */
  private readonly constants = new Map<string, t.Node>();

  constructor(
    private readonly unit: Scope,
    declaration: t.FunctionDeclaration,
  ) {
    this.locals = localsOf(declaration);
  }

  readonly fold = (original: t.Node): t.Node => {
    if (t.isIdentifier(original)) return this.identifier(original);
    if (t.isVariableDeclaration(original)) return this.declaration(original);
    const node = mapChildren(restoreOperator(original), this.fold);
    if (t.isMemberExpression(node)) return this.member(node);
    if (t.isCallExpression(node) && this.isUndefined(node.callee)) return { ...node, callee: STAND_IN };
    if (t.isUnaryExpression(node)) return this.unary(node);
    if (t.isBinaryExpression(node)) return this.binary(node);
    if (t.isLogicalExpression(node)) return this.logical(node);
    if (t.isConditional(node)) return this.conditional(node);
    return t.isBlockStatement(node) ? this.block(node) : node;
  };

  private known(node: t.Node): Known {
    if (t.isNumericLiteral(node) || t.isBooleanLiteral(node)) return { value: node.value };
    if (t.isUnaryExpression(node, { operator: "-" }) && t.isNumericLiteral(node.argument))
      return { value: -node.argument.value };
    if (!t.isIdentifier(node) || this.locals.includes(node.name)) return undefined;
    if (node.name === "undefined") return { value: undefined };
    const { program } = this.unit;
    return program.functions.has(node.name) ? { value: program.global(node.name) } : undefined;
  }

  private isUndefined(node: t.Node): boolean {
    return t.isIdentifier(node, { name: "undefined" });
  }

  private identifier(node: t.Identifier): t.Node {
    if (this.locals.includes(node.name)) return this.constants.get(node.name) ?? node;
    if (!this.unit.isVariable(node.name)) return node;
    const constant = this.unit.constantVariable(node.name);
    if (constant) return literalOf(constant.value);
    return t.memberExpression(t.identifier(VARIABLES), t.identifier(fieldOfVariable(node.name)));
  }

  private declaration(node: t.VariableDeclaration): t.Node {
    const declarations = node.declarations.flatMap(({ id, init }) => {
      const value = init && (this.fold(init) as t.Expression);
      const { name } = id as t.Identifier;
      this.constants.delete(name);
      if (node.kind !== "const" || !this.known(value!)) return [t.variableDeclarator(id, value)];
      this.constants.set(name, value!);
      return [];
    });
    return declarations.length > 0 ? { ...node, declarations } : t.emptyStatement();
  }

  private member(node: t.MemberExpression): t.Node {
    const field = fieldNameOf(node);
    if (this.isUndefined(node.object)) return { ...node, object: STAND_IN };
    if (field === undefined || this.unit.isNative(node, this.locals) || nodesOf(node).some(hasEffect))
      return node;
    const constant = this.unit.program.constantField(field);
    return constant ? literalOf(constant.value) : node;
  }

  private unary(node: t.UnaryExpression): t.Node {
    const argument = this.known(node.argument);
    if (!argument) return node;
    if (node.operator === "void") return literalOf(undefined);
    if (node.operator === "-") return literalOf(0 - Number(argument.value));
    return node.operator === "!" ? literalOf(!argument.value) : node;
  }

  private binary(node: t.BinaryExpression): t.Node {
    const [left, right, operation] = [
      this.known(node.left),
      this.known(node.right),
      OPERATIONS[node.operator],
    ];
    return left && right && operation
      ? literalOf(operation(left.value as number, right.value as number))
      : node;
  }

  private logical(node: t.LogicalExpression): t.Node {
    const left = node.operator === "??" ? undefined : this.known(node.left);
    if (!left) return node;
    return Boolean(left.value) === (node.operator === "||") ? node.left : node.right;
  }

  private conditional(node: t.Conditional): t.Node {
    const test = this.known(node.test);
    return test ? ((test.value ? node.consequent : node.alternate) ?? t.emptyStatement()) : node;
  }

  private block(node: t.BlockStatement): t.Node {
    const end = node.body.findIndex((statement) => t.isCompletionStatement(statement));
    return { ...node, body: end < 0 ? node.body : node.body.slice(0, end + 1) };
  }
}

export function fold(unit: Scope, declaration: t.FunctionDeclaration): t.FunctionDeclaration {
  return { ...declaration, body: new Folder(unit, declaration).fold(declaration.body) as t.BlockStatement };
}
