// Makes a bundle small, and quick for an interpreter that reads its source as it runs.
import type { NodePath, PluginItem, types as t } from "@babel/core";
import { minify_sync as minify } from "terser";
import { BLOCK_SCOPING, rewrite } from "../bundling/babel";
import { inlineConstants, inlineFunctions } from "../bundling/inline";

function onProgram(change: (program: NodePath<t.Program>) => void): PluginItem {
  return { visitor: { Program: change } };
}

/** Terser's own inlining would make a closure at each call, and `let` a scope object at each block. */
export function optimize(bundle: string, keptProperties: string[]): string {
  const inlined = [onProgram(inlineConstants), onProgram(inlineFunctions), BLOCK_SCOPING].reduce(
    rewrite,
    bundle,
  );
  return minify(inlined, {
    ecma: 5,
    toplevel: true,
    compress: {
      passes: 2,
      inline: false,
      reduce_funcs: false,
      reduce_vars: false,
      hoist_funs: false,
      booleans: false,
      keep_fargs: false,
      pure_getters: true,
    },
    mangle: { properties: { builtins: true, reserved: keptProperties } },
    format: { ascii_only: true },
  }).code!;
}
