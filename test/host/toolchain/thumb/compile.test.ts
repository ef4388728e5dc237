import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compileToThumb } from "../../../../host/toolchain/thumb/compile";
import * as arithmetic from "../../../../shared/base/arithmetic";
import { bothWays } from "./compiled";

const PRIMITIVES = `
  function quotient(a, b) { return Math.trunc(a / b); }
  function shiftRight(a, b) { return a >> b; }
  function exclusiveOr(a, b) { return a ^ b; }
  function byteAt(bytes, at) { return bytes[at]; }
  function setByte(bytes, at, value) { bytes[at] = value; }
  function sizeOf(bytes) { return bytes.length; }`;
const INPUTS = [
  [0, 0],
  [1, 2],
  [7, 3],
  [-5, 9],
  [300, -41],
  [-1000, -1000],
  [40000, 255],
];

const script = (body, root = "{}", before = "") =>
  `${PRIMITIVES} ${before}\nfunction main(o, a, b) { ${body} }\nconst root = ${root}; const entries = { main };`;

function expectAlike(source, inputs = INPUTS, names = ["main"]) {
  const { thumb, javascript } = bothWays(source);
  const results = (run) => names.flatMap((name) => inputs.map((values) => run(name, ...values)));
  expect(results(thumb)).toEqual(results(javascript));
}

const numbered = (count, make, separator = " ") =>
  Array.from({ length: count }, (_, n) => make(n)).join(separator);

describe("compiles as JavaScript runs", () => {
  const TWO = "{ now: { n: 1 }, next: { n: 2 } }";
  const SWAP = "function swap(o) { const was = o.now; o.now = o.next; o.next = was; return was.n + 5; }";
  const STEPS = "function up(n) { return n + 1; } function down(n) { return n - 1; }";

  test.each([
    ["negative operands", "return a % 7 + 10 * quotient(a, 3) + -a * b;"],
    ["division by a variable", "return b > 0 ? quotient(a, b) * 256 + a % b : 0;"],
    ["powers of two", "return a < 0 ? a * 64 : a % 1 + a % 8 + a * 1 + shiftRight(a, 0) + shiftRight(a, 3);"],
    ["exclusive or", "return a >= 0 && b >= 0 ? b - exclusiveOr(a, b + 0x8408) : 0;"],
    ["a shift by a variable", "return a >= 0 && b >= 0 && b < 31 ? shiftRight(a, b) : -1;"],
    [
      "loops",
      "let n = 0; for (let i = 0, j = 9; i < j; i++, j--) { let k; do { k = i; n += j; } while (n < a); if (n > 20 + k) break; } while (true) return n;",
    ],
    ["names that hide others", "let n = a; { let n = b; { const a = 3; b = a + n; } } return n * 2 + a + b;"],
    ["a parameter that is declared again", "var a = b; var b = a + 1; return b;"],
    [
      "more variables than registers",
      `${numbered(12, (n) => `let v${n} = a + ${n} * b;`)} return ${numbered(12, (n) => `v${n} * ${n + 1}`, " - ")};`,
    ],
    ["an operand that the other changes", "let n = a; n += (n = b) * 2; return n - (n = 4) + n;"],
    [
      "&& and || that give an operand",
      "let n = b; n = (a || 7) + n; n = a || n; return n + (a && b) + (0 || b);",
    ],
    [
      "branches beyond 256 bytes",
      `while (b < 3) { if (a > 0) { ${numbered(100, (n) => `a += ${n + 300};`)} } b += 500; } return a;`,
    ],
    [
      "branches beyond 2048 bytes",
      `while (b < 3) { if (a > 0) { ${numbered(400, (n) => `a += ${n + 300};`)} } else a--; b += 500; } return a;`,
    ],
    ["recursion", "return a > 0 && a < 20 ? b + main(o, a - 1, b + 1) : 1;"],
    [
      "a missing return value",
      "return pick(o, a) === undefined;",
      "{}",
      "function pick(o, a) { if (a > 5) return o; if (a > 0) return; }",
    ],
    [
      "the object before the value",
      "o.now.n = swap(o); o.now.n += swap(o); return o.now.n * 100 + o.next.n;",
      TWO,
      SWAP,
    ],
    [
      "an object whose variable the value changes",
      "let p = o.now; p.n = (p = o.next).n + a; return o.now.n - p.n;",
      TWO,
    ],
    [
      "arguments from the left",
      "return less(o.now.n, swap(o), o.now.n) + less(a, a = b, a);",
      TWO,
      `${SWAP} function less(a, b, c) { return a * 100 - b * 10 - c; }`,
    ],
    [
      "the callee before its arguments",
      "return o.step(turn(o, a));",
      "{ step: up }",
      `${STEPS} function turn(o, a) { o.step = o.step === up ? down : up; return a; }`,
    ],
    [
      "arrays of functions and objects",
      "return o.steps[a > 0 ? 1 : 0](o.items[1].n) + o.items[o.items.length - 3].n;",
      "{ steps: [up, down], items: [{ n: 4 }, { n: 50 }, { n: 600 }] }",
      STEPS,
    ],
    [
      "far elements",
      "return o.list[30] + o.list[31] * 100 + o.list[39];",
      `{ list: [${numbered(40, (n) => n, ",")}] }`,
    ],
    [
      "buffers",
      "setByte(o.bytes, 27, a); setByte(o.bytes, 28, b); return byteAt(o.bytes, 27) * 256 + byteAt(o.bytes, 28) + sizeOf(o.bytes) + o.after.n;",
      "{ bytes: new Uint8Array(29), after: { n: 1 } }",
    ],
    ["an unused field named length", "o.n += a; return o.n;", "{ n: 1, length: 99 }"],
    ["a field that differs between objects", "return o.now.n * 10 + o.next.n;", TWO],
    [
      "a folded field whose object has an effect",
      "return count(o).fixed + o.calls;",
      "{ fixed: 3, calls: 0 }",
      "function count(o) { o.calls++; return o; }",
    ],
    [
      "a field that only a stored function changes",
      "o.step(o); return o.n;",
      "{ n: 0, step: bump }",
      "function bump(o) { o.n++; }",
    ],
  ])("%s", (_, body, root?, before?) => expectAlike(script(body, root, before)));

  test.each([
    0,
    255,
    256,
    257,
    65535,
    65536,
    0x12345,
    0x10001,
    0x7f00ff00,
    2 ** 31 - 1,
    -1,
    -256,
    -0x1234567,
    1 - 2 ** 31,
  ])("the constant %d", (value) => expectAlike(script(`return a === 0 ? ${value} : a < ${value} ? 1 : 2;`)));

  test("fields beyond the reach of one instruction", () => {
    const fields = `{ ${numbered(100, (n) => `f${n}: ${n}`, ",")} }`;
    expectAlike(
      script(
        `${numbered(100, (n) => `o.f${n} += a + o.f${99 - n} % 7;`)} return ${numbered(100, (n) => `o.f${n}`, "+")};`,
        fields,
      ),
    );
  });

  test("times across the clock's wrap", () => {
    const { thumb } = bothWays(script("return untilUs(afterUs(a, b), a);"));
    for (const nowUs of [0, 1000, arithmetic.CLOCK_WRAP_US - 1])
      for (const delayUs of [-268_435_456, -1, 0, 5000, 268_435_455])
        expect(thumb("main", nowUs, delayUs)).toBe(
          arithmetic.untilUs(arithmetic.afterUs(nowUs, delayUs), nowUs),
        );
  });

  test("a division by zero ends, with the 0 that Espruino gives", () => {
    const { thumb } = bothWays(script("return quotient(a, b);"));
    expect([thumb("main", 5, 0), thumb("main", -(2 ** 31), 3)]).toEqual([0, -715827882]);
  });

  test("code behind a field that never changes is left out", () => {
    const { listing } = compileToThumb(
      script("return o.wanted ? rare(a) : b;", "{ wanted: false }", "function rare(n) { return n; }"),
    );
    expect(listing).toContain("fn_main:");
    expect(listing).not.toContain("fn_rare");
  });
});

describe("seeded random programs", () => {
  const form = (template, ...parts) =>
    fc.tuple(...parts).map((texts) => template.replace(/#(\d)/g, (_, n) => texts[n]));
  const variable = fc.constantFrom("a", "b", "c", "d", "e", "f");
  const constant = fc
    .oneof(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -999, max: 999 }))
    .map((n) => `(${n})`);
  const depth = { maxDepth: 4, depthIdentifier: "depth", depthSize: "xlarge" } as const;
  // Products and assignments are reduced, so that nothing outgrows 31 bits.
  const { statement, number } = fc.letrec((tie) => {
    const [n, test, object, place, statement] = ["number", "test", "object", "place", "statement"].map(
      (name) => tie(name),
    );
    return {
      object: fc.oneof(
        depth,
        fc.constantFrom("p", "o.now", "o.next", "o.home", "swap(o)", "(p = o.next)"),
        form("(#0 ? #1 : #2)", test, object, object),
      ),
      place: fc.oneof(variable, fc.constantFrom("o.n", "p.n", "o.now.n", "o.home.n", "o.now.m")),
      number: fc.oneof(
        depth,
        fc.oneof(place, constant, fc.constantFrom("o.fixed", "p.own", "o.list[1]")),
        form("(#0 #1 #2)", n, fc.constantFrom("+", "-", "&&", "||"), n),
        form("((#0 % 997) * (#1 % 101) % 1009)", n, n),
        form("quotient(#0, #1 % 5 + 6)", n, n),
        form("(- #0)", n),
        form("(#0 ? #1 : #2)", test, n, n),
        form("(#0 #1 #2 % 1009)", place, fc.constantFrom("=", "+=", "-="), n),
        form("(#0.n = #1 % 1009)", object, n),
        form("#0.n", object),
        form("mix(#0, #1, #2)", n, n, n),
        form("#0.step(o, #1)", object, n),
        form("o.list[#0 % 3 + 2]", n),
        form("byteAt(o.bytes, #0 % 3 + 2)", n),
      ),
      test: fc.oneof(
        depth,
        fc.constantFrom("true", "o.never", "(a < b)", "(p === o.now)"),
        form("(#0 #1 #2)", n, fc.constantFrom("<", "<=", ">", ">=", "===", "!=="), n),
        form("(#0 #1 #2)", test, fc.constantFrom("&&", "||", "==="), test),
        form("(!#0)", test),
      ),
      statement: fc.oneof(
        { maxDepth: 2 },
        form("#0 = #1 % 1009;", place, n),
        form("#0++;", place),
        form("setByte(o.bytes, #0 % 3 + 2, #1);", n, n),
        form("if (#0) { #1 } else { #2 }", test, statement, statement),
        form("if (#0) return #1;", test, n),
        form("for (let i = 0; i < 3; i++) { #0 if (#1) break; }", statement, test),
      ),
    };
  });
  const body = form(
    "let c = 1, d = a, e = -b, f = 4, p = o.now; #0 #1 #2 return #3 + a + b + c + d + e + f + o.n + p.n;",
    statement,
    statement,
    statement,
    number,
  );
  const program = (bodies) => `${PRIMITIVES}
    function swap(o) { const was = o.now; o.now = o.next; o.next = was; return was; }
    function mix(a, b, c) { return (a * 7 + b * 3 - c) % 1009; }
    function bump(o, n) { o.n = (o.n + n) % 1009; return o.n; }
    function turn(o, n) { return swap(o).m - n % 1009; }
    ${bodies.map((text, n) => `function f${n}(o, a, b) { ${text} }`).join("\n")}
    const first = { n: 1, m: 2, own: 3, step: bump };
    const root = { n: 5, fixed: 12, never: false, home: first, now: first, next: { own: 8, m: 7, n: 6, step: turn },
      list: [3, -1, 400, 15, 9], bytes: Uint8Array.of(1, 200, 3, 4, 255) };
    const entries = { ${bodies.map((_, n) => `f${n}`)} };`;

  test("give the same results and leave the same state", () => {
    fc.assert(
      fc.property(fc.array(body, { minLength: 1, maxLength: 4 }), (bodies) =>
        expectAlike(
          program(bodies),
          INPUTS.slice(0, 6),
          bodies.map((_, n) => `f${n}`),
        ),
      ),
      { seed: 1, numRuns: 60 },
    );
  });
});

test.each([
  ["return a / 2;", "main runs after start-up, so it cannot use BinaryExpression /"],
  ["return a & 1;", "cannot use BinaryExpression &"],
  ["return ~5;", "cannot use UnaryExpression ~"],
  ["return typeof 5;", "cannot use UnaryExpression typeof"],
  ["return a == b;", "cannot use BinaryExpression =="],
  ["return 5 ?? a;", "cannot use LogicalExpression ??"],
  ["if (a ?? b) return 1;", "cannot use LogicalExpression ??"],
  ["a ||= b;", "cannot use AssignmentExpression ||="],
  ["return void main(o, a, b);", "cannot use UnaryExpression void"],
  ["return a++;", "cannot use UpdateExpression"],
  ["return Math.abs(a);", "cannot use Math"],
  ["return 'a';", "cannot use StringLiteral"],
  ["return {};", "cannot use ObjectExpression"],
  ["return () => a;", "cannot use ArrowFunctionExpression"],
  ["const { n } = o;", "cannot use ObjectPattern"],
  ["for (;;) continue;", "cannot use ContinueStatement"],
  ["switch (a) {}", "cannot use SwitchStatement"],
  ["return a > 0 ? 0.5 : 1;", "not a whole number"],
  ["return 65536 * 65536;", "not a whole number"],
  ["return main(o);", "cannot leave out an argument of main"],
  ["return f(a);", "cannot use AssignmentPattern", "{}", "function f(a, b = 1) { return a + b; }"],
  ["count = a;", "can assign only", "{}", "let count = 0;"],
  ["o.list[0] = a;", "can assign only", "{ list: [1] }"],
  ["return o.bytes[a];", "use byteAt", "{ bytes: new Uint8Array(2) }"],
  ["o.n = a; return o.n === undefined;", "cannot compare n with undefined", "{ n: 0 }"],
  ["return o.main(a);", "cannot call main, which is no top-level function", "{ main: (a) => a }"],
  ["return o.name;", "cannot hold 12", "{ name: '12' }"],
  ["return o.words[a];", "cannot hold a Uint16Array", "{ words: new Uint16Array(2) }"],
  ["return sizeOf(o.bytes);", "is the limit", "{ bytes: new Uint8Array(65536) }"],
  ["return a;", "two functions named byteAt", "{}", "function byteAt2() {}"],
])("refuses %s", (body, message, root?, before?) => {
  expect(() => compileToThumb(script(body, root, before))).toThrow(message);
});
