import { expect, test } from "vitest";
import { asScript, compileLua } from "../../../../host/toolchain/nodemcu/compile";
import { interpreterFor } from "../../../../host/toolchain/nodemcu/interpreters";
import { luaString } from "../../../../host/toolchain/nodemcu/lua-string";
import { narrowed } from "../../../conformance/narrow-lua";
import { CHIPS } from "../../../firmware/nodemcu/board";

/** What the program passes to `host`. */
async function run(source, chip = "esp8266") {
  const told = [];
  const script = asScript(await compileLua([source], chip));
  (await interpreterFor(chip))(script, (...values) => void told.push(...values)).close();
  return { told, script };
}

test.each(CHIPS)(
  "objects, arrays, cycles and stored functions keep their meaning on the %s",
  async (chip) => {
    const { told } = await run(
      `function twice(n) { return 2 * n; }
    function negate(n) { return -n; }
    const first = { length: 7, steps: [twice, negate], other: undefined };
    first.other = { other: first, length: 0, steps: [] };
    let total = 3;
    function start() {
      for (let i = 0; i < first.steps.length; i++) total = first.other.other.steps[i](total);
      first.other.length++;
      host(total, first.length, first.other.length, first.other.steps.length, first.steps[5] === undefined);
    }`,
      chip,
    );
    expect(told).toEqual([-6, 7, 1, 0, true]);
  },
);

test.each(CHIPS)(
  "on the %s a function can be called by name, through a field and by NodeMCU",
  async (chip) => {
    const { told } = await run(
      `function tell(a, b, c, d) { host(a); host(b + c + d); }
    function other(a) { host(a); host(-1); }
    const plan = { steps: [other, tell] };
    let n = 1;
    function start() {
      n++;
      tell(n, n + 1, n + 2, n > 2 ? n - 2 : n + 5);
      for (let i = 0; i < 2; i++) plan.steps[i](n, n, n, n < 3 ? 0 : 9);
      pcall(tell, 7, 1, 1, 1);
    }`,
      chip,
    );
    expect(told).toEqual([2, 14, 2, -1, 2, 4, 7, 3]);
  },
);

test("what the configuration rules out is left out", async () => {
  const { told, script } = await run(`
    const plan = { extra: undefined, size: 5 };
    function rare() { host("rare"); host("rarer"); }
    function start() {
      const extra = plan.extra;
      if (extra === undefined) return host(plan.size * 2);
      rare();
      extra.count = 1;
    }`);
  expect(told).toEqual([10]);
  expect(script).not.toContain("rare");
});

test("code that would use an absent part still compiles", async () => {
  const { told } = await run(`
    const plan = { part: undefined, hook: undefined };
    function start(isPresent) {
      if (isPresent && plan.hook(plan.part.size)) plan.part.size = 1;
      host("done");
    }`);
  expect(told).toEqual(["done"]);
});

test.each([
  ["function start() { host([1]); }", /start creates an object/],
  ["function start(n) { host(n / 3); }", /start makes a float/],
  ["function start(n) { host(n + 3000000000); }", /start makes a float/],
  ["function start(n) { host(typeof n); }", /library|lualib/i],
])("%s does not build for the ESP32", async (source, fault) => {
  await expect(compileLua([source], "esp32")).rejects.toThrow(fault);
});

test.each(CHIPS)("every byte survives a string literal on the %s", async (chip) => {
  const text = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte, 0x31, byte)).join("");
  const machine = (await interpreterFor(chip))(
    `function get() return ${luaString(text)} end`,
    () => undefined,
  );
  expect(machine.call("get")).toBe(text);
  expect(luaString(text)).toMatch(/^[ -~]+$/);
});

test("the guard of the conformance suite takes in every result", () => {
  expect(narrowed("return a[i + 1] * 2 // b, x < y")).toBe(
    "return narrow(narrow(a[narrow(i + 1)] * 2) // b), x < y",
  );
});
