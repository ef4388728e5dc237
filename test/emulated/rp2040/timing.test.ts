// Real Espruino on an emulated RP2040, booted cold with no USB. `npm run bench` runs the same for longer.
import { describe, expect, test } from "vitest";
import { loadConfiguration } from "../../../host/config/load";
import { appearances, settle, violationsOf } from "../../../host/simulation/simulation";
import { ROOT, scratch } from "../../support/cli";
import { DIALECT_NAMES, DISPLAYS, row, saleScreen, tillBytes } from "../../support/tills";
import { bytes, traffic } from "../../support/traffic";
import { idleGaps, latencies, memoryGrowth, priceList, saturate, scanLatencies } from "./measures";
import { canEmulateRp2040, MISS_CYCLES } from "./chip";
import { bootRp2040 } from "./simulation";

const I2C = DISPLAYS["horter-i2c"];
const CLEAN = { lost: 0, rightAtEnd: true, halfWritten: 0, violations: [] };

describe.skipIf(!canEmulateRp2040)("on real Espruino", { timeout: 600_000 }, () => {
  test.each([
    ...DIALECT_NAMES.map((dialect) => [dialect, "horter-i2c"]),
    ...Object.keys(DISPLAYS).map((name) => ["escpos", name]),
  ])("a saturated %s line reaches %s whole", async (dialect, name) => {
    const run = await saturate({ dialect, display: DISPLAYS[name], seconds: 1.5 });
    expect(run).toMatchObject(CLEAN);
    expect(run.paintsPerSecond).toBeGreaterThanOrEqual(5);
    if (name.startsWith("horter"))
      expect(run.gaps.filter((gapUs) => gapUs >= 2500 && gapUs < 10_000)).toEqual([]);
  });

  test("an animation loses nothing with the cache estimate", async () => {
    expect(
      await saturate({
        ...traffic("made-chromis-animation"),
        display: DISPLAYS.horter,
        missCycles: MISS_CYCLES,
      }),
    ).toMatchObject(CLEAN);
  });

  test.each(Object.keys(DISPLAYS))("a checkout reaches %s within 25 ms", async (name) => {
    const addedUs = await latencies(DISPLAYS[name], traffic("pyposdisplay-bixolon-checkout"));
    expect(addedUs.length).toBeGreaterThan(9);
    expect(Math.max(...addedUs)).toBeLessThanOrEqual(25_000);
  });

  test.each([1000, 5000])(
    "a byte gap of %i us is never short, and at most 1.5 ms late",
    async (byteGapUs) => {
      const gaps = await idleGaps({ type: "cdp", byteGapUs });
      expect(Math.min(...gaps)).toBeGreaterThanOrEqual(byteGapUs);
      expect(Math.max(...gaps)).toBeLessThanOrEqual(byteGapUs + 1500);
    },
  );

  test("a frame gap is never short, idle or loaded", async () => {
    const display = { type: "mcrs232a", frameGapUs: 2000 };
    const { gaps } = await saturate({ dialect: "escpos", display, seconds: 1 });
    const idle = await idleGaps(display);
    expect(Math.min(...gaps, ...idle)).toBeGreaterThanOrEqual(2000);
    expect(Math.max(...idle)).toBeLessThanOrEqual(3500);
  });

  test("a byte gap too small to be kept on time is still never short", async () => {
    expect(Math.min(...(await idleGaps({ type: "cdp", byteGapUs: 100 })))).toBeGreaterThanOrEqual(100);
  });

  test("a board too slow for a Horter's byte gap shows no part of an amount", async () => {
    const displays = [{ type: "horter", byteGapUs: 1000 }];
    const rp2040 = await bootRp2040({ pos: {}, displays }, { missCycles: MISS_CYCLES });
    rp2040.send("pos", bytes("<0C>Total 12.99"));
    for (let ms = 0; ms < 600; ms++) {
      rp2040.run(1000);
      expect(appearances(rp2040)[0].screen.join("")).toMatch(/^\D*(12\.99\D*)?$/);
    }
  });

  test("memory does not grow", async () => {
    const { before, after, shown } = await memoryGrowth(200);
    expect([after, shown]).toEqual([before, "199"]);
  });

  test("a till's bytes are not run as JavaScript when there is no USB", async () => {
    const rp2040 = await bootRp2040({ pos: { dialect: "text" }, displays: [I2C] });
    const answered = [];
    rp2040.uartFor("pos").onSent = ({ byte }) => answered.push(byte);
    settle(rp2040, rp2040.send("pos", bytes("<03>reset()\nprint(1)\n")));
    expect([appearances(rp2040)[0].screen, answered]).toEqual([[row("reset()"), row("print(1)")], []]);
  });

  test("a BD-202's till is answered", async () => {
    const rp2040 = await bootRp2040({ pos: { dialect: "bd202" }, displays: [I2C] });
    const answered = [];
    rp2040.uartFor("pos").onSent = ({ byte }) => answered.push(byte);
    settle(rp2040, rp2040.send("pos", bytes("<04 01>C1<17 04 01>PE<17>B")));
    expect([appearances(rp2040)[0].screen, answered]).toEqual([
      [row(""), row("B")],
      [0x15, 0x06],
    ]);
  });

  test.each([
    ["a silent NACK of data", (bus, on) => (bus.nackAtByte = on ? 12 : -1)],
    ["a missing display", (bus, on) => (on ? bus.present.clear() : bus.present.add(0x30))],
  ])("%s is noticed and mended within a second", async (_name, fault) => {
    const rp2040 = await bootRp2040({ pos: {}, displays: [I2C] });
    fault(rp2040.bus, true);
    settle(rp2040, rp2040.send("pos", tillBytes("escpos", saleScreen(1))));
    expect(appearances(rp2040)[0].screen).not.toEqual(saleScreen(1));
    fault(rp2040.bus, false);
    rp2040.run(1_000_000);
    expect(appearances(rp2040)[0].screen).toEqual(saleScreen(1));
  });

  test("a scan among 2,500 products reaches the display within 60 ms", async () => {
    const { rows, csv } = priceList(2500);
    for (const { latencyUs, right } of await scanLatencies(scratch()("prices.csv", csv), rows))
      expect([right, latencyUs <= 60_000]).toEqual([true, true]);
  });

  test.each(["price-checker", "shelf"])("the example %s runs", async (name) => {
    const rp2040 = await bootRp2040(loadConfiguration(`${ROOT}examples/${name}.yaml`));
    settle(rp2040, rp2040.send("scanner", bytes("4012345678901\r")));
    const screens = appearances(rp2040).map(({ screen }) => screen);
    expect([screens[0], violationsOf(rp2040)]).toEqual([
      [row("Coffee beans 500 g"), row("Price", "7.99")],
      [],
    ]);
    if (name === "shelf")
      expect([screens[2], screens[8]]).toEqual([
        [row("Dark chocolate", "", 16), row("Price", "2.19", 16)],
        ["      7.99"],
      ]);
  });
});
