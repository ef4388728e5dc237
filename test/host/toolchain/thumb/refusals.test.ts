import { describe, expect, test } from "vitest";
import { bundle } from "../../../../host/toolchain/bundling/bundle";
import { compileToThumb } from "../../../../host/toolchain/thumb/compile";
import { numbered, script } from "./compiled";

/** The whole first line: the place, the function, the fault, and then a remedy. */
function expectRefusal(body, message, root?, before?) {
  const compile = () => compileToThumb(script(body, root, before));
  expect(compile).toThrow(message);
  expect(compile).toThrow(/^line [12]: \w+ runs after start-up, so it cannot .+\. [A-Z].+\./);
}

test.each([
  ["return a / 2;", "line 2: main runs after start-up, so it cannot use BinaryExpression /. Use quotient."],
  ["return a >>> 0;", "shift by 0 with >>>"],
  ["return 1 << a;", "cannot shift by any number"],
  ["return +a;", "cannot use UnaryExpression +"],
  ["return typeof 5;", "cannot use UnaryExpression typeof"],
  ["return a == b;", "cannot use BinaryExpression =="],
  ["return 5 ?? a;", "cannot use LogicalExpression ??"],
  ["if (a ?? b) return 1;", "cannot use LogicalExpression ??"],
  ["a ||= b;", "cannot use AssignmentExpression ||="],
  ["return void sizeOf(o);", "cannot use UnaryExpression void"],
  ["return a++;", "cannot use UpdateExpression"],
  ["return Math.abs(a);", "cannot use Math"],
  ["return 'a';", "cannot use StringLiteral"],
  ["return {};", "cannot use ObjectExpression"],
  ["return () => a;", "cannot use ArrowFunctionExpression"],
  ["const { n } = o;", "cannot use ObjectPattern"],
  ["for (;;) continue;", "cannot use ContinueStatement"],
  ["switch (a) {}", "cannot use SwitchStatement"],
  ["return f(a);", "cannot use AssignmentPattern", "{}", "function f(a, b = 1) { return a + b; }"],
  ["count = a;", "assign to an element or a top-level variable", "{}", "let count = 0;"],
  ["o.list[0] = a;", "assign to an element", "{ list: [1] }"],
  ["return a;", "two things named byteAt", "{}", "function byteAt2() {}"],
  ["const quotient = o.step; return quotient(a, b);", "two things named quotient"],
])("refuses the syntax of %s", expectRefusal);

describe("refuses what would run otherwise on a board", () => {
  const MAYBE = "function maybe(n) { if (n > 0) return n - 1; }";

  test.each([
    ["o.n = a; return o.n === undefined;", "tell 0 from undefined", "{ n: undefined }"],
    ["const n = a > 0 ? b : undefined; return n !== undefined;", "tell 0 from undefined"],
    ["let n; if (a > 0) n = b; return n === 0;", "tell 0 from undefined"],
    ["return maybe(a) === undefined;", "tell 0 from undefined", "{}", MAYBE],
    ["return o.ask(a) === maybe(b);", "tell 0 from undefined", "{ ask: maybe }", MAYBE],
    ["return has(a) && has(undefined);", "line 1: has", "{}", "function has(n) { return n !== undefined; }"],
    ["o.on = a > 0; return o.on === undefined;", "tell false from undefined", "{ on: undefined }"],
    ["return maybe(a) + 1;", "calculate with what can be undefined", "{}", MAYBE],
    ["return maybe(a) >= 0;", "calculate with what can be undefined", "{}", MAYBE],
    ["return o.step(o) + 1;", "can be undefined", "{ step: rest }", "function rest() {}"],
    ["return a === true;", "compare a number with true"],
    ["return o.list[a] === undefined;", "compare an element with undefined", "{ list: [{}] }"],
    ["const item = o.list[a]; return item !== undefined;", "an element with undefined", "{ list: [{}] }"],
  ])("undefined in %s", expectRefusal);

  test.each([
    ["o.extra = 7; return o.price;", "the field extra of { price }", "{ price: 1 }"],
    ["return o.extra;", "the field extra of { price }", "{ price: 1 }"],
    ["return o.items[a].extra;", "the field extra of { n }", "{ items: [{ n: 1, extra: 2 }, { n: 3 }] }"],
    ["return o.codes.indexOf(5);", "the field indexOf of an array", "{ codes: [5] }"],
    ["o.codes.length = 0;", "the field length of an array", "{ codes: [5] }"],
    ["return o.toString();", "the field toString"],
    ["return a.toFixed;", "the field toFixed of a number"],
    ["const bytes = o.bytes; return bytes[a];", "use byteAt", "{ bytes: new Uint8Array(2) }"],
    ["return o[a];", "index { n }", "{ n: 1 }"],
    ["return byteAt(o.list, a);", "give an array to byteAt", "{ list: [1] }"],
  ])("a field in %s", expectRefusal);

  test.each([
    ["return a * b;", "multiply any number by any number, which can pass 2^31"],
    ["return quotient(a * 1000, 7);", "multiply any number by 1000"],
    ["return 65536 * 65536;", "multiply 65536 by 65536"],
    ["return a % 65536 * (b % 65536);", "multiply -65535 to 65535 by -65535 to 65535"],
    ["o.n *= 3;", "multiply 1 or more by 3", "{ n: 1 }"],
    ["let n = 1; for (let i = 0; i < a; i++) n *= 2; return n;", "multiply 1 or more by 2"],
    ["return a % 2000 * 1000000 + b % 2000 * 1000000;", "which can pass 2^31"],
    ["return exclusiveOr(a, 1);", "give exclusiveOr what can be negative"],
    ["return shiftRight(a, 32);", "shift by 32"],
    ["return shiftRight(a, b % 8);", "shift by -7 to 7"],
    ["return a > 0 ? 0.5 : 1;", "hold 0.5"],
    ["return 2147483648;", "hold 2147483648"],
    ["return o.name;", "hold 12", "{ name: '12' }"],
    ["return o.none === undefined;", "hold null", "{ none: null }"],
    ["return o.words[a];", "hold a Uint16Array", "{ words: new Uint16Array(2) }"],
  ])("a value in %s", expectRefusal);

  const STEPS = "function one(a) { return a; } function two(a, b) { return b; }";
  const CALL_BACK = "function again(o, n) { if (n > 0) o.steps[n % 2](o, n - 1); } function rest() {}";
  const link = (n) => `function f${n}(a, b) { const c = f${n + 1}(a, b); return a + b + c; }`;

  test.each([
    ["return two(a);", "leave out an argument of two", "{}", STEPS],
    ["return o.steps[a](b);", "leave out an argument of two", "{ steps: [one, two] }", STEPS],
    ["return o.main(a);", "hold the function main", "{ main: (a) => a }"],
    ["return o.n(a);", "call a number", "{ n: 5 }"],
    ["return a > 0 ? main(o, a - 1, b) : 1;", "recurse (main > main)"],
    [
      "return even(a);",
      "recurse (even > odd > even)",
      "{}",
      "function even(n) { return n === 0 || odd(n - 1); } function odd(n) { return n !== 0 && even(n - 1); }",
    ],
    ["again(o, a);", "recurse (again > again)", "{ steps: [rest, again] }", CALL_BACK],
    [
      "return f0(a, b);",
      "beyond 1024 (main > f0 > f1",
      "{}",
      `${numbered(70, link)} function f70(a) { return a; }`,
    ],
  ])("a call in %s", expectRefusal);
});

test("refuses an entry that takes more than the runtime passes", () => {
  const source = "function main(o, a, b, c, d) { return d; } const root = {}; const entries = { main };";
  expect(() => compileToThumb(source)).toThrow("cannot be an entry");
});

test("refuses an image that its offsets cannot span", () => {
  const source = script("return byteAt(o.bytes, a);", "{ bytes: new Uint8Array(0x1c000) }");
  expect(() => compileToThumb(source)).toThrow("is the limit");
});

test("names every fault at once, each with its own file and line", async () => {
  const entry = [
    'import { smaller } from "./shared/base/bounds";',
    "function main(o: object, a: number): number {",
    "  return a * a +",
    "    smaller(a, undefined);",
    "}",
    "export const root = {}, entries = { main };",
  ];
  const source = await bundle(entry, {}, {}, "inline");
  expect(() => compileToThumb(source)).toThrow(/^<stdin>:3: main .*\nshared\/base\/bounds.ts:2: smaller /);
});
