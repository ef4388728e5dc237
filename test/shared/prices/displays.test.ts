// The answer goes through the same fitting and painting as a till's screen, so a till sends it here.
import { expect, test } from "vitest";
import { bridge } from "../../support/bridge";
import { checker, rowsOf } from "./checker";

const SHOP = [
  ["1", "Tea", 129],
  ["2", "Total 0.75", 1299],
  ["3", "Wholemeal bread, large", 349],
  ["281111", "Cash 2 for 1.00", 299],
];

function shown(display, code, prices = {}) {
  const { state, scan } = checker({ shop: SHOP, scanner: { inStore: "germany" }, prices });
  const { show } = bridge({}, display);
  return ["1", code].map((each) => (scan(each), show(`\x0c${rowsOf(state.screen).join("")}`)))[1];
}

test.each([
  ["8x1", "2", [/^\D* 12\.99$/]],
  ["8x1", "2811111068708", [/^\D* 20\.54$/]],
  ["16x1", "1", [/^Tea +Price +1\.29$/]],
  ["16x1", "2", [/^Price +12\.99$/]],
  ["16x2", "3", [/^Wholemeal bread/, /^Price +3\.49$/]],
  ["16x2", "2811111068708", [/^Cash 2 for 1\.00/, /^6\.870 kg \D*20\.54$/]],
  ["20x4", "3", [/^Wholemeal bread, lar/, /^Price +3\.49$/, /^ +$/, /^ +$/]],
  ["16x2", "9", [/^Not found +$/, /^ +$/]],
])("a %s display shows the code %s", (size, code, rows) => {
  expect(shown({ type: "horter", size }, code).screen).toEqual(rows.map((row) => expect.stringMatching(row)));
});

test("a price without decimals is kept before a weight or a name's figure", () => {
  const { screen } = shown({ type: "horter", size: "8x1" }, "2811111068708", { decimals: 0 });
  expect(screen[0]).toMatch(/^\D* 2054$/);
});

test.each([
  ["1", "1.29"],
  ["2", "12.99"],
  ["2811111068708", "20.54"],
])("a CD109 shows the price of %s with its lamp", (code, amount) => {
  const { screen, lamps } = shown({ type: "cd109" }, code);
  expect([screen[0].trim(), lamps]).toEqual([amount, { label: "price", currency: "none", thanks: "off" }]);
});

test.each(["9", "4006381333932"])("a CD109 shows nothing for %s", (code) => {
  const { screen, lamps } = shown({ type: "cd109" }, code);
  expect([screen[0].trim(), lamps]).toEqual(["", { label: "none", currency: "none", thanks: "off" }]);
});
