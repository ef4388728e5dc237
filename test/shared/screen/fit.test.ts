import fc from "fast-check";
import { expect, test } from "vitest";
import { Repertoire } from "../../../host/text/characters/repertoire";
import { fitRows } from "../../../host/text/fit";
import { parseSize } from "../../../host/support/size";
import { row } from "../../support/tills";
import { amountRow, faultsIn } from "./amounts";

const repertoire = new Repertoire([..."€£"]);

function fit(source, size) {
  const rows = source.map((text) => repertoire.cellsOf(text));
  return [...fitRows(rows, parseSize(size), repertoire)]
    .map((cell) => repertoire.characterOf(cell))
    .join("")
    .match(new RegExp(`.{${parseSize(size).columns}}`, "g"));
}

const SALE = [row("Whole milk 1L", "1.29"), row("Subtotal", "11.29")];

test.each([
  ["16x2", SALE, ["Whole milk  1.29", "Subtotal   11.29"]],
  ["16x2", ["      WELCOME       ", "   Lane 3 is open   "], ["    WELCOME     ", " Lane 3 is open "]],
  ["16x2", ["Thank you, come soon", "Call us on 555123456"], ["Thank you, come ", "Call u 555123456"]],
  [
    "16x2",
    [row("Coffee 500g", "4.99 EUR"), row("Qty 12", "100.00")],
    ["Coffee  4.99 EUR", "Qty 12    100.00"],
  ],
  ["16x2", ["Paid 100.00 Ch 87.50", "Refund it  -   12.50"], ["Ch         87.50", "Refund  -  12.50"]],
  ["16x2", ["Apples 0.512 KG 1.02", "Tea 2 @ 1.29   -2.58"], ["Apples      1.02", "Tea        -2.58"]],
  ["8x2", SALE, ["Who 1.29", "Su 11.29"]],
  ["8x2", [row("Total", "12345.67"), row("Total", "-12345.67")], ["12345.67", "--------"]],
  ["20x4", SALE, [...SALE, row(""), row("")]],
  ["40x2", SALE, SALE.map((text) => text.padEnd(40))],
  ["40x1", SALE, ["Whole milk 1L 1.29  Subtotal       11.29"]],
  ["20x1", SALE, [SALE[1]]],
  ["16x1", [row("Total", "1.29"), row("Thank you very much")], ["Total       1.29"]],
  ["16x1", [row("Organic whole milk"), row("", "1.29")], ["Organic who 1.29"]],
  ["16x1", [row(""), row("Closed")], ["Closed          "]],
  ["20x2", [row("Shop"), SALE[0], row(""), SALE[1]], SALE],
])("onto %s: %j", (size, source, shown) => {
  expect(fit(source, size)).toEqual(shown);
});

test("no size shows a number that was not sent, or loses a sign", () => {
  const size = fc
    .tuple(fc.integer({ min: 8, max: 40 }), fc.integer({ min: 1, max: 2 }))
    .map((pair) => pair.join("x"));
  const property = fc.property(fc.array(amountRow, { minLength: 1, maxLength: 4 }), size, (sent, size) => {
    const shown = fit(
      sent.map(({ row }) => row),
      size,
    );
    expect(faultsIn(shown, sent), shown.join("|")).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 10_000 });
});

test("an amount that fits is shown", () => {
  const property = fc.property(
    amountRow,
    fc.integer({ min: 8, max: 19 }),
    ({ row, text, digits }, columns) => {
      fc.pre(text.length <= columns);
      expect(fit([row], `${columns}x1`)[0]).toContain(digits);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 3000 });
});
