// Even with its code in LFS, each function costs an ESP8266 44 bytes of heap: a closure and its page.
// So functions share them, and a first argument selects among those of a page.
import { types as t } from "@babel/core";
import { localsOf, targetOf } from "./syntax";
import type { Unit } from "./unit";

/** Selecting one takes three comparisons. */
const FUNCTIONS_A_PAGE = 8;
/** A function that is called from more places than this is likely to run often, and keeps a page to itself. */
const MOST_CALLERS = 8;
/** No local variable gets this name. */
const SELECTOR = "selector";

/** Which functions are on which page. */
export interface PagePlan {
  /** For each page the names of its functions. A function can be on two. */
  pages: string[][];
  /** The last of those, if it has all that are called through a field or a variable. Their values are then selectors. */
  values?: string[];
}

interface Uses {
  /** In how many places each is called by name. */
  calls: Map<string, number>;
  values: Set<string>;
  /** NodeMCU is given these, so each needs a closure of its own. */
  callbacks: Set<string>;
}

function usesOf(unit: Unit): Uses {
  const namesOf = (functions: { name: string }[]): Set<string> => new Set(functions.map(({ name }) => name));
  const calls = new Map<string, number>();
  const values = namesOf(unit.program.storedFunctions());
  const callbacks = namesOf(Object.values(unit.program.entries));
  for (const declaration of unit.functions.values()) {
    const locals = localsOf(declaration);
    t.traverse(declaration.body, (node, ancestors) => {
      if (!t.isIdentifier(node) || !unit.functions.has(node.name) || locals.includes(node.name)) return;
      const { node: parent, key } = ancestors.at(-1)!;
      if (!t.isReferenced(node, parent)) return;
      const taker = t.isCallExpression(parent) ? parent.callee : targetOf(parent);
      if (key === "callee") calls.set(node.name, (calls.get(node.name) ?? 0) + 1);
      else (taker && unit.isNative(taker, locals) ? callbacks : values).add(node.name);
    });
  }
  return { calls, values, callbacks };
}

export function separatePages({ functions }: Unit): PagePlan {
  return { pages: [...functions.keys()].map((name) => [name]) };
}

export function sharedPages(unit: Unit): PagePlan {
  const { calls, values, callbacks } = usesOf(unit);
  const alone = new Set([
    ...callbacks,
    ...[...calls.keys()].filter((name) => calls.get(name)! > MOST_CALLERS),
  ]);
  const sharing = [...calls.keys()].filter((name) => !alone.has(name) && !values.has(name));
  const pages = [...alone].map((name) => [name]);
  while (sharing.length > 0) pages.push(sharing.splice(0, FUNCTIONS_A_PAGE));
  // A page with one function takes no selector.
  if (values.size < 2) return { pages: [...pages, ...[...values].map((name) => [name])] };
  return { pages: [...pages, [...values]], values: [...values] };
}

function selectAmong(bodies: t.BlockStatement[], first: number): t.BlockStatement {
  if (bodies.length === 1) return bodies[0];
  const half = bodies.length >> 1;
  return t.blockStatement([
    t.ifStatement(
      t.binaryExpression("<", t.identifier(SELECTOR), t.numericLiteral(first + half)),
      selectAmong(bodies.slice(0, half), first),
      selectAmong(bodies.slice(half), first + half),
    ),
  ]);
}

/** Lowered functions name their parameters by position, so the longest list does for all. */
export function joinFunctions(functions: t.FunctionExpression[]): t.FunctionExpression {
  if (functions.length === 1) return functions[0];
  const [{ params }] = functions.toSorted((a, b) => b.params.length - a.params.length);
  const bodies = functions.map(({ body }) => body);
  return t.functionExpression(null, [t.identifier(SELECTOR), ...params], selectAmong(bodies, 0));
}
