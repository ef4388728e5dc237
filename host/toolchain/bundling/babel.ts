import { transformSync, types as t, type PluginItem } from "@babel/core";
import { createRequire } from "node:module";

/** Turns `let` and `const` into `var`, renaming where two would clash. */
export const BLOCK_SCOPING = createRequire(import.meta.url)(
  "@babel/plugin-transform-block-scoping",
) as PluginItem;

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
