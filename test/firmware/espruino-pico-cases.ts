// What an Espruino Pico has to do, on the model and on the real interpreter alike.
import { describe, expect, test } from "vitest";
import { LinkClient } from "../../host/devices/adapter/link-client";
import { appearances, settle, violationsOf } from "../../host/simulation/simulation";
import { Request } from "../../shared/bridge/link/codec";
import { saleScreen, tillBytes } from "../support/tills";
import { gapsOfSales, horters, paintDelayUs } from "./espruino-pico-measures";

const LATEST_US = 100;
/** Espruino sets its real-time clock up again 2 s after power-on, and one timer is late around then. */
const CLOCK_SETTLED_US = 2_500_000;

/** `ask` types a statement into the console, and returns what is printed. */
function linkTo(pico) {
  const exchange = async (frame) => /@[^\n@]*\n/.exec(pico.ask(`pb("${frame}")`))?.[0].replace("\r", "");
  return new LinkClient({ path: "the Espruino Pico", exchange });
}

/** `boot(settings, { clockError, absent, usb })` gives a running board's wiring, with `resets` and `ask`. */
export function testEspruinoPico(boot) {
  describe.each([0.15, -0.15])("with the RC oscillator out by %d", (clockError) => {
    test.each([
      { type: "cdp", byteGapUs: 100 },
      { type: "cdp", byteGapUs: 20_000 },
      { type: "mcrs232a", frameGapUs: 2000 },
      { type: "bd202", ack: false, baud: 19_200, frameGapUs: 5000 },
    ])("no gap of %j is short, and none is late", async (display) => {
      const pico = await boot({ pos: {}, displays: [display] }, { clockError });
      const { byteGapUs, frameGapUs } = pico.configuration.displays[0];
      pico.run(CLOCK_SETTLED_US - pico.nowUs);
      const gaps = gapsOfSales(pico, 2);
      expect(gaps.length).toBeGreaterThan(1);
      expect(Math.min(...gaps)).toBeGreaterThanOrEqual(byteGapUs || frameGapUs);
      expect(Math.max(...gaps)).toBeLessThanOrEqual(frameGapUs + LATEST_US);
      expect([appearances(pico)[0].screen, violationsOf(pico)]).toEqual([saleScreen(2), []]);
    });

    test("a Horter's transmissions stay apart under a till that never pauses", async () => {
      const pico = await boot({ pos: {}, displays: [{ type: "horter", baud: 2400 }] }, { clockError });
      let endUs;
      for (let sale = 1; sale <= 40; sale++) endUs = pico.send("pos", tillBytes("escpos", saleScreen(sale)));
      settle(pico, endUs + 500_000);
      expect([appearances(pico)[0].screen, violationsOf(pico)]).toEqual([saleScreen(40), []]);
    });

    test("the idle clock keeps time", async () => {
      const displays = [{ type: "cdp", pages: [{ clock: true }] }];
      const pico = await boot({ displays }, { clockError, usb: true });
      await linkTo(pico).request(Request.Clock, Uint8Array.of(0, 0, 0, 0));
      pico.run(CLOCK_SETTLED_US);
      const shown = () => appearances(pico)[0].screen.join("").trim();
      const awaitTick = () => {
        for (let before = shown(), ms = 0; shown() === before && ms < 2000; ms++) pico.run(1000);
        return { seconds: Number(shown().slice(-2)), atUs: pico.nowUs };
      };
      const first = awaitTick();
      pico.run(19_500_000);
      const last = awaitTick();
      expect(last.seconds - first.seconds).toBe(20);
      expect(Math.abs(last.atUs - first.atUs - 20_000_000)).toBeLessThan(10_000);
    });
  });

  test("with any number of eight displays absent, the others are painted as soon as ever", async () => {
    const pico = await boot({ pos: {}, displays: horters(8) }, {});
    const usualUs = paintDelayUs(pico, 1, 7);
    for (let absent = 1; absent < 8; absent++) {
      pico.cabledDisplays[absent - 1].plugged = false;
      for (const sale of [2 * absent, 2 * absent + 1])
        expect(paintDelayUs(pico, sale, 7)).toBeLessThan(usualUs + 50_000);
    }
    expect(pico.resets).toBe(0);
  });

  test("with seven absent from the start there is no reset and no input is lost, and they are found later", async () => {
    const pico = await boot(
      { pos: { dialect: "text" }, displays: horters(8) },
      { absent: [0, 1, 2, 3, 4, 5, 6], usb: true },
    );
    // Each byte of the first row is sent once, among NULs that keep the port full. A loss would blank the screen.
    const row = "Every byte arrives!";
    let endUs = pico.send("pos", Buffer.from("\f"));
    for (const letter of row) endUs = pico.send("pos", Buffer.from(letter + "\0".repeat(400)));
    pico.run(endUs - pico.nowUs);
    for (const display of pico.cabledDisplays) display.plugged = true;
    pico.run(1_000_000);
    expect(appearances(pico).map(({ screen }) => screen[0].trim())).toEqual(Array(8).fill(row));
    const [, , exceptions, , , overflows] = await linkTo(pico).numbers(Request.Status);
    expect([pico.resets, exceptions, overflows]).toEqual([0, 0, 0]);
  });

  test.each([
    ["is stuck", (pico, isBroken) => (pico.busStuck = isBroken)],
    ["refuses a byte of data", (pico, isBroken) => (pico.nackAtByte = isBroken ? 5 : undefined)],
  ])("a second controller's bus that %s is painted afresh", async (_, harm) => {
    const pico = await boot({ pos: {}, i2c: { bus: "I2C2" }, displays: horters(1) }, {});
    harm(pico, true);
    settle(pico, pico.send("pos", tillBytes("escpos", saleScreen(1))));
    expect(appearances(pico)[0].screen).not.toEqual(saleScreen(1));
    harm(pico, false);
    pico.run(1_000_000);
    expect([appearances(pico)[0].screen, pico.resets]).toEqual([saleScreen(1), 0]);
  });
}
