// Works out the deepest stack that any run can have, and refuses recursion, which has no deepest.
import type { types as t } from "@babel/core";
import { STACK_LIMIT_BYTES } from "./limits";
import { Refusal } from "./refusal";

/** What `enter`, `divide` and `call_address` in the runtime push. */
const ENTER_BYTES = 12;
export const DIVIDE_BYTES = 8;
export const CALL_ADDRESS_BYTES = 16;

export interface StackUse {
  node: t.Node;
  /** The most that the function itself has on the stack. */
  bytes: number;
  /** `bytes` is what it has there during the call. An indirect call is here once for each target. */
  calls: { node: t.Node; target: string; bytes: number }[];
}

/** The use of a function that was inlined, and so no longer pushes `spared` bytes. */
export function lessBy({ node, bytes, calls }: StackUse, spared: number): StackUse {
  return {
    node,
    bytes: bytes - spared,
    calls: calls.map((call) => ({ ...call, bytes: call.bytes - spared })),
  };
}

interface Chain {
  bytes: number;
  names: string[];
}

export function deepestStack(entry: string, useOf: (name: string) => StackUse): number {
  const chains = new Map<string, Chain>();
  const deepestFrom = (name: string, callers: string[]): Chain => {
    if (chains.has(name)) return chains.get(name)!;
    const path = [...callers, name];
    let deepest = { bytes: useOf(name).bytes, names: [name] };
    for (const { node, target, bytes } of useOf(name).calls) {
      if (path.includes(target))
        throw new Refusal(
          node,
          `recurse (${[...path.slice(path.indexOf(target)), target].join(" > ")})`,
          "Use a loop, or leave the work in a field for the caller to do",
        );
      const below = deepestFrom(target, path);
      if (bytes + below.bytes > deepest.bytes)
        deepest = { bytes: bytes + below.bytes, names: [name, ...below.names] };
    }
    chains.set(name, deepest);
    return deepest;
  };
  const { bytes, names } = deepestFrom(entry, []);
  if (ENTER_BYTES + bytes > STACK_LIMIT_BYTES)
    throw new Refusal(
      useOf(names.at(-1)!).node,
      `take the stack to ${ENTER_BYTES + bytes} bytes, beyond ${STACK_LIMIT_BYTES} (${names.join(" > ")})`,
      "Make that chain of calls shorter, or keep some of its variables in fields",
    );
  return ENTER_BYTES + bytes;
}
