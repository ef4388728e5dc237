// Makes random programs in the compiler's subset. Each has up to four entries, f0 to f3, which share state.
import fc from "fast-check";
import { PRIMITIVES } from "./compiled";

const form = (template, ...parts) =>
  fc.tuple(...parts).map((texts) => template.replace(/#(\d)/g, (_, n) => texts[n]));
const oneOf = fc.constantFrom;
const variable = oneOf("a", "b", "c", "d", "e", "f");
const constant = fc
  .oneof(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -999, max: 999 }))
  .map((n) => `(${n})`);
const comparison = oneOf("<", "<=", ">", ">=", "===", "!==");
const depth = { maxDepth: 4, depthIdentifier: "depth", depthSize: "xlarge" } as const;

// Products and assignments are reduced, so that nothing outgrows 31 bits. Small ranges and constants are
// common, since the compiler leaves out what it can work out from them.
const { statement, number } = fc.letrec((tie) => {
  const [n, test, object, place, statement] = ["number", "test", "object", "place", "statement"].map((name) =>
    tie(name),
  );
  return {
    object: fc.oneof(
      depth,
      oneOf("p", "o.now", "o.next", "o.home", "swap(o)", "(p = o.next)"),
      form("(#0 ? #1 : #2)", test, object, object),
      form("(o.spare || #0)", object),
    ),
    place: fc.oneof(variable, oneOf("o.n", "p.n", "o.now.n", "o.home.n", "o.now.m")),
    number: fc.oneof(
      depth,
      fc.oneof(place, variable, constant, oneOf("o.fixed", "p.own", "o.list[1]", "sizeOf(o.bytes)")),
      form("(#0 #1 #2)", n, oneOf("+", "-", "&&", "||"), n),
      form("((#0 % 997) * (#1 % 101) % 1009)", n, n),
      form("(#0 % #1)", n, oneOf(1, 2, 3, 8, 256, -4, -7)),
      form("quotient(#0, #1 % 5 #2 6)", n, n, oneOf("+", "-")),
      form("(#0 % (#1 % 5 #2 6))", n, n, oneOf("+", "-")),
      form("shiftRight(#0, #1)", n, fc.oneof(oneOf(0, 1, 5, 31), form("#0 % 3 + 2", n))),
      form("exclusiveOr(larger(#0, 0), #1 % 5 + 4)", n, n),
      form("((#0 #1 #2) % 1009)", n, oneOf("&", "|"), n),
      form("((#0 #1 #2) % 1009)", n, oneOf("<<", ">>"), fc.oneof(oneOf(0, 3, 12), form("(#0 & 7)", n))),
      form("(~ #0)", n),
      form("larger(#0, #1)", n, n),
      form("(- #0)", n),
      form("(#0 ? #1 : #2)", test, n, n),
      form("(#0 #1 #2 % 1009)", place, oneOf("=", "+=", "-="), n),
      form("(#0.n = #1 % 1009)", object, n),
      form("#0.n", object),
      form("mix(#0, #1, #2)", n, n, n),
      form("#0.step(o, #1)", object, n),
      form("#0.weigh(#1, #2, #3, #4, #5, #6)", object, variable, constant, n, place, n, variable),
      form("o.list[#0 % 3 + 2]", n),
      form("byteAt(o.bytes, #0 % 3 + 2)", n),
    ),
    test: fc.oneof(
      depth,
      oneOf("true", "o.never", "o.flag", "(p === o.now)", "(o.spare === undefined)", "(p.step !== bump)"),
      form("(#0 #1 #2)", variable, comparison, fc.oneof(variable, constant)),
      form("(#0 #1 #2)", n, comparison, n),
      form("(#0 #1 #2)", test, oneOf("&&", "||", "==="), test),
      form("(!#0)", fc.oneof(test, n)),
      form("(#0.find(o, #1) === undefined)", object, n),
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      form("#0 = #1 % 1009;", place, n),
      form("#0#1;", place, oneOf("++", "--")),
      form("o.flag = #0;", test),
      form("o.spare = #0 ? #1 : undefined;", test, object),
      form("setByte(o.bytes, #0 % 3 + 2, #1);", n, n),
      form("if (#0) { #1 } else { #2 }", test, statement, statement),
      form("if (#0) return #1;", test, n),
      form("for (let i = 0; i < 3; i++) { #0 c += i; if (#1) break; }", statement, test),
      form("{ let i = 2; do { #0 i--; } while (i > 0 && #1); f = i; }", statement, test),
      form("{ let i = 0; while (#0 && i < 2) { i++; #1 } c = i; }", test, statement),
    ),
  };
});

const body = form(
  "let c = 1, d = a % 3, e = -b, f = 4, p = o.now; #0 #1 #2 return #3 + a + b + c + d + e + f + o.n + p.n;",
  statement,
  statement,
  statement,
  number,
);

export const randomProgram = fc.array(body, { minLength: 1, maxLength: 4 }).map((bodies) => {
  const names = bodies.map((_, n) => `f${n}`);
  const source = `${PRIMITIVES}
    function larger(a, b) { return a > b ? a : b; }
    function swap(o) { const was = o.now; o.now = o.next; o.next = was; return was; }
    function mix(a, b, c) { return (a % 997 * 7 + b % 991 * 3 - c) % 1009; }
    function bump(o, n) { o.n = (o.n + n) % 1009; return o.n; }
    function turn(o, n) { return swap(o).m - n % 1009; }
    function weighAll(a, b, c, d, e, f) { const near = mix(a, b, c); return mix(near, d, mix(e, f, near)); }
    function weighSome(a, b, c, d, e) { return a - e; }
    function findHome(o, n) { if (n > 0) return o.home; }
    function findNothing(o) { o.n++; }
    ${bodies.map((text, n) => `function ${names[n]}(o, a, b) { ${text} }`).join("\n")}
    const first = { n: 1, m: 2, own: 3, step: bump, weigh: weighAll, find: findHome };
    const second = { own: 8, m: 7, n: 6, step: turn, find: findNothing, weigh: weighSome };
    const root = { n: 5, fixed: 12, never: false, flag: true, home: first, now: first, next: second,
      spare: undefined, list: [3, -1, 400, 15, 9], bytes: Uint8Array.of(1, 200, 3, 4, 255) };
    const entries = { ${names} };`;
  return { source, names };
});
