// Puts short functions and numeric constants where they are used. On Espruino a call costs as much
// as three statements, and the source should not have to mind.
import { types as t, type NodePath } from "@babel/core";
import { hasEffect, nodesOf } from "./babel";

/** In syntax nodes. A longer function is inlined only into its one caller. */
const SMALL_BODY = 14;

function isFree(argument: NodePath): boolean {
  const { node } = argument;
  if (t.isLiteral(node) || (t.isUnaryExpression(node) && t.isLiteral(node.argument))) return true;
  const binding = t.isIdentifier(node) ? argument.scope.getBinding(node.name) : undefined;
  return binding !== undefined && (binding.constant || !binding.scope.path.isProgram());
}

interface Candidate {
  body: t.Expression;
  /** For each parameter: how often the body reads it, and whether an effect can come first. */
  uses: { name: string; count: number; late: boolean; conditional: boolean }[];
}

function candidateOf(declaration: NodePath<t.FunctionDeclaration>): Candidate | undefined {
  const [statement, ...more] = declaration.node.body.body;
  const body = t.isReturnStatement(statement)
    ? statement.argument
    : t.isExpressionStatement(statement)
      ? statement.expression
      : undefined;
  if (!body || more.length > 0 || nodesOf(body).some((node) => t.isFunction(node))) return undefined;

  declaration.scope.crawl();
  const order = new Map<t.Node, number>();
  t.traverse(body, { exit: (node) => void order.set(node, order.size) });
  const firstEffect = Math.min(
    ...nodesOf(body)
      .filter(hasEffect)
      .map((node) => order.get(node)!),
  );
  const bindings = declaration.node.params.map((parameter) =>
    declaration.scope.getBinding((parameter as t.Identifier).name)!,
  );
  if (!bindings.every(({ constant }) => constant)) return undefined;
  const uses = bindings.map(({ identifier, referencePaths }) => ({
    name: identifier.name,
    count: referencePaths.length,
    late: referencePaths.some(({ node }) => order.get(node)! > firstEffect),
    conditional: referencePaths.some((use) =>
      use.find(
        ({ key, parent }) =>
          key === "consequent" || key === "alternate" || (key === "right" && t.isLogicalExpression(parent)),
      ),
    ),
  }));
  return { body, uses };
}

/** Whether each argument would still be worked out once, and to the same value. */
function keepsMeaning({ uses }: Candidate, call: NodePath<t.CallExpression>): boolean {
  const all = call.get("arguments");
  const costly = all.filter((argument) => !isFree(argument));
  return (
    all.length === uses.length &&
    all.every((argument, index) => {
      const { count, late, conditional } = uses[index];
      if (isFree(argument)) return true;
      if (late) return false;
      if (nodesOf(argument.node).some(hasEffect)) return count === 1 && !conditional && costly.length === 1;
      return count <= 1 || nodesOf(argument.node).length <= 3;
    })
  );
}

function substitute({ body, uses }: Candidate, call: t.CallExpression): t.Expression {
  const replace = (node: t.Node): t.Node => {
    const index = t.isIdentifier(node) ? uses.findIndex(({ name }) => name === node.name) : -1;
    if (index >= 0) return t.cloneNode(call.arguments[index]);
    const copy = { ...node } as unknown as Record<string, t.Node | t.Node[] | null>;
    for (const key of t.VISITOR_KEYS[node.type]) {
      const child = copy[key];
      const isName = (key === "property" || key === "key") && !(node as t.MemberExpression).computed;
      if (child)
        copy[key] = Array.isArray(child) ? child.map(replace) : isName ? t.cloneNode(child) : replace(child);
    }
    return { ...copy, shorthand: false } as unknown as t.Node;
  };
  return replace(body) as t.Expression;
}

/** Takes a module in which no name hides another, as a bundler leaves it. */
export function inlineFunctions(program: NodePath<t.Program>): void {
  const candidates = new Map<string, Candidate>();
  // Everything is defined before its use, so one pass finds each body already inlined.
  for (const statement of program.get("body")) {
    statement.traverse({
      CallExpression: {
        exit(call) {
          const { callee } = call.node;
          const candidate = t.isIdentifier(callee) ? candidates.get(callee.name) : undefined;
          if (candidate && keepsMeaning(candidate, call)) call.replaceWith(substitute(candidate, call.node));
        },
      },
    });
    if (!statement.isFunctionDeclaration()) continue;
    const { name } = statement.node.id!;
    const candidate = candidateOf(statement);
    if (
      candidate &&
      (nodesOf(candidate.body).length <= SMALL_BODY || program.scope.getBinding(name)!.references === 1)
    )
      candidates.set(name, candidate);
  }
}

export function inlineConstants(program: NodePath<t.Program>): void {
  for (const binding of Object.values(program.scope.bindings)) {
    const initial =
      binding.path.isVariableDeclarator() && binding.constant
        ? binding.path.get("init").evaluate()
        : undefined;
    if (!initial?.confident || typeof initial.value !== "number") continue;
    for (const reference of binding.referencePaths) reference.replaceWith(t.valueToNode(initial.value));
    binding.path.remove();
  }
}
