import { describe, expect, test } from "vitest";
import { performStep } from "../../../../host/devices/direct/selftest";
import { fakeBus, unitOf, wired } from "./wired";
import { stepsFor } from "../../../../host/displays/common/selftest";
import { configureTarget } from "../../../../host/devices/direct/target";

function onBus(target, unit) {
  const configuration = configureTarget(target);
  const { drivers, displays } = fakeBus([configuration.displays[0].address], unit);
  const [virtual] = displays.values();
  return { configuration, drivers, virtual, look: () => virtual.appearance() };
}

/** Each step, with what the unit then shows. */
async function stepThrough(target, unit = target) {
  const wire = unitOf(target).address === undefined ? wired(target, { unit }) : onBus(target, unit);
  const seen = [];
  for (const step of stepsFor(wire.configuration.displays[0])) {
    await performStep(wire.configuration, step, wire.drivers);
    seen.push({ step, appearance: wire.look() });
  }
  return { seen, virtual: wire.virtual };
}

describe.concurrent("selftest", () => {
  test.for([
    { type: "mcrs232a", size: "16x1", split: true },
    { type: "horter", size: "20x4", rom: "A02" },
    { type: "cdp", size: "16x2" },
    { type: "bd202" },
    { type: "bd202-escpos" },
    ...["escpos", "cd5220", "logic-controls", "aedex", "vt100", "hd44780"].map((type) => ({ type })),
  ])("%j shows what each step promises, and stores nothing", async (target) => {
    const { seen, virtual } = await stepThrough(target);
    const rowsOf = (screen) => screen.map((row) => row.trimEnd()).filter(Boolean);
    for (const { step, appearance } of seen)
      if (step.screens) expect(rowsOf(appearance.screen), step.title).toEqual(rowsOf(step.screens.at(-1)));
      else expect(step.expected).toContain(`backlight ${appearance.backlight ? "on" : "off"}`);
    expect(virtual).toMatchObject({ violations: [], storedWrites: 0 });
  });

  test("an led8 shows what each step promises", async () => {
    const { seen, virtual } = await stepThrough({ type: "led8" });
    expect(seen.map(({ appearance: { screen, lamps } }) => `${screen[0].trim()} ${lamps.label}`)).toEqual([
      "123456.78 none",
      "123456.78 total",
      "-0.50 change",
    ]);
    expect(virtual.violations).toEqual([]);
  });

  test("a cd109 shows what each step promises", async () => {
    const { seen, virtual } = await stepThrough({ type: "cd109" });
    expect(seen.map(({ appearance }) => appearance)).toMatchObject([
      { screen: ["1234567.89"] },
      { lamps: { label: "total", currency: "usd" } },
      { brightness: 1 },
      { lamps: { thanks: "blinking" }, brightness: 7 },
      { screen: ["    12:34"] },
    ]);
    expect(virtual.violations).toEqual([]);
  });

  test.for([
    [{ type: "cd109" }, { lampDigits: "binary" }, "lampDigits: binary"],
    [{ type: "cd109" }, { argumentDigits: "ascii" }, "argumentDigits: ascii"],
    [{ type: "cd109" }, { clockDigits: "binary" }, "clockDigits: binary"],
    [{ type: "cd109" }, { thanksByte: 0x70 }, "thanksByte: 0x70"],
    [{ type: "mcrs232a", size: "16x1" }, { split: true }, "split: true"],
    [{ type: "escpos" }, { flipGlyphs: true }, "flipGlyphs: true"],
    [{ type: "horter" }, { rom: "A02" }, "rom: A02"],
  ])(
    "for %j that really has %j, the first wrong step names the setting",
    async ([target, truth, setting]) => {
      const [right, wrong] = await Promise.all([
        stepThrough(target),
        stepThrough(target, { ...target, ...truth }),
      ]);
      const first = wrong.seen.find(
        ({ appearance }, index) =>
          JSON.stringify(appearance) !== JSON.stringify(right.seen[index].appearance),
      );
      expect(first.step.remedy).toContain(`\`${setting}\``);
    },
  );
});
