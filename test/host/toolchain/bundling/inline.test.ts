import { expect, test } from "vitest";
import { rewrite } from "../../../../host/toolchain/bundling/babel";
import { inlineConstants, inlineFunctions } from "../../../../host/toolchain/bundling/inline";
import { optimize } from "../../../../host/toolchain/espruino/optimize";
import { checkSubset } from "../../../../host/toolchain/espruino/subset";

const STATE = `
  var box = { n: 1 };
  var count = 0;
  function tick() { count++; box.n *= 2; log(count); return count; }`;

const inline = (code) =>
  [inlineConstants, inlineFunctions].reduce(
    (source, Program) => rewrite(source, { visitor: { Program } }),
    code,
  );

function logOf(code) {
  const logged: unknown[] = [];
  new Function("log", code)((value) => void logged.push(value));
  return logged;
}

test.each([
  ["an effect that is used twice", "function f(a) { return a + a; } log(f(tick()));"],
  ["an effect that is not used", "function f(a) { return 1; } log(f(tick()));"],
  ["an effect behind a condition", "function f(a, b) { return a && b; } log(f(false, tick()));"],
  ["effects that are used out of order", "function f(a, b) { return b - a; } log(f(tick(), tick()));"],
  ["an effect on a field that the body reads first", "function f(a) { return box.n + a; } log(f(tick()));"],
  [
    "an effect on a variable that the body reads first",
    "function f(a) { return count * 10 + a; } log(f(tick()));",
  ],
  ["an effect on the target of +=", "function f(o, a) { o.n += a; } f(box, tick()); log(box.n);"],
  [
    "a field that the body changes first",
    "function f(a) { return tick() + a; } log(f(box.n)); log(f(count));",
  ],
  [
    "a local that another argument changes",
    "function f(a, b) { return b * 10 + a; } function g(x) { log(f(x, x++)); log(f(x, (x = 7))); } g(1);",
  ],
  [
    "a local that a closure changes",
    "function f(a, b) { return b() + a; } function g(x) { const h = () => x++; log(f(x, h)); } g(1);",
  ],
  [
    "a parameter that the body assigns",
    "function f(a) { return (a += 1); } function g(x) { f(x); log(x); } g(1);",
  ],
  ["a new object that is used twice", "function f(a) { return a === a; } log(f([])); log(f({}));"],
  ["an effect in a template", "function f(a) { return a + a; } log(f(`${tick()}`));"],
  ["a body that gives no value", "function f(a) { box.n = a; } log(f(3));"],
  ["recursion", "function f(a) { return a && f(a - 1); } log(f(3));"],
  [
    "missing, extra and spread arguments",
    "function f(a) { return a; } log(f()); log(f(1, tick())); log(f(...[4, 5]));",
  ],
  [
    "default and rest parameters",
    "function f(a = 2) { return a; } function g(...a) { return a; } log(f(undefined)); log(g(1));",
  ],
  ["arguments", "function f(a) { return arguments.length; } log(f(1));"],
  ["a parameter named as a field", "function f(n) { return { n }.n + box.n; } log(f(5));"],
  [
    "precedence",
    "const LESS = -3; function f(a, b) { return a * b; } log(f(box.n + 1, 2 - LESS)); log(LESS ** 2);",
  ],
  ["a constant with an effect", "const N = (tick(), 4); log(N);"],
])("keeps the meaning of %s", (_, program) => {
  const code = `${STATE}\n${program}`;
  expect(logOf(inline(code))).toEqual(logOf(code));
  expect(logOf(optimize(code, ["length"]))).toEqual(logOf(code));
});

test("leaves no call of a short function, and no named number", () => {
  const code = optimize(
    `const STEP = 2 * 8;
    function byteAt(bytes, at) { return bytes[at]; }
    function setByte(bytes, at, value) { bytes[at] = value; }
    function next(bytes, at) { return byteAt(bytes, at + STEP); }
    global.run = function (bytes, at) { for (let i = 0; i < 2; i++) setByte(bytes, i, next(bytes, at) + next(bytes, i)); };`,
    ["run"],
  );
  expect(code.match(/function/g)).toHaveLength(1);
  expect(code).toContain("+16]");
  expect(code).not.toContain("let");
  checkSubset(code);
});
