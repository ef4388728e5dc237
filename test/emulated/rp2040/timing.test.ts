// Real Espruino on an emulated RP2040, booted cold with no USB. `npm run bench` runs the same for longer.
import { describe, expect, test } from "vitest";
import { loadConfiguration } from "../../../host/config/load";
import { appearances, settle, violationsOf } from "../../../host/simulation/simulation";
import { ROOT, scratch } from "../../support/cli";
import { DIALECT_NAMES, row, saleScreen, tillBytes } from "../../support/tills";
import { bytes, traffic } from "../../support/traffic";
import {
  EIGHT_HORTERS,
  EVERY_DISPLAY,
  idleGaps,
  latenessOf,
  memoryGrowth,
  playSlowly,
  priceList,
  saturate,
  scanLatencies,
} from "./measures";
import { canEmulateRp2040, MISS_CYCLES } from "./chip";
import { bootRp2040 } from "./simulation";

const I2C = EVERY_DISPLAY["horter-i2c"];
const CLEAN = { lost: 0, rightAtEnd: true, halfWritten: 0, violations: [] };

function prices() {
  const { rows, csv } = priceList(2500);
  return { rows, file: scratch()("prices.csv", csv) };
}

describe.skipIf(!canEmulateRp2040)("on real Espruino", { timeout: 600_000 }, () => {
  test.each([
    ...DIALECT_NAMES.map((dialect) => [dialect, "horter-i2c"]),
    ...Object.keys(EVERY_DISPLAY).map((name) => ["escpos", name]),
  ])("a saturated 115200 %s line reaches %s whole", async (dialect, name) => {
    const run = await saturate({ dialect, displays: [EVERY_DISPLAY[name]], seconds: 0.7 });
    expect(run).toMatchObject(CLEAN);
    expect(run.paintsPerSecond).toBeGreaterThanOrEqual(4);
    expect(Math.max(...run.afterRepliesUs)).toBeLessThanOrEqual(500);
  });

  test("a saturated 921600 line reaches a CD109 and eight Horters whole", async () => {
    expect(
      await saturate({ baud: 921_600, displays: [EVERY_DISPLAY.cd109, ...EIGHT_HORTERS], seconds: 0.5 }),
    ).toMatchObject(CLEAN);
  });

  test("a scanner and a host at work cost a saturated line nothing", async () => {
    expect(await saturate({ displays: [I2C], prices: prices(), seconds: 1.5, host: true })).toMatchObject(
      CLEAN,
    );
  });

  test("an animation loses nothing", async () => {
    expect(
      await saturate({ ...traffic("made-chromis-animation"), baud: 9600, displays: [EVERY_DISPLAY.horter] }),
    ).toMatchObject(CLEAN);
  });

  test.each(Object.keys(EVERY_DISPLAY))(
    "a checkout begins to reach %s within 1 ms of the quiet time",
    async (name) => {
      const { firstBytesUs } = await playSlowly(
        EVERY_DISPLAY[name],
        traffic("pyposdisplay-bixolon-checkout"),
      );
      expect(firstBytesUs.length).toBeGreaterThan(9);
      expect(Math.min(...firstBytesUs)).toBeGreaterThanOrEqual(0);
      expect(Math.max(...firstBytesUs)).toBeLessThanOrEqual(1000);
    },
  );

  test.each([
    [{ type: "cdp", byteGapUs: 50 }, true],
    [{ type: "cdp", byteGapUs: 5000 }, false],
    [{ type: "horter", byteGapUs: 1000 }, false],
    [{ type: "mcrs232a", frameGapUs: 50 }, false],
  ])("the gaps of %j are never short, and hardly late (with a host: %s)", async (display, host) => {
    const idle = latenessOf(await idleGaps(display, { host }), display);
    const run = await saturate({ displays: [display], seconds: 1, host });
    const loaded = latenessOf(run.gapsInPaints, display);
    expect(run).toMatchObject(CLEAN);
    expect(Math.min(idle[0], loaded[0])).toBeGreaterThanOrEqual(0);
    expect(Math.max(idle.at(-1), loaded[Math.floor(0.9 * loaded.length)])).toBeLessThanOrEqual(20);
    expect(loaded.at(-1)).toBeLessThanOrEqual(400);
  });

  test("the main loop keeps up with 9600 baud, and no gap of its is short", async () => {
    const display = { type: "mcrs232a", frameGapUs: 2000 };
    const run = await saturate({ displays: [display], baud: 9600, seconds: 1, more: { interrupts: false } });
    expect(run).toMatchObject(CLEAN);
    expect(Math.min(...run.gaps)).toBeGreaterThanOrEqual(2000);
  });

  test("a main loop that is too slow for a Horter's byte gap shows no part of an amount", async () => {
    const displays = [{ type: "horter", byteGapUs: 1000 }];
    const rp2040 = await bootRp2040({ pos: {}, displays, interrupts: false }, { missCycles: MISS_CYCLES });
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
    ["a NACK of data", (bus, on) => (bus.nackAtByte = on ? 12 : -1)],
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

  test.each(["horter-i2c", "cd109"])("a scan among 2,500 products reaches %s within 2 ms", async (name) => {
    for (const { latencyUs, right } of await scanLatencies(prices(), EVERY_DISPLAY[name], { scans: 5 }))
      expect([right, latencyUs <= 2000]).toEqual([true, true]);
  });

  test.each(["price-checker", "shelf"])("the released example %s runs", async (name) => {
    const rp2040 = await bootRp2040(
      loadConfiguration(`${ROOT}test/fixtures/stored/configurations-1/${name}.yaml`),
    );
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
