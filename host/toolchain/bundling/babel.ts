import { transformSync, types as t, type PluginItem } from "@babel/core";
// @ts-expect-error The plugin comes with no types.
import blockScoping from "@babel/plugin-transform-block-scoping";

/** Turns `let` and `const` into `var`, renaming where two would clash. Node wraps its default export, and a bundler may not. */
export const BLOCK_SCOPING = (blockScoping.default ?? blockScoping) as PluginItem;

export function rewrite(code: string, plugin: PluginItem): string {
  return transformSync(code, {
    configFile: false,
    babelrc: false,
    sourceType: "script",
    compact: false,
    plugins: [plugin],
  })!.code!;
}

export function nodesOf(root: t.Node): t.Node[] {
  const nodes: t.Node[] = [];
  t.traverseFast(root, (node) => void nodes.push(node));
  return nodes;
}

export function hasEffect(node: t.Node): boolean {
  return (
    t.isCallExpression(node) ||
    t.isNewExpression(node) ||
    t.isAssignmentExpression(node) ||
    t.isUpdateExpression(node) ||
    t.isUnaryExpression(node, { operator: "delete" })
  );
}
