import { describe, expect, test } from "vitest";
import { DirectDisplay, showScreens } from "../../../../host/devices/direct/direct-display";
import { configureTarget } from "../../../../host/devices/direct/target";
import { eventually, fakeBus, trimmed, wired } from "./wired";

const SCREENS = [
  ["Coffee", "TOTAL 3.50"],
  ["Tea", "TOTAL 12.75"],
  ["Cake", "TOTAL 4.00"],
  ["Bun", "TOTAL 0.95"],
];
const gapsOf = ({ writes }) => writes.slice(1).map(({ startUs }, index) => startUs - writes[index].endUs);

describe.concurrent("a display on a serial port", () => {
  test.for(["mcrs232a", "horter", "cdp", "bd202", "bd202-escpos"])("%s shows the lines", async (type) => {
    const wire = wired({ type });
    await showScreens(wire.configuration, SCREENS.slice(0, 2), wire.drivers);
    wire.virtual.finish(wire.freeUs);
    expect(trimmed(wire.look())).toEqual(SCREENS[1]);
    expect(wire.virtual.violations).toEqual([]);
    expect(wire.virtual.storedWrites).toBe(0);
    expect(wire.closedUs).toBeGreaterThan(wire.freeUs);
  });

  test("a cd109 shows the amount and its lamp", async () => {
    const wire = wired({ type: "cd109" });
    await showScreens(wire.configuration, [SCREENS[1]], wire.drivers);
    expect(wire.look()).toMatchObject({ screen: ["     12.75"], lamps: { label: "total" } });
  });

  test("a Horter's gap holds when every other write is late, and each screen is one write", async () => {
    const wire = wired(
      { type: "horter", size: "20x4", refreshSeconds: 60 },
      { lateMs: (index) => (index % 2 ? 0 : 40) },
    );
    await showScreens(wire.configuration, SCREENS, wire.drivers);
    expect(wire.writes).toHaveLength(SCREENS.length);
    expect(Math.min(...gapsOf(wire))).toBeGreaterThanOrEqual(10_000);
    expect(wire.virtual.violations).toEqual([]);
  });

  test.for([
    [{ type: "mcrs232a", size: "8x1", frameGapUs: 3000 }, 4, 3000],
    [{ type: "cdp", byteGapUs: 1500 }, 1, 1500],
  ])("%j keeps its gaps when writes are late", async ([target, length, gapUs]) => {
    const wire = wired(target, { lateMs: (index) => (index % 2 ? 0 : 15) });
    await showScreens(wire.configuration, [["Hi there"]], wire.drivers);
    expect(new Set(wire.writes.map(({ bytes }) => bytes.length))).toEqual(new Set([length]));
    expect(Math.min(...gapsOf(wire))).toBeGreaterThanOrEqual(gapUs);
    expect(trimmed(wire.look())[0]).toBe("Hi there");
  });

  test.for(["horter", "cdp", "bd202"])("text that looks like commands stays text on a %s", async (type) => {
    const wire = wired({ type });
    await showScreens(wire.configuration, [["\\SE:LCD,01\x1bF", "\x04\x01X\x17\x1bM"]], wire.drivers);
    expect(wire.look().screen[0]).toContain("SE:LCD,01 F");
    expect(wire.virtual.storedWrites).toBe(0);
    expect(wire.virtual.violations).toEqual([]);
  });

  test.for([
    [[], "NO_ANSWER", /does not answer at 9600 baud.*bd202-escpos/],
    [[0x15], "REFUSED", /NAK/],
  ])("a BD-202 that answers %j fails with %s", async ([reply, code, message]) => {
    const wire = wired({ type: "bd202" }, { answer: () => reply });
    await expect(showScreens(wire.configuration, [["Hi"]], wire.drivers)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
    expect(wire.port.isOpen).toBe(false);
  });

  test("a BD-202 is tried again after one NAK, and needs no answer with ack off", async () => {
    let answers = 0;
    const refusing = wired({ type: "bd202" }, { answer: (reply) => (answers++ === 0 ? [0x15] : reply) });
    const mute = wired({ type: "bd202", ack: false }, { answer: () => [] });
    for (const wire of [refusing, mute]) {
      await showScreens(wire.configuration, [SCREENS[0]], wire.drivers);
      expect(trimmed(wire.look())).toEqual(SCREENS[0]);
    }
  });

  test("fails while unplugged, and repaints by itself once plugged in", async () => {
    const wire = wired({ type: "cdp", refreshSeconds: 60 });
    const display = await DirectDisplay.open(wire.configuration, wire.drivers);
    expect(wire.writes).toEqual([]);
    await display.show(SCREENS[0]);
    wire.plugged = false;
    await expect(display.show(SCREENS[1])).rejects.toMatchObject({ code: "PORT_FAILED" });
    wire.virtual.powerCycle();
    wire.plugged = true;
    await eventually(() => expect(trimmed(wire.look())).toEqual(SCREENS[1]));
    await display.close();
    await expect(display.show(["late"])).rejects.toThrow(/closed/);
  });

  test("refuses gaps inside a Horter's transmission, and a missing port", async () => {
    const wire = wired({ type: "horter", byteGapUs: 500 });
    await expect(DirectDisplay.open(wire.configuration, wire.drivers)).rejects.toThrow(/Remove byteGapUs/);
    await expect(DirectDisplay.open(configureTarget({ type: "cdp" }))).rejects.toThrow(/port is missing/);
  });
});

describe.concurrent("a Horter on I2C", () => {
  test("shows the lines at its 7-bit address, with its gaps", async () => {
    const bus = fakeBus([0x31]);
    await showScreens(configureTarget({ type: "horter", i2c: 0x62 }), SCREENS, bus.drivers);
    expect(trimmed(bus.displays.get(0x31).appearance())).toEqual(SCREENS[3]);
    expect(bus.displays.get(0x31).violations).toEqual([]);
    expect(bus.isOpen).toBe(false);
  });

  test.for([
    ["/dev/i2c-1", "NO_ANSWER", /0x60 on \/dev\/i2c-1.*jumper 1/],
    ["/dev/i2c-7", "PORT_MISSING", /i2c-dev/],
    ["/dev/i2c-0", "PORT_FORBIDDEN", /group i2c/],
    ["/dev/ttyUSB0", "BAD_USAGE", /no I2C bus/],
  ])("on %s fails with %s", async ([port, code, message]) => {
    const showing = showScreens(
      configureTarget({ type: "horter", i2c: 0x60, port }),
      SCREENS,
      fakeBus([]).drivers,
    );
    await expect(showing).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
