// A till that updates part of its screen, or scrolls by itself. Every screen on the way counts.
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { loadTraffic } from "../../../host/capture/traffic";
import { appearances } from "../../../host/simulation/simulation";
import { translate } from "../../../host/simulation/translate";
import { bridge, firmware } from "../../support/bridge";
import { row } from "../../support/tills";
import { bytes } from "../../support/traffic";
import { TillPort } from "./actions/till-port";

const file = (name) =>
  loadTraffic(fileURLToPath(new URL(`../../fixtures/tills/${name}.json`, import.meta.url)));
const steps = (everyMs, ...inputs) => ({
  everyMs,
  steps: inputs.flat().map((input) => ({ bytes: bytes(input) })),
});

/** The amounts that a CD109 shows in turn, each with its lamp. */
function amountsShown(wiring, { everyMs, steps }) {
  const samples = [];
  const watch = (ms) => {
    for (let left = ms; left > 0; left -= 2) {
      wiring.run(2000);
      const [{ screen, lamps }] = appearances(wiring);
      samples.push(screen[0].trim() && `${screen[0].trim()} ${lamps.label}`);
    }
  };
  for (const step of steps) {
    wiring.send("pos", step.bytes);
    watch(everyMs);
  }
  watch(2000);
  return samples.filter((sample, at) => sample !== samples[at - 1]);
}

const onDigits = (traffic, dialect = "escpos") =>
  amountsShown(bridge({ dialect }, { type: "cd109" }).wiring, traffic);

const FILES = {
  "diff-rtl": ["19.95 total", "20.49 total"],
  "amount-then-label": ["12.50 total", "7.50 change"],
  "own-marquee": ["123.45"],
  "scroll-h": ["123.45"],
  curtain: ["123.45 total"],
};

/** A lamp follows its digits by one command, so an amount may also show with none. */
function expectOnly(shown, wanted) {
  const hasLamps = wanted[0].includes(" ");
  const digitsOf = (amounts) => [...new Set(amounts.filter(Boolean).map((amount) => amount.split(" ")[0]))];
  expect(digitsOf(shown)).toEqual(digitsOf(wanted));
  if (hasLamps) expect(shown.filter((amount) => amount && !amount.endsWith("none"))).toEqual(wanted);
}

test.each(Object.keys(FILES))("%s shows no amount that the till did not mean", (name) => {
  expectOnly(onDigits(file(name)), FILES[name]);
});

test("nor does the compiled firmware", async () => {
  const { wiring } = await firmware({ displays: [{ type: "cd109" }] });
  for (const name of ["diff-rtl", "scroll-h"]) {
    amountsShown(wiring, steps(100, "<1B 40>"));
    expectOnly(amountsShown(wiring, file(name)), FILES[name]);
  }
});

test("translate keeps a short everyMs, and so sends what the adapter would", async () => {
  const { wiring } = bridge({}, { type: "cd109" });
  const { everyMs, steps } = file("diff-rtl");
  const sent = [];
  for await (const frames of translate(wiring, { everyMs, steps: steps.map((step) => [step.bytes]) }))
    sent.push(...frames.flatMap((frame) => [...frame.bytes]));
  expect(String(Buffer.from(sent)).match(/\d+\.\d+/g)).toEqual(["19.95", "20.49"]);
});

const [MILK, TOTAL] = [row("Milk", "1.00"), row("Total", "12.50")];

test.each([
  ["escpos", `${MILK}${TOTAL}`, "<1F 24 01 02>Change<0D>", "<1F 24 10 02> 7.50"],
  ["escpos", `${row("Total")}${row("", "12.50")}`, `<1F 24 01 02>${row("", "7.50")}`, `<0B>${row("Change")}`],
  ["escpos", `${row("Total")}${row("", "12.50")}`, `<0B>${row("Change")}`, row("", "7.50")],
  ["cd5220", "<1B>QATotal<0D 1B>QB12.50<0D>", "<1B>QAChange<0D>", "<1B>QB7.50<0D>"],
  ["logic-controls", `<11>${MILK}${TOTAL}`, "<08 08 08 08 08> 7.50", "<10 14>Change"],
  ["vt100", `${MILK}${TOTAL}`, "<1B>[2;16H7.50<1B>[K", "<1B>[2;1HChange"],
  ["adm787", "<1E>Total<0D 1F>   12.50<0D>", "<1F>    7.50<0D>", "<1E>Change<0D>"],
  ["cd109", "<1B>s2<1B>QA12.50<0D>", "<1B>QA7.50<0D>", "<1B>s4"],
])("in %s, %s does not pair an amount with the wrong label by way of %s", (dialect, first, second, third) => {
  const till = new TillPort({ dialect }).send(first).wait(300).send(second).wait(50).send(third).wait(300);
  expect(till.history.map((screen) => screen.match(/Total|Change|12\.50|7\.50/g).join(" "))).toEqual([
    "Total 12.50",
    "Change 7.50",
  ]);
});

test.each([`<0B>${MILK}${TOTAL}`, `<1F 24 01 02>${TOTAL}`, "<0C>Total<1F 24 10 02>12.50"])(
  "%s is no update in place, and is published within 10 ms",
  (input) => expect(new TillPort().send(input).wait(10).text).toContain("12.50"),
);

test("a till that patches without a rest is published between its updates", () => {
  const till = new TillPort().send(`${MILK}${row("Total", "10.10")}`).wait(300);
  for (let n = 11; n < 60; n++) till.send(`<1F 24 13 02>${n}`).wait(20).send(`<1F 24 10 02>${n}`).wait(20);
  expect(till.history.filter((screen) => !/(\d\d)\.\1$/.test(screen))).toEqual([]);
  expect(till.history.length).toBeGreaterThan(10);
});

/** A text that passes through the first row, `cells` at a time. */
function passing(text, cells = 1) {
  const ribbon = `${row("")}${text}${row("")}`;
  const count = Math.ceil((ribbon.length - 19) / cells);
  return Array.from({ length: count }, (_, n) => `<0B>${ribbon.slice(n * cells, n * cells + 20).padEnd(20)}`);
}

test.each([
  ["123.45", passing("123.45")],
  ["123.45", passing("Total 123.45", 2)],
  ["123.45", passing("Total 123.45", 3)],
  ["1234.50", passing("Sum 1 234,50")],
  ["-12.50", passing("Refund -12.50")],
  ["-12.50", passing("Refund 12.50-")],
  ["123.45", passing("Total 123.45").reverse()],
])("a marquee of the till's own shows %s or nothing: %#", (amount, frames) => {
  expectOnly(onDigits(steps(200, frames)), [amount]);
});

test.each([
  ["a row that slides in and stops", steps(50, passing(TOTAL).slice(0, 21)), "12.50 total"],
  [
    "a number that stops at the edge of a sliding row",
    steps(100, "<1F 03>The total to pay is: 12.50"),
    "12.50",
  ],
  ["a new amount that only looks scrolled", steps(500, `<0B>${row("12.50")}`, `<0B>${row("2.50")}`), "2.50"],
])("%s is shown once it rests", (_name, traffic, amount) => {
  expect(onDigits(traffic).at(-1)).toMatch(new RegExp(`^${amount}`));
});

test.each([
  ["in one burst", steps(100, "<1F 03>123.45 is to be paid!")],
  ["step by step", steps(200, passing("123.45 today").slice(0, 23))],
])("a number that has scrolled half out %s stays withheld", (_name, traffic) => {
  expect(onDigits(traffic).at(-1)).toBe("");
});

/** The frames of a row that opens from its middle, a cell to each side at a time. */
const opening = (text) =>
  Array.from(
    { length: 11 },
    (_, n) => `<0C>${row("", text.slice(10 - n, 10 + n) + " ".repeat(10 - n))}${row("")}`,
  );

test.each([
  ["123.45", row("Total", "123.45"), 100],
  ["123.45", row("123.45", "Total"), 400],
  ["1234.50", row("Cola 330ml", "1 234,50"), 45],
])("a curtain shows %s or nothing, as in %s at %d ms a step", (amount, text, everyMs) => {
  expectOnly(onDigits(steps(everyMs, opening(text))), [amount]);
});

test("an amount that gains a digit in place is no curtain, and is shown at once", () => {
  const { show } = bridge({}, { type: "cd109" });
  show(`<0C>${row("Total", "9.50")}`);
  expect(show(`<0C>${row("Total", "19.50")}`).screen[0].trim()).toBe("19.50");
});

test("a display of text shows the till's scrolling as it is, even beside a display of digits", () => {
  const { show } = bridge({}, undefined, { displays: [{ type: "cdp" }, { type: "cd109" }] });
  expect(file("own-marquee").steps.map((step) => show(step.bytes).screen[0].trim())).toContain("3.45 today");
});
