// Finds the code that would run otherwise on a board than in JavaScript. On a board every value is one
// word with no type: 0 is also `false` and `undefined`, a field is a fixed slot, and numbers wrap.
import { types as t } from "@babel/core";
import { nodesOf } from "../bundling/babel";
import type { Flow } from "./flow";
import { ARGUMENT_REGISTERS } from "./frame";
import { primitiveOf } from "./lower";
import { COMPARISONS } from "./operations";
import { hasNumbers, hasOther, LARGEST_NUMBER, type Possible } from "./possible";
import { fieldNameOf } from "./program";
import { RANGES } from "./ranges";
import { Refusal } from "./refusal";
import type { Routine } from "./script";

type Rule = (node: t.Node, flow: Flow) => Refusal | undefined;

const SHIFTS = ["shiftRight", "<<", ">>", ">>>"];
const LONGEST_SHIFT = 31;
/** The primitives whose first argument is a buffer. */
const BUFFER_PRIMITIVES = ["byteAt", "setByte", "sizeOf", "offsetOf", "ramAddressOf"];

function describe(value: unknown): string {
  if (typeof value === "function") return `the function ${value.name}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  if (value.constructor !== Object) return `a ${value.constructor?.name}`;
  return `{ ${Object.keys(value).slice(0, 4).join(", ")} }`;
}

function rangeOf({ low, high }: Possible): string {
  if (low === high) return String(low);
  if (high === Infinity) return low === -Infinity ? "any number" : `${low} or more`;
  return low === -Infinity ? `${high} or less` : `${low} to ${high}`;
}

/** Names something that the value can be and that fails the test. `undefined` is left to the types. */
function misfitOf(value: Possible, fits: (value: unknown) => boolean): string | undefined {
  if (hasNumbers(value)) return "a number";
  const misfit = [...value.others].find((other) => other !== undefined && !fits(other));
  return misfit === undefined ? undefined : describe(misfit);
}

function operationOf(node: t.Node): { name?: string; operands: t.Node[] } {
  if (t.isBinaryExpression(node)) return { name: node.operator, operands: [node.left, node.right] };
  return t.isCallExpression(node) ? { name: primitiveOf(node), operands: node.arguments } : { operands: [] };
}

function isEquality(name: string | undefined): boolean {
  return name === "===" || name === "!==";
}

const valuesAreWords: Rule = (node, flow) => {
  if (!t.isMemberExpression(node) && !t.isNumericLiteral(node) && !t.isIdentifier(node)) return undefined;
  const misfits = [...flow.valueOf(node).others].filter((value) => !flow.program.canHold(value));
  if (misfits.length === 0) return undefined;
  return new Refusal(
    node,
    `hold ${describe(misfits[0])}`,
    "Use a whole number below 2^31, a boolean, undefined, a plain object, an array, a buffer or a top-level function",
  );
};

const fieldsExist: Rule = (node, flow) => {
  const member = t.isAssignmentExpression(node) ? node.left : node;
  const field = fieldNameOf(member);
  if (field === undefined) return undefined;
  const hasField = (value: unknown): boolean =>
    Array.isArray(value) || value instanceof Uint8Array
      ? field === "length" && member === node
      : typeof value === "object" && Object.hasOwn(value ?? {}, field);
  const misfit = misfitOf(flow.valueOf((member as t.MemberExpression).object), hasField);
  if (!misfit) return undefined;
  return new Refusal(
    member,
    `use the field ${field} of ${misfit}, which has none to use`,
    "Give it to every such object at start-up. In place of an array's method, write a loop",
  );
};

const onlyArraysAreIndexed: Rule = (node, flow) => {
  const misfit = t.isMemberExpression(node, { computed: true })
    ? misfitOf(flow.valueOf(node.object), Array.isArray)
    : undefined;
  return misfit ? new Refusal(node, `index ${misfit}`, "Index an array, or use byteAt") : undefined;
};

const operandsAreNumbers: Rule = (node, flow) => {
  const { name, operands } = operationOf(node);
  const isMemory = name === "peek" || name === "peekWord" || BUFFER_PRIMITIVES.includes(name ?? "");
  let numbers = name && !isEquality(name) ? operands.slice(isMemory ? 1 : 0) : [];
  if (t.isUnaryExpression(node) && ["-", "~"].includes(node.operator)) numbers = [node.argument];
  if (t.isMemberExpression(node, { computed: true })) numbers = [node.property];
  const others = numbers.flatMap((operand) => [...flow.valueOf(operand).others]);
  const misfits = others.filter((value) => flow.program.canHold(value));
  if (misfits.length === 0) return undefined;
  return new Refusal(
    node,
    `calculate with what can be ${describe(misfits[0])}`,
    "Make it a number on every path, with -1 for none",
  );
};

const buffersAreBuffers: Rule = (node, flow) => {
  const { name = "", operands } = operationOf(node);
  const misfit = BUFFER_PRIMITIVES.includes(name)
    ? misfitOf(flow.valueOf(operands[0]), (value) => value instanceof Uint8Array)
    : undefined;
  return misfit ? new Refusal(node, `give ${misfit} to ${name}`, "Give it a buffer") : undefined;
};

const comparedValuesDiffer: Rule = (node, flow) => {
  const { name, operands } = operationOf(node);
  if (!isEquality(name)) return undefined;
  const [left, right] = operands.map((operand) => flow.valueOf(operand));
  for (const [a, b] of [
    [left, right],
    [right, left],
  ]) {
    const isBoolean = hasOther(a, (value) => typeof value === "boolean");
    if ((hasNumbers(a) || isBoolean) && b.others.has(undefined))
      return new Refusal(
        node,
        `tell ${isBoolean ? "false" : "0"} from undefined`,
        "Use a number with -1 for none, or a second field that says whether there is a value",
      );
    if (hasNumbers(a) && b.others.size > 0)
      return new Refusal(
        node,
        `compare a number with ${describe([...b.others][0])}`,
        "Keep each variable to one type, and test a boolean without ===",
      );
  }
  return undefined;
};

const productsFit: Rule = (node, flow) => {
  if (!t.isBinaryExpression(node, { operator: "*" })) return undefined;
  const [a, b] = [flow.valueOf(node.left), flow.valueOf(node.right)];
  const isSign = ({ low, high }: Possible): boolean => low >= -1 && high <= 1;
  const { low, high } = RANGES["*"](a, b);
  if (isSign(a) || isSign(b) || (low > -Infinity && high < Infinity)) return undefined;
  return new Refusal(
    node,
    `multiply ${rangeOf(a)} by ${rangeOf(b)}, which can pass 2^31`,
    "Bound the factors with %, smaller and larger or a test of a variable. If they are bounded in a way " +
      "that the build cannot follow, use boundedProduct of shared/base/bounds",
  );
};

/** An end that is not known is let through, or nothing could count. The emulated core checks those. */
const sumsFit: Rule = (node, flow) => {
  if (!t.isBinaryExpression(node) || (node.operator !== "+" && node.operator !== "-")) return undefined;
  const [a, b] = [flow.valueOf(node.left), flow.valueOf(node.right)];
  const ends = node.operator === "+" ? [a.low + b.low, a.high + b.high] : [a.low - b.high, a.high - b.low];
  if (!ends.some((end) => Number.isFinite(end) && Math.abs(end) > LARGEST_NUMBER)) return undefined;
  return new Refusal(
    node,
    `work out (${rangeOf(a)}) ${node.operator} (${rangeOf(b)}), which can pass 2^31`,
    "Bound the two with % or smaller, and add times with afterUs",
  );
};

/** Beyond these bounds the targets disagree with each other. */
const bitOperandsFit: Rule = (node, flow) => {
  const { name, operands } = operationOf(node);
  const [a, b] = operands.map((operand) => flow.valueOf(operand));
  if (name === "exclusiveOr" && Math.min(a.low, b.low) < 0)
    return new Refusal(node, "give exclusiveOr what can be negative", "Bound it with larger");
  if (SHIFTS.includes(name ?? "") && (b.low < 0 || b.high > LONGEST_SHIFT))
    return new Refusal(node, `shift by ${rangeOf(b)}`, `Keep the count from 0 to ${LONGEST_SHIFT}`);
  if (name === ">>>" && a.low < 0 && b.low === 0)
    return new Refusal(node, "shift by 0 with >>>, which can give 2^31 or more", "Keep the word signed");
  return undefined;
};

const callsAreWhole: Rule = (node, flow) => {
  if (!t.isCallExpression(node) || primitiveOf(node)) return undefined;
  const misfit = misfitOf(flow.valueOf(node.callee), (value) => typeof value === "function");
  if (misfit) return new Refusal(node, `call ${misfit}`, "Call a top-level function");
  const short = [...(flow.callees.get(node) ?? [])].find(
    ({ parameters }) => parameters.length > node.arguments.length,
  );
  return short && new Refusal(node, `leave out an argument of ${short.name}`, "Pass every one");
};

const RULES = [
  valuesAreWords,
  fieldsExist,
  onlyArraysAreIndexed,
  operandsAreNumbers,
  buffersAreBuffers,
  comparedValuesDiffer,
  productsFit,
  sumsFit,
  bitOperandsFit,
  callsAreWhole,
];

/** Beyond an array's end JavaScript finds `undefined`, and a board finds the next object. */
function testsForTheEnd({ node }: Routine, flow: Flow): Refusal[] {
  const nodes = nodesOf(node).filter((child) => flow.values.has(child));
  const isRead = (value?: t.Node | null): boolean => t.isMemberExpression(value, { computed: true });
  const assigned = nodes.flatMap((child) => (t.isAssignmentExpression(child) ? [child.left] : []));
  const isElement = (value: t.Node): boolean =>
    isRead(value) ||
    (t.isIdentifier(value) &&
      !assigned.some((left) => t.isNodesEquivalent(left, value)) &&
      nodes.some(
        (child) =>
          t.isVariableDeclarator(child) && isRead(child.init) && t.isNodesEquivalent(child.id, value),
      ));
  const isUndefined = (value: t.Node): boolean =>
    t.isIdentifier(value, { name: "undefined" }) || t.isUnaryExpression(value, { operator: "void" });
  return nodes
    .filter((child) => t.isBinaryExpression(child) && child.operator in COMPARISONS)
    .filter((child) => [isUndefined, isElement].every((test) => operationOf(child).operands.some(test)))
    .map(
      (child) => new Refusal(child, "compare an element with undefined", "Compare its index with the length"),
    );
}

function overlongEntries({ program }: Flow): Refusal[] {
  return Object.values(program.entries)
    .map(({ name }) => program.routine(name))
    .filter(({ parameters }) => parameters.length > ARGUMENT_REGISTERS.length)
    .map(({ node }) => new Refusal(node, "be an entry", "Give it the core and at most three numbers"));
}

export function findRefusals(flow: Flow): Refusal[] {
  const refusals = overlongEntries(flow);
  for (const node of flow.values.keys())
    for (const rule of RULES) {
      const refusal = rule(node, flow);
      if (refusal) refusals.push(refusal);
    }
  return [...refusals, ...[...flow.reached].flatMap((routine) => testsForTheEnd(routine, flow))];
}
