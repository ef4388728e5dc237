import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { appearances, settle, violationsOf } from "../../../../host/simulation/simulation";
import { bridge, firmware } from "../../../support/bridge";
import { DIALECT_NAMES, DISPLAYS, row, saleScreen, tillBytes } from "../../../support/tills";
import { bytes, traffic, TRAFFIC_NAMES } from "../../../support/traffic";
import { amountRow, faultsIn } from "../../screen/amounts";
import { CASES } from "./cases";
import { brief, listing } from "./till-port";

const TEXT_DISPLAYS = Object.keys(DISPLAYS).filter((name) => name !== "cd109");
const ACCENTS = "escpos-php-aures-accents";

describe.each(TRAFFIC_NAMES)("%s", (name) => {
  const { dialect, size, steps } = traffic(name);

  test("decodes to its screens", async () => {
    const entries = await listing({ dialect, size }, ...steps.map(({ bytes }) => bytes));
    expect(steps.map((_, index) => entries.findLast(({ step }) => step === index).screen)).toEqual(
      steps.map(({ screen }) => screen),
    );
    expect(entries.filter(({ support }) => support === "unknown")).toEqual([]);
  });

  if (name !== ACCENTS)
    test.each(TEXT_DISPLAYS)("shows its screens on %s", (display) => {
      const { show, wiring } = bridge({ dialect, size }, DISPLAYS[display]);
      for (const { bytes, screen } of steps) expect(show(bytes).screen).toEqual(screen);
      expect(violationsOf(wiring)).toEqual([]);
    });
});

test.each([
  [{ type: "cdp" }, "Creme brulee €4.50|Musli gros L2.10", "Moloko 1l 89.90|Itogo 89.90"],
  [{ type: "horter" }, "Creme brulee E4.50|Müsli groß £2.10", "Moloko 1l 89.90|Itogo 89.90"],
  [{ type: "bd202" }, "Crème brûlée €4.50|Müsli groß £2.10", "Moloko 1l 89.90|Itogo 89.90"],
  // Nothing on the first screen says that its two rows are a list.
  [{ type: "cd109" }, "", "     89.90"],
])("the Aures recording has the nearest letters on %j", (display, ...screens) => {
  const { show } = bridge({}, display);
  expect(traffic(ACCENTS).steps.map(({ bytes }) => brief(show(bytes).screen))).toEqual(screens);
});

const NARROW = [
  { type: "cdp", size: "16x2" },
  { type: "horter", size: "8x1" },
  { type: "mcrs232a", size: "20x4" },
  { type: "bd202" },
  { type: "bd202-escpos" },
];

describe.each(DIALECT_NAMES.filter((dialect) => dialect !== "cd109"))("amounts in %s", (dialect) => {
  const holds = (check) => fc.assert(fc.property(amountRow, amountRow, check), { seed: 6, numRuns: 15 });

  test.each(NARROW)("keep their digits on $type", (display) => {
    const { show } = bridge({ dialect }, display);
    holds((...sent) => {
      const { screen } = show(
        tillBytes(
          dialect,
          sent.map(({ row }) => row),
        ),
      );
      expect(screen.join("")).toMatch(/\d|-{8}/);
      expect(faultsIn(screen, sent)).toEqual([]);
    });
  });

  test("keep their digits on cd109", () => {
    const { show } = bridge({ dialect }, { type: "cd109" });
    holds((sent) => {
      const { screen } = show(tillBytes(dialect, [row("Lane 3 is open"), sent.row]));
      expect(screen[0].trim()).toBe(sent.value.length > 10 ? "---------" : sent.value);
    });
  });
});

test.each([...NARROW, { type: "cd109" }])(
  "a number for an LED display keeps its digits on $type",
  (display) => {
    const { show } = bridge({ dialect: "cd109" }, display);
    const width = { horter: 8, cd109: 10 }[display.type] ?? 16;
    const property = fc.property(amountRow, fc.nat(4), fc.nat(3), ({ value }, label, currency) => {
      const { screen } = show(`<1B>s${label}<1F>s${currency}<1B>QA${value.padEnd(8)}<0D>`);
      expect(screen[0].trim().split(" ").at(-1)).toMatch(
        value.length > width ? /^-+$/ : new RegExp(`^${value}$`),
      );
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  },
);

test.each(Object.keys(DISPLAYS).filter((name) => name !== "horter-i2c"))(
  "what is painted for %s reads back in its dialect",
  (type) => {
    const first = bridge({}, { type });
    const second = bridge({ dialect: type }, { type });
    first.wiring.onWrite = (_line, frame, startUs) =>
      second.wiring.toBoard[second.wiring.portOf("pos")].send(frame, second.wiring.nowUs + startUs - beganUs);
    let beganUs;
    for (let n = 0; n < 25; n++) {
      beganUs = first.wiring.nowUs;
      const { screen, lamps } = first.show(
        tillBytes("escpos", n % 6 === 5 ? [row("Thank you"), row("")] : saleScreen(n)),
      );
      expect(second.show("")).toMatchObject({ screen, ...(lamps && { lamps }) });
    }
    expect(second.core.pos.decoder.faults.unknownBytes).toBe(0);
  },
);

test.each([
  ["escpos", { type: "horter", size: "16x2" }],
  ["text", { type: "cd109" }],
  ["bd202", { type: "cdp" }],
])("compiled for the board, %s to %j shows what it does in Node", async (dialect, display) => {
  const { wiring } = await firmware({ pos: { dialect }, displays: [display] });
  const reference = bridge({ dialect }, display);
  const still = CASES[dialect]
    .map(([input]) => input)
    .filter((input) => !/1F 5[45E]|1B 51 44|D21/.test(input));
  for (const input of [...still, "Total -Kc12,50", "Coupon (1.00)"]) {
    const step = bytes(`${dialect === "text" ? "<0C>" : "<1B 40>"}${input}`);
    settle(wiring, wiring.send("pos", step));
    expect(appearances(wiring)[0].screen, input).toEqual(reference.show(step).screen);
  }
});
