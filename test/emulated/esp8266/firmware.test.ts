// The product on NodeMCU's own Lua, LFS and SPIFFS, with a heap of exactly the size that the build names.
import { describe, expect, onTestFinished, test } from "vitest";
import { CONSOLE_US } from "../../../firmware/nodemcu/esp8266/chip";
import { Reset } from "../../../firmware/nodemcu/esp8266/resets";
import { flash } from "../../../host/devices/adapter/flash";
import { NodemcuConsole } from "../../../host/devices/adapter/nodemcu-console";
import { openSession } from "../../../host/devices/adapter/open-session";
import { ESP8266_HEAP_BYTES } from "../../../host/toolchain/nodemcu/heap";
import { built, ON_BUS } from "../../firmware/nodemcu/board";
import { scratch } from "../../support/cli";
import { saleScreen, tillBytes } from "../../support/tills";
import { Esp8266, NODEMCU_ESP8266 } from "./chip";

const INSTALL_US = CONSOLE_US + 15e6;
const LIMIT = { timeout: 600_000 };
const BRIDGE = { pos: { dialect: "escpos" }, displays: [ON_BUS] };

async function newBoard(settings) {
  const build = await built({ board: "nodemcu-esp8266", ...settings });
  const chip = new Esp8266(build.configuration);
  onTestFinished(() => chip.switchOff());
  await chip.powerOn(ESP8266_HEAP_BYTES);
  await chip.run(1e6);
  const sell = async (...sales) => {
    const bytes = Buffer.concat(sales.map((n) => tillBytes(settings.pos.dialect, saleScreen(n))));
    await chip.run(chip.send(bytes) + 2e6);
    return saleScreen(sales.at(-1));
  };
  return { ...build, chip, sell };
}

/** With the built files copied to it, before their first start. */
async function copiedBoard(settings) {
  const board = await newBoard(settings);
  await board.chip.makeLfsPartition();
  board.chip.store(board.files);
  return board;
}

async function statusOf(chip) {
  await chip.pressButton();
  return (await openSession(chip)).status();
}

describe.skipIf(!NODEMCU_ESP8266)("on NodeMCU's own Lua, an ESP8266", LIMIT, () => {
  test("with 40 KB and old files is flashed, and follows bursts of six screens without allocating", async () => {
    const { chip, configuration, sell } = await newBoard(BRIDGE);
    chip.store([["old.txt", Buffer.alloc(50_000, "x")]]);
    expect((await flash(configuration, chip, { erase: true })).faults.exceptions).toBe(0);
    await chip.powerOn(ESP8266_HEAP_BYTES);
    await chip.run(2e6);
    const { freeBytes } = chip;
    for (const first of [0, 6, 12])
      expect(await sell(...Array.from({ length: 6 }, (_, n) => first + n))).toEqual(chip.shown());
    expect([chip.resets, chip.droppedBytes, chip.sentOnD8, chip.freeBytes]).toEqual([[], 0, [], freeBytes]);
    expect(chip.displays[0].virtual.violations).toEqual([]);
    expect((await statusOf(chip)).faults).toMatchObject({ exceptions: 0, overflows: 0 });
    expect(await new NodemcuConsole(chip).evaluate('return file.exists("old.txt")')).toBe("false");
  });

  test("that is nearly full is flashed, pushed to and flashed again, with just the heap that the build names", async () => {
    const displays = [0, 1, 2, 3].map((n) => ({ type: "horter", i2c: 0x60 + 2 * n }));
    const { chip, configuration, heapBytes } = await newBoard({
      scanner: {},
      catalog: "examples/prices.csv",
      displays,
    });
    await chip.powerOn(heapBytes);
    await flash(configuration, chip);
    const session = await openSession(chip);
    await session.replaceCatalog(scratch()("prices.csv", "code,name,price\n4006381333931,Pen,7.77\n"));
    await chip.run(CONSOLE_US + 1e6);
    await chip.run(chip.send(Buffer.from("4006381333931\r")) + 3e6);
    expect(chip.shown(3).join()).toMatch(/Pen.*7\.77/);
    await chip.pressButton();
    expect((await flash(configuration, chip)).faults.exceptions).toBe(0);
  });

  test("that reads amounts for four displays answers the host time after time, with just the heap that the build names", async () => {
    const horters = [0x60, 0x62, 0x64].map((i2c) => ({ type: "horter", i2c }));
    const { chip, configuration, heapBytes, sell } = await newBoard({
      ...BRIDGE,
      displays: [{ type: "cd109" }, ...horters],
    });
    await chip.powerOn(heapBytes);
    await flash(configuration, chip);
    await chip.powerOn(heapBytes);
    await chip.run(4e6);
    expect(await sell(2)).toEqual(chip.shown(3));
    expect(chip.shown(0).join().trim()).toBe("3.74");
    await chip.pressButton();
    const session = await openSession(chip);
    for (let turn = 0; turn < 5; turn++) {
      expect((await session.screens())[3]).toEqual(saleScreen(2));
      expect((await session.status()).faults.exceptions).toBe(0);
    }
    expect(chip.resets).toEqual([]);
  });

  test.each([
    ["the smallest", { pos: { dialect: "text" }, displays: [{ type: "cdp" }] }],
    ["a large", { pos: { dialect: "escpos", baud: 19200 }, displays: [ON_BUS, { type: "cd109" }] }],
  ])(
    "installs %s firmware with just the heap that the build names, after a power cut in LFS",
    async (_, settings) => {
      const { chip, heapBytes, sell } = await copiedBoard(settings);
      chip.tell("cut", 10);
      await chip.powerOn(heapBytes);
      await chip.run(INSTALL_US + 10e6);
      expect(chip.resets).toEqual([Reset.PowerOn, Reset.Watchdog]);
      expect(await sell(1)).toEqual(chip.shown());
    },
  );

  test("with too little heap keeps the cause, and its console", async () => {
    const { chip } = await copiedBoard(BRIDGE);
    await chip.powerOn(24 * 1024);
    await chip.run(INSTALL_US);
    expect(await new NodemcuConsole(chip).evaluate("return pbFailure")).toMatch(/memory/i);
    expect(chip.resets).toEqual([]);
  });

  test("is not restarted by a clock line that is held low, or by a till that is too fast for it", async () => {
    const { chip, sell } = await copiedBoard({ ...BRIDGE, pos: { dialect: "escpos", baud: 115200 } });
    chip.tell("scl", 1);
    await chip.powerOn(ESP8266_HEAP_BYTES);
    await chip.run(INSTALL_US);
    chip.tell("scl", 0);
    await chip.run(6e6);
    await sell(...Array(1100).keys());
    expect([chip.resets, chip.droppedBytes > 0, chip.shown().join("").trim()]).toEqual([
      [Reset.Watchdog],
      true,
      "",
    ]);
    expect(await sell(7)).toEqual(chip.shown());
  });

  test("has a remainder that fails where the model's does", async () => {
    const { chip } = await newBoard(BRIDGE);
    expect(await new NodemcuConsole(chip).evaluate("return (2147483648 + 5) % 1")).toBe("6");
  });
});
