// Even with its code in LFS, each function costs an ESP8266 44 bytes of heap: a closure and its page.
// So functions that are only ever called by name share one, whose first argument selects among them.
import { types as t } from "@babel/core";
import { localsOf } from "./syntax";
import type { Unit } from "./unit";

/** Selecting one takes three comparisons. */
const FUNCTIONS_A_PAGE = 8;
/** A function that is called from more places than this is likely to run often, and keeps a page to itself. */
const MOST_CALLERS = 4;
/** No local variable gets this name. */
const SELECTOR = "selector";

/** How many calls name each function. A function that is also used as a value counts as called without end. */
function countCalls({ functions, program }: Unit): Map<string, number> {
  const values = [...Object.values(program.entries), ...program.storedFunctions()];
  const calls = new Map(values.map(({ name }) => [name, Infinity]));
  for (const declaration of functions.values()) {
    const locals = localsOf(declaration);
    t.traverse(declaration.body, (node, ancestors) => {
      if (!t.isIdentifier(node) || !functions.has(node.name) || locals.includes(node.name)) return;
      calls.set(node.name, (calls.get(node.name) ?? 0) + (ancestors.at(-1)!.key === "callee" ? 1 : Infinity));
    });
  }
  return calls;
}

/** For each page the names of its functions. */
export function sharePages(unit: Unit): string[][] {
  const calls = countCalls(unit);
  const names = [...unit.functions.keys()];
  const sharing = names.filter((name) => calls.get(name)! <= MOST_CALLERS);
  const pages = names.filter((name) => !sharing.includes(name)).map((name) => [name]);
  while (sharing.length > 0) pages.push(sharing.splice(0, FUNCTIONS_A_PAGE));
  return pages;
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
