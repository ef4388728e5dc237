import fc from "fast-check";
import { expect, test } from "vitest";
import { row } from "../../../support/tills";
import { bytes } from "../../../support/traffic";
import { Easel } from "../easel";

const FORMS = ["ascii", "binary"];
const READINGS = FORMS.flatMap((lampDigits) =>
  FORMS.flatMap((argumentDigits) =>
    [0x50, 0x70].map((thanksByte) => ({ lampDigits, argumentDigits, thanksByte })),
  ),
);

const sale = fc.record({
  label: fc.constantFrom("none", "price", "total", "paid", "change"),
  amount: fc.option(
    fc.integer({ min: -99_999_999, max: 999_999_999 }).map((cents) => (cents / 100).toFixed(2)),
  ),
  thanks: fc.boolean(),
  light: fc.integer({ min: 1, max: 8 }),
  mishap: fc.constantFrom("none", "none", "refresh", "power"),
});

test.each(READINGS)("any sequence of amounts arrives right with %j", (readings) => {
  const easel = new Easel({ type: "cd109", ...readings });
  fc.assert(
    fc.property(fc.array(sale, { minLength: 1 }), (sales) => {
      easel.restart();
      for (const { label, amount, thanks, light, mishap } of sales) {
        const amountRow = amount === null ? row("") : row(label === "none" ? "Tea" : label, amount);
        const screen = easel.screenOf([row(thanks ? "Thank you" : ""), amountRow], { light });
        easel.paint(screen);
        if (mishap === "power") easel.virtual.powerCycle();
        const before = easel.look();
        if (mishap === "refresh") easel.onLook = (look) => expect(look).toEqual(before);
        if (mishap !== "none") easel.refresh(screen);
        easel.onLook = undefined;
        expect(easel.look()).toEqual({
          screen: [amount?.padStart(10) ?? " ".repeat(9)],
          brightness: light - 1,
          lamps: { label: amount === null ? "none" : label, currency: "none", thanks: thanks ? "on" : "off" },
        });
        expect(easel.paint(screen)).toHaveLength(0);
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("sends only the digits, or only the lamp, that changed", () => {
  const easel = new Easel({ type: "cd109" });
  const paint = (label, amount) => easel.paint(easel.screenOf([row(""), row(label, amount)]));
  paint("Total", "1.00");
  expect(paint("Total", "12.50")).toEqual(bytes("<1B>QA12.50<0D>"));
  expect(paint("Cash", "12.50")).toEqual(bytes("<1B>s3"));
});

test("puts the old lamp out before the digits that it does not belong to", () => {
  const easel = new Easel({ type: "cd109" });
  const paint = (label, amount) => easel.paint(easel.screenOf([row(""), row(label, amount)]));
  paint("Total", "12.50");
  expect(paint("Change", "7.50")).toEqual(bytes("<1B>s0<1B>QA7.50<0D 1B>s4"));
});
