// Puts short functions and numeric constants where they are used. On Espruino a call costs as much
// as three statements, and the source should not have to mind.
import { types as t, type NodePath } from "@babel/core";
import { hasEffect, nodesOf } from "./babel";

/** In syntax nodes. A longer function is inlined only into its one caller. */
const SMALL_BODY = 14;

interface Use {
  name: string;
  count: number;
  /** An effect of the body can come before it. */
  late: boolean;
  /** The body can read something before it that an effect could change. */
  afterRead: boolean;
  conditional: boolean;
}

interface Candidate {
  body: t.Expression;
  givesValue: boolean;
  /** One for each parameter. */
  uses: Use[];
}

function isPlainLiteral(node: t.Node): boolean {
  return t.isLiteral(node) && !t.isTemplateLiteral(node) && !t.isRegExpLiteral(node);
}

/** Whether working it out twice, or not at all, could be told from doing so once. */
function happensOnce(node: t.Node): boolean {
  return (
    hasEffect(node) ||
    t.isObjectExpression(node) ||
    t.isArrayExpression(node) ||
    t.isFunction(node) ||
    t.isRegExpLiteral(node)
  );
}

/** Whether it has the same value whenever the call works it out. */
function isFree(argument: NodePath, call: NodePath): boolean {
  const { node } = argument;
  if (isPlainLiteral(node) || (t.isUnaryExpression(node) && isPlainLiteral(node.argument))) return true;
  const binding = t.isIdentifier(node) ? argument.scope.getBinding(node.name) : undefined;
  if (!binding || binding.constant) return binding !== undefined;
  const owner = binding.scope.getFunctionParent();
  const isAssignedHere = nodesOf(call.node).some(
    (child) =>
      (t.isAssignmentExpression(child) || t.isUpdateExpression(child)) &&
      binding.identifier.name in t.getBindingIdentifiers(child),
  );
  return (
    !!owner &&
    !isAssignedHere &&
    binding.constantViolations.every(({ scope }) => scope.getFunctionParent() === owner)
  );
}

/** The one expression that makes up the function, if it means the same anywhere else. */
function bodyOf({ id, params, body, async, generator }: t.FunctionDeclaration): t.Expression | undefined {
  const [statement, ...more] = body.body;
  const isBound = (node: t.Node): boolean =>
    t.isFunction(node) ||
    t.isThisExpression(node) ||
    (t.isIdentifier(node) && ["arguments", id!.name].includes(node.name));
  if (
    async ||
    generator ||
    more.length > 0 ||
    !params.every((node) => t.isIdentifier(node)) ||
    nodesOf(body).some(isBound)
  )
    return undefined;
  if (t.isReturnStatement(statement)) return statement.argument ?? undefined;
  return t.isExpressionStatement(statement) ? statement.expression : undefined;
}

function isConditional(use: NodePath): boolean {
  return !!use.find(
    ({ key, parent }) =>
      key === "consequent" || key === "alternate" || (key === "right" && t.isLogicalExpression(parent)),
  );
}

function candidateOf(declaration: NodePath<t.FunctionDeclaration>): Candidate | undefined {
  const body = bodyOf(declaration.node);
  if (!body) return undefined;
  const { scope } = declaration;
  scope.crawl();
  const bindings = declaration.node.params.map((parameter) =>
    scope.getBinding((parameter as t.Identifier).name)!,
  );
  if (!bindings.every(({ constant }) => constant)) return undefined;

  // In the order in which they are worked out. The target of a plain assignment is not read.
  const order: t.Node[] = [];
  t.traverse(body, { exit: (node) => void order.push(node) });
  const targets = order.flatMap((node): t.Node[] =>
    t.isAssignmentExpression(node, { operator: "=" }) ? [node.left] : [],
  );
  const isRead = (node: t.Node): boolean =>
    !targets.includes(node) &&
    (t.isMemberExpression(node) || (t.isIdentifier(node) && scope.getBinding(node.name)?.constant === false));
  const follows = (uses: NodePath[], test: (node: t.Node) => boolean): boolean =>
    uses.some(({ node }) => order.slice(0, order.indexOf(node)).some(test));
  const uses = bindings.map(({ identifier, referencePaths }) => ({
    name: identifier.name,
    count: referencePaths.length,
    late: follows(referencePaths, hasEffect),
    afterRead: follows(referencePaths, isRead),
    conditional: referencePaths.some(isConditional),
  }));
  return { body, givesValue: t.isReturnStatement(declaration.node.body.body[0]), uses };
}

/** Whether each argument would still be worked out once, and to the same value. */
function keepsMeaning({ uses }: Candidate, call: NodePath<t.CallExpression>): boolean {
  const all = call.get("arguments");
  const costly = all.filter((argument) => !isFree(argument, call));
  return (
    all.length === uses.length &&
    costly.every((argument) => {
      const { count, late, afterRead, conditional } = uses[all.indexOf(argument)];
      const nodes = nodesOf(argument.node);
      if (late || argument.isSpreadElement()) return false;
      if (nodes.some(happensOnce)) return count === 1 && !conditional && !afterRead && costly.length === 1;
      return count <= 1 || nodes.length <= 3;
    })
  );
}

function substitute({ body, givesValue, uses }: Candidate, call: t.CallExpression): t.Expression {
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
  const expression = replace(body) as t.Expression;
  return givesValue ? expression : t.unaryExpression("void", expression);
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
      binding.path.isVariableDeclarator() && binding.constant && !nodesOf(binding.path.node).some(hasEffect)
        ? binding.path.get("init").evaluate()
        : undefined;
    if (!initial?.confident || typeof initial.value !== "number") continue;
    for (const reference of binding.referencePaths) reference.replaceWith(t.valueToNode(initial.value));
    binding.path.remove();
  }
}
