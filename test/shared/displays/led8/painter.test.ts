import { expect, test } from "vitest";
import { bridge } from "../../../support/bridge";
import { row } from "../../../support/tills";
import { bytes } from "../../../support/traffic";
import { Easel } from "../easel";

const total = (easel, amount) => easel.screenOf([row("Total", amount), row("")]);

test.each([
  ["12.50", "    12.50"],
  ["123456.78", "123456.78"],
  ["-12345.67", "-12345.67"],
  ["1234567.89", "--------"],
  ["-123456.78", "--------"],
])("a total of %s shows as %j", (amount, digits) => {
  const easel = new Easel({ type: "led8" });
  easel.paint(total(easel, amount));
  expect(easel.look()).toEqual({ screen: [digits], lamps: { label: "total" } });
});

test.each([
  [{}, "<02>L0100"],
  [{ lampCommand: "esc-s" }, "<1B>s2"],
])("with %j it sends only changes, and heals with no clear", (settings, lamp) => {
  const easel = new Easel({ type: "led8", ...settings });
  expect(easel.paint(total(easel, "1.20"))).toEqual(bytes(`<18 1B>QA1.20<0D>${lamp}`));
  expect(easel.paint(total(easel, "1.20"))).toHaveLength(0);
  expect(easel.paint(total(easel, "2.40"))).toEqual(bytes("<1B>QA2.40<0D>"));
  easel.virtual.powerCycle();
  expect(easel.refresh(total(easel, "2.40"))).toEqual(bytes(`<1B>QA2.40<0D>${lamp}`));
  expect(easel.look()).toEqual({ screen: ["     2.40"], lamps: { label: "total" } });
});

test("new digits never stand beside the old lamp", () => {
  const easel = new Easel({ type: "led8" });
  easel.paint(total(easel, "12.50"));
  const seen = new Set();
  easel.onLook = ({ screen, lamps }) => seen.add(`${screen[0].trim()} ${lamps.label}`);
  easel.paint(easel.screenOf([row("Change", "7.50"), row("")]));
  expect([...seen]).toEqual(["12.50 total", "12.50 none", "7.50 none", "7.50 change"]);
});

test("a till's own number and lamp reach it, at 2400 baud", () => {
  const { wiring, show } = bridge({ dialect: "cd109" }, { type: "led8" });
  expect(show(bytes("<1B>s4<1B>QA4.91<0D>"))).toEqual({ screen: ["     4.91"], lamps: { label: "change" } });
  expect(wiring.configuration.ports.at(-1).baud).toBe(2400);
});
