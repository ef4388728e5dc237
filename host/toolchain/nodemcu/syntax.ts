import { types as t } from "@babel/core";
import { nodesOf } from "../bundling/babel";

/** The object that holds the bundle's top-level variables. */
export const VARIABLES = "V";

/** Adds a prefix that no field of the source has. */
export function fieldOfVariable(name: string): string {
  return `$${name}`;
}

/** A copy of the node with each child changed. The names of properties are not children. */
export function mapChildren<Node extends t.Node>(node: Node, change: (child: t.Node) => t.Node): Node {
  const copy = { ...node, shorthand: false } as unknown as Record<string, t.Node | t.Node[] | null>;
  for (const key of t.VISITOR_KEYS[node.type]) {
    const child = copy[key];
    const isName = (key === "property" || key === "key") && !(node as t.MemberExpression).computed;
    if (child && !isName) copy[key] = Array.isArray(child) ? child.map(change) : change(child);
  }
  return copy as unknown as Node;
}

/** Parameters first. A bundler leaves no name that hides another. */
export function localsOf(declaration: t.FunctionDeclaration): string[] {
  const declared = nodesOf(declaration.body).flatMap((node) =>
    t.isVariableDeclarator(node) ? [node.id] : [],
  );
  return [
    ...new Set(
      [...declaration.params, ...declared].flatMap((node) => Object.keys(t.getBindingIdentifiers(node))),
    ),
  ];
}

/** What `node` assigns to, if it is an assignment. */
export function targetOf(node: t.Node): t.Node | undefined {
  return t.isAssignmentExpression(node) ? node.left : t.isUpdateExpression(node) ? node.argument : undefined;
}

/** The `a` of `a.b().c`. */
export function baseOf(node: t.Node): t.Node {
  if (t.isCallExpression(node)) return baseOf(node.callee);
  return t.isMemberExpression(node) ? baseOf(node.object) : node;
}
