import fc from "fast-check";
import { expect, test } from "vitest";
import { bridge } from "../../../support/bridge";
import { screenBytes } from "./screens";

const PIECES = [
  ..."0123456789.,-()<>?*/:'$%#@x=",
  ...[" ", " ", "  ", "12.50", "1 234", "0.512", "Total", "Change", "saved", "Qty", "kg", "CR", "EUR", "Tea"],
];
const row = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 14 })
  .map((pieces) => pieces.join("").slice(0, 20));
const runsIn = (text) => text.match(/\d+/g) ?? [];

test("whatever the screen, no display gets a run of digits that the till did not send", () => {
  const narrow = ["8x1", "12x2"].map((size, index) => ({ type: "horter", size, i2c: 0x60 + 2 * index }));
  const { wiring, show, core } = bridge({}, {}, { displays: [{ type: "cd109" }, ...narrow] });
  const property = fc.property(row, row, (upper, lower) => {
    const digits = show(screenBytes(`${upper}|${lower.padStart(20)}`)).screen[0];
    // A display of digits drops the marks of grouping.
    expect(`${upper}|${lower}`.replace(/[ ,.']/g, "")).toContain(
      digits.replace(/\D/g, "").replace(/^0+/, ""),
    );
    for (const cabled of wiring.cabledDisplays.slice(1))
      for (const run of runsIn(cabled.look(wiring.nowUs).screen.join("|")))
        expect(runsIn(`${upper}|${lower}`)).toContain(run);
  });
  fc.assert(property, { seed: 8, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
  expect(core.exceptions).toBe(0);
});
