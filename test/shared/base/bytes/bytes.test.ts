import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bundle } from "../../../../host/toolchain/bundling/bundle";
import { compileToThumb } from "../../../../host/toolchain/thumb/compile";
import { numbersGrammar } from "../../../../host/text/grammar/numbers";
import * as portable from "../../../../shared/base/bytes/index";
import { load } from "../../../host/toolchain/thumb/compiled";

const SIZE = 200;
const offset = fc.nat(SIZE / 2);
const byte = fc.nat(255);
const place = fc.oneof(fc.integer({ min: -2, max: 3 }), fc.integer({ min: SIZE - 5, max: SIZE + 1 }));
const match = fc.nat(2 ** 27 - 1);

/** Each routine as a call on the buffers of `o`, with the three numbers that it is tried on. */
const CALLS = {
  fillBytes: ["(o.first, a, b, c)", offset, offset, byte],
  copyBytes: ["(o.first, a, b % 2 === 0 ? o.first : o.second, b, c)", offset, offset, offset],
  translateBytes: ["(o.first, o.table, o.second, a, b)", offset, offset],
  findInRange: ["(o.first, a, b, c, c + 9)", offset, offset, fc.nat(70)],
  findDifference: ["(o.first, o.second, a, b)", offset, offset],
  byteAt: ["(o.first, a)", offset],
  setByte: ["(o.first, a, b)", offset, byte],
  sizeOf: ["(a > 50 ? o.first : o.table)", offset],
  reserve: ["(o.first, a, b)", place, fc.nat(6)],
  put1: ["(o.first, a, b)", place, byte],
  put2: ["(o.first, a, b, c)", place, byte, byte],
  put3: ["(o.first, a, b, c, 3)", place, byte, byte],
  put4: ["(o.first, a, b, c, 3, 4)", place, byte, byte],
  wordAt: ["(o.table, a)", offset],
  matchToken: ["(o.grammar, o.first, a, a + b + b)", fc.nat(20), fc.nat(90)],
  matchFinalToken: ["(o.grammar, o.first, a, a + b)", offset, offset],
  matchOf: ["(a % 256, b)", fc.nat(200), offset],
  tokenEnd: ["(a)", match],
  tokenKind: ["(a)", match],
  tokenValue: ["(a)", match],
};
const NAMES = Object.keys(CALLS);
const table = Uint8Array.from({ length: 256 }, (_, index) => index * 77 + 5);
const grammar = numbersGrammar();

const { memory, call } = load(
  compileToThumb(
    await bundle([
      `import { ${NAMES} } from "./shared/base/bytes/index";`,
      ...NAMES.map((name) => `function try_${name}(o, a, b, c) { return ${name}${CALLS[name][0]}; }`),
      "function locate(o, which) { return offsetOf(which === 0 ? o.first : o.second); }",
      `export const root = { first: new Uint8Array(${SIZE}), second: new Uint8Array(${SIZE}),`,
      `  table: Uint8Array.of(${table}), grammar: Uint8Array.of(${grammar}) };`,
      `export const entries = { locate, ${NAMES.map((name) => `try_${name}`)} };`,
    ]),
  ),
);
const buffers = [0, 1].map((which) => memory.subarray(call("locate", which)).subarray(0, SIZE));

describe("compiled against portable", () => {
  const piece = fc.oneof(
    fc.constantFrom("12.50", "-3", " ", "1,234", "Total", "9".repeat(140), "\xff\0"),
    fc.string(),
  );
  const contents = fc
    .array(piece, { minLength: 1 })
    .map((pieces) => Uint8Array.from(Buffer.from("".padEnd(SIZE, `${pieces.join("")} `), "latin1")));

  test("every routine is tried", () => {
    const routines = Object.keys(portable).filter((name) => typeof portable[name] === "function");
    expect([...NAMES, "createBytes"].sort()).toEqual(routines.sort());
  });

  test.each(NAMES)("%s", (name) => {
    const [list, ...numbers] = CALLS[name];
    const run = new Function(name, "o", "a", "b", "c", `return ${name}${list};`);
    fc.assert(
      fc.property(contents, offset, fc.tuple(...numbers), (first, changed, values) => {
        const second = first.with(changed, 255 - first[changed]);
        const state = { first: first.slice(), second, table, grammar };
        [first, second].forEach((bytes, which) => buffers[which].set(bytes));
        const [result, expected] = [call(`try_${name}`, ...values), run(portable[name], state, ...values)];
        if (expected !== undefined) expect(result).toBe(expected + 0);
        expect(buffers.join()).toBe([state.first, state.second].join());
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

test("copyBytes moves overlapping bytes as copyWithin does", () => {
  fc.assert(
    fc.property(fc.nat(20), fc.nat(20), fc.nat(20), (at, from, count) => {
      const bytes = table.slice(0, 40);
      portable.copyBytes(bytes, at, bytes, from, count);
      expect(bytes).toEqual(table.slice(0, 40).copyWithin(at, from, from + count));
    }),
    { seed: 1 },
  );
});
