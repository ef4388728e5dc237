import { describe, expect, test } from "vitest";
import { CONSOLE_US } from "../../../firmware/nodemcu/esp8266/chip";
import { Reset } from "../../../firmware/nodemcu/esp8266/resets";
import { IMAGE_AT } from "../../../firmware/nodemcu/slot-files";
import { settle, violationsOf } from "../../../host/simulation/simulation";
import { CLOCK_WRAP_US } from "../../../shared/base/arithmetic";
import { saleScreen, tillBytes } from "../../support/tills";
import { CHIPS, IDLE_TEXT, nodemcu, ON_BUS } from "./board";

const MONTH_US = 31 * 86_400e6;
const GAPS = { displays: [ON_BUS, { type: "mcrs232a", byteGapUs: 300, frameGapUs: 12_500 }] };

/** Fills with the pauses between I2C transfers, between the bytes of a frame, and between frames. */
function watchGaps(wiring) {
  const gaps = { bus: [], byte: [], frame: [] };
  const last = { bus: -Infinity, uart: -Infinity };
  wiring.transferListeners.push(({ startUs }, endUs) => {
    gaps.bus.push(startUs - last.bus);
    last.bus = endUs;
  });
  wiring.fromBoard[1].listeners.push((byte, startUs, endUs) => {
    gaps[byte === 0xe7 ? "frame" : "byte"].push(startUs - last.uart);
    last.uart = endUs;
  });
  return gaps;
}

describe.each(CHIPS)("on the %s", (chip) => {
  test("no gap is short after a month, while both clocks wrap", async () => {
    // The chip's counter and the core's clock wrap together, a few seconds into the sale.
    const uptimeUs = Math.ceil(MONTH_US / 2 ** 31) * 2 ** 31 - CLOCK_WRAP_US;
    const { wiring, board, shown, sell } = await nodemcu(chip, GAPS, { uptimeUs });
    wiring.run(CLOCK_WRAP_US - 5e6 - wiring.nowUs);
    const gaps = watchGaps(wiring);
    for (let n = 0; n < 300; n++) {
      wiring.send("pos", tillBytes("cd5220", saleScreen(n)));
      wiring.run(55_000 + ((n * 7919) % 90_000));
    }
    const rows = sell(1);
    wiring.run(15e6);
    expect([shown(0), shown(1)]).toEqual([rows, rows]);
    for (const [kind, leastUs] of Object.entries({ bus: 10_000, byte: 300, frame: 12_500 })) {
      expect(gaps[kind].length).toBeGreaterThan(50);
      expect(Math.min(...gaps[kind]), kind).toBeGreaterThanOrEqual(leastUs);
    }
    expect([...violationsOf(wiring), ...board.errors]).toEqual([]);
  });

  test("paints a display that was unplugged, and in time its idle page", async () => {
    const { wiring, shown, sell } = await nodemcu(chip);
    wiring.cabledDisplays[0].plugged = false;
    const rows = sell(3);
    wiring.cabledDisplays[0].plugIn();
    wiring.run(1e6);
    expect(shown()).toEqual(rows);
    wiring.run(60e6);
    expect(shown()[0]).toContain(IDLE_TEXT);
  });

  test("paints again after a NACK in mid-frame", async () => {
    const { wiring, shown, sell } = await nodemcu(chip);
    wiring.nackAtByte = 12;
    const rows = sell(4);
    wiring.run(1e6);
    expect([wiring.nackAtByte, shown()]).toEqual([undefined, rows]);
  });

  test.each([
    ["clock", (wiring, isLow) => (wiring.busStuck = isLow)],
    ["data", (wiring, isLow) => (wiring.dataHeldForPulses = isLow ? Infinity : 9)],
  ])("a %s line that is held low from the start stops only the displays on that bus", async (_, hold) => {
    const { wiring, board, shown, sell } = await nodemcu(chip, GAPS);
    hold(wiring, true);
    board.boot(Reset.PowerOn);
    const { boots } = board;
    wiring.run(10e6);
    const rows = sell(3);
    expect([shown(1), board.boots]).toEqual([rows, boots]);
    hold(wiring, false);
    wiring.run(6e6);
    expect(shown(0)).toEqual(rows);
  });

  test("survives a full task queue, and errors, without a restart", async () => {
    const { wiring, board, shown, sell } = await nodemcu(chip);
    const { boots } = board;
    board.isTaskQueueFull = true;
    expect(sell(1)).not.toEqual(shown());
    board.isTaskQueueFull = false;
    wiring.run(1e6);
    expect(shown()).toEqual(saleScreen(1));
    board.errors.length = 0;

    board.isButtonDown = true;
    wiring.run(200_000);
    board.isButtonDown = false;
    board.type("saved=i2c.start i2c.start=error\n");
    wiring.run(CONSOLE_US / 2);
    board.type("i2c.start=saved\n");
    wiring.run(CONSOLE_US);
    expect(board.errors.length).toBeGreaterThan(0);
    expect([sell(2), board.boots]).toEqual([shown(), boots]);
  });

  test.each([
    ["cut short", (bytes) => bytes.subarray(0, -100)],
    ["damaged", (bytes) => Buffer.from(bytes).fill("?", IMAGE_AT + 20, IMAGE_AT + 9000)],
  ])("firmware that is %s leaves the console, and no boot loop", async (_, spoil) => {
    const { wiring, board, files } = await nodemcu(chip);
    const printed = [];
    files.set("pb-firmware-a.lua", spoil(files.get("pb-firmware-a.lua")));
    board.onPrint = (text) => printed.push(text);
    board.boot(Reset.PowerOn);
    const { boots } = board;
    wiring.run(30e6);
    expect([board.boots, board.hasConsole, printed.join()]).toEqual([
      boots,
      true,
      expect.stringContaining("polebridge flash"),
    ]);
  });
});

describe("the ESP8266's console", () => {
  test("no bytes from the till reach it or bring it back", async () => {
    const { wiring, board } = await nodemcu("esp8266");
    const { boots } = board;
    const every = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    settle(
      wiring,
      wiring.send("pos", Buffer.concat([every, Buffer.from("\nnode.restart()\n+++\x03pb()\n")])),
    );
    expect([board.hasConsole, board.boots, board.errors]).toEqual([false, boots, []]);
  });

  test.each([
    ["the FLASH button", (board) => (board.isButtonDown = true)],
    ["a restart by software", (board) => board.boot(Reset.Software)],
  ])("%s lends it for a while", async (_, ask) => {
    const { wiring, board, shown, sell } = await nodemcu("esp8266");
    ask(board);
    wiring.run(200_000);
    board.isButtonDown = false;
    wiring.run(CONSOLE_US - 1e6);
    board.type("pb()\n");
    wiring.run(CONSOLE_US - 1e6);
    expect(board.hasConsole).toBe(true);
    expect(sell(1)).not.toEqual(shown());
    wiring.run(2e6);
    expect(board.hasConsole).toBe(false);
    expect(sell(2)).toEqual(shown());
  });
});

test("an ESP8266 takes bytes at 9600 baud as fast as they come", async () => {
  const { wiring, shown } = await nodemcu("esp8266");
  const sales = Array.from({ length: 60 }, (_, n) => tillBytes("cd5220", saleScreen(n)));
  const endUs = wiring.send("pos", Buffer.concat(sales));
  wiring.run(endUs - wiring.nowUs);
  expect(wiring.nowUs - endUs).toBeLessThan(20_000);
  settle(wiring, endUs);
  expect(shown()).toEqual(saleScreen(59));
});

test("an ESP8266 blanks the screen when its ring has overflowed", async () => {
  const { wiring, shown, sell } = await nodemcu("esp8266");
  sell(1);
  const sales = Array.from({ length: 8 }, (_, n) => tillBytes("cd5220", saleScreen(n)));
  wiring.scheduler.nowUs = wiring.send("pos", Buffer.concat(sales));
  settle(wiring, wiring.nowUs);
  expect(shown().join("").trim()).toBe("");
  expect(sell(2)).toEqual(shown());
});

test("an ESP32 that is short of heap drops its pages, and paints all the same", async () => {
  const { board, shown, sell } = await nodemcu("esp32");
  let printed = "";
  board.onPrint = (text) => (printed += text);
  const countPages = () => {
    printed = "";
    board.evaluate("local n = 0 for _ in pairs(F) do n = n + 1 end print(n)");
    return Number(printed);
  };
  const before = countPages();
  board.evaluate(
    "local asked = 0 node.heap = function() asked = asked + 1 return asked < 30 and 0 or 100000 end",
  );
  expect([sell(1), board.errors]).toEqual([shown(), []]);
  board.evaluate("node.heap = function() return 0 end F[1] = nil local page = F[1]");
  expect([before > 20, countPages()]).toEqual([true, 1]);
});

describe("the ESP32's UARTs", () => {
  const settings = { displays: [{ type: "bd202" }] };

  test("a BD-202's answers arrive in time", async () => {
    const { wiring, shown, sell } = await nodemcu("esp32", settings);
    wiring.run(1e6);
    const rows = sell(5);
    wiring.run(300_000);
    expect([shown(), violationsOf(wiring)]).toEqual([rows, []]);
  });

  test("lost input blanks the screen", async () => {
    const { wiring, board, shown, sell } = await nodemcu("esp32");
    sell(5);
    board.signal("error1", "rx_error");
    settle(wiring, wiring.nowUs);
    expect(shown().join("").trim()).toBe("");
  });
});
