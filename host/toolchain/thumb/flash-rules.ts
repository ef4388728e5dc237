// Proves that nothing reads flash while flash is written. Code and objects are all in RAM, so only `peek`,
// `peekWord` and `readRegister` could.
import { types as t } from "@babel/core";
import { nodesOf } from "../bundling/babel";
import type { Flow } from "./flow";
import { FLASH_WINDOW } from "./limits";
import { primitiveOf } from "./lower";
import { Refusal } from "./refusal";
import type { Routine } from "./script";

/** What a script defines as `flashRules`. */
export interface FlashRules {
  /** Every function that can start while flash is written: the interrupt handlers, and the writer itself. */
  readonly roots: readonly { name: string }[];
  /**
   * A function that is false while flash is written. What stands under `if (guard(...))` is exempt: the
   * writer has the lowest priority, so it cannot begin while a handler is running.
   */
  readonly guard?: { name: string };
}

function isGuarded(node: t.Node, { guard }: FlashRules): node is t.Conditional {
  return (
    t.isConditional(node) &&
    t.isCallExpression(node.test) &&
    t.isIdentifier(node.test.callee) &&
    node.test.callee.name === guard?.name
  );
}

function unguardedCalls({ node }: Routine, flow: Flow, rules: FlashRules): t.CallExpression[] {
  const nodes = nodesOf(node.body);
  const exempt = new Set(
    nodes.flatMap((child) => (isGuarded(child, rules) ? nodesOf(child.consequent) : [])),
  );
  return nodes
    .filter((child) => t.isCallExpression(child))
    .filter((call) => flow.values.has(call) && !exempt.has(call));
}

function mayReadFlash(call: t.CallExpression, flow: Flow): boolean {
  const primitive = primitiveOf(call);
  if (primitive !== "readRegister") return primitive === "peek" || primitive === "peekWord";
  const { low, high } = flow.valueOf(call.arguments[0]);
  return low < FLASH_WINDOW.end && high >= FLASH_WINDOW.start;
}

export function findFlashReads(flow: Flow): Refusal[] {
  const rules = flow.program.global("flashRules") as FlashRules | undefined;
  if (!rules) return [];
  const refusals: Refusal[] = [];
  const paths = new Map(rules.roots.map(({ name }) => [flow.program.routine(name), [name]]));
  for (const [routine, path] of paths)
    for (const call of unguardedCalls(routine, flow, rules)) {
      if (mayReadFlash(call, flow))
        refusals.push(
          new Refusal(
            call,
            `read what may be flash while flash is written (${path.join(" > ")})`,
            "Test first that flash is readable. For a register, add a bounded offset to a constant address",
          ),
        );
      for (const target of flow.callees.get(call) ?? [])
        if (!paths.has(target)) paths.set(target, [...path, target.name]);
    }
  return refusals;
}
