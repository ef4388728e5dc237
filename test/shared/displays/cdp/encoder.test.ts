import fc from "fast-check";
import { expect, test } from "vitest";
import * as cdp from "../../../../shared/displays/cdp/encoder";
import { bytes } from "../../../support/traffic";
import { describeEncoder, ESCPOS_REFUSALS, ESCPOS_VECTORS, slice } from "../vectors";

const VECTORS = [
  ...ESCPOS_VECTORS,
  ["showCursor", "<1F 43 00>", false],
  ["showCursor", "<1F 43 01>", true],
  ["text", "<80 7F>F", ...slice("<80 7F>F")],
  ["queryVersion", "<1B 56>"],
  ["setStartMessage", `<1B 4D>${"Welcome".padEnd(32)}`, ...slice("Welcome")],
  ["setStartMessage", `<1B 4D>${"F".repeat(32)}`, ...slice("F".repeat(32))],
];

describeEncoder(
  cdp,
  VECTORS,
  [
    ...ESCPOS_REFUSALS,
    ["text", ...slice("<81>")],
    ...["x".repeat(33), "<1B>F", "a<81>"].map((text) => ["setStartMessage", ...slice(text)]),
  ],
  ["parseVersion"],
);

test("no command holds ESC F or ends in ESC, so no chain of them starts a download", () => {
  const byte = fc.oneof(fc.constantFrom(0x1b, 0x46, 1, 2, 20), fc.nat(255));
  const values = fc.oneof(
    fc.tuple(byte, byte, byte),
    fc.tuple(fc.boolean()),
    fc.array(byte, { maxLength: 3 }).map((list) => [Uint8Array.from(list), 0, list.length]),
  );
  fc.assert(
    fc.property(values, (given) => {
      for (const [name] of VECTORS) {
        const out = Buffer.alloc(40);
        const written = out.subarray(0, Math.max(cdp[name](out, 0, ...given), 0));
        expect(`${written.toString("latin1")}F`).not.toContain("\x1bF");
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  ["CDPL0000", 0, { columns: 16, firmware: 0 }],
  ["<06>CDPV9107", 1, { columns: 20, firmware: 9107 }],
])("reads the version %s", (reply, from, expected) => {
  const version = { columns: 0, firmware: -1 };
  expect(cdp.parseVersion(bytes(reply), from, version)).toBe(true);
  expect(version).toEqual(expected);
});

test.each(["", "CDPL000", "CDPX0000", "CDQL0000", "CDPL00:0", " CDPL0000"])(
  "takes %j for no version",
  (reply) => {
    const version = { columns: 0, firmware: -1 };
    expect(cdp.parseVersion(bytes(reply), 0, version)).toBe(false);
    expect(version).toEqual({ columns: 0, firmware: -1 });
  },
);
