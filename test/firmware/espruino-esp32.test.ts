// What is particular to Espruino on the ESP32, on its model.
import { describe, expect, test } from "vitest";
import { cutsInput } from "../../firmware/espruino/versions";
import { appearances, settle } from "../../host/simulation/simulation";
import { firmware } from "../support/bridge";
import { saleScreen, tillBytes } from "../support/tills";

const BLANK = Array(2).fill(" ".repeat(20));
const EIGHT = Array.from({ length: 8 }, (_, n) => ({ type: "horter", i2c: 0x60 + 2 * n }));

async function start(settings, options = {}) {
  const { wiring, board } = await firmware({ board: "espruino-esp32", ...settings }, options);
  const sell = (...sales) =>
    wiring.send("pos", Buffer.concat(sales.map((n) => tillBytes("escpos", saleScreen(n)))));
  return { wiring, board, sell, shown: () => appearances(wiring)[0].screen };
}

test("the versions that cut input are 2v26 to 2v29.95", () => {
  const versions = ["1v99", "2v08", "2v25", "2v26", "2v29", "2v29.95", "2v29.96", "2v29.277", "2v30", "3v00"];
  expect(versions.filter(cutsInput)).toEqual(["2v26", "2v29", "2v29.95"]);
});

describe.each([
  ["2v29", () => BLANK],
  ["2v29.96", saleScreen],
])("Espruino %s never shows a screen that it has cut:", (version, shownFor) => {
  const settings = { displays: [{ type: "cdp" }] };

  test("when one poll brings more than a piece", async () => {
    const { wiring, sell, shown } = await start(settings, { version });
    settle(wiring, sell(1));
    expect(shown()).toEqual(saleScreen(1));
    wiring.run(100_000 - (wiring.nowUs % 100_000));
    settle(wiring, sell(2, 3));
    expect(shown()).toEqual(shownFor(3));
  });

  test("when it was busy for two polls", async () => {
    const { wiring, sell, shown } = await start(settings, { version });
    wiring.run(170_000 - (wiring.nowUs % 100_000));
    const endUs = sell(2);
    wiring.scheduler.nowUs += 250_000;
    settle(wiring, Math.max(endUs, wiring.nowUs));
    expect(shown()).toEqual(shownFor(2));
  });
});

describe("the watchdog is fed", () => {
  test("while a slow interpreter paints eight displays without a pause", async () => {
    const { wiring, board, sell } = await start({ displays: EIGHT });
    board.clockReadUs = 30_000;
    for (let n = 0; n < 30; n++) {
      sell(n);
      wiring.run(1e6);
    }
    expect(board.boots).toBe(1);
  });

  test("while each write waits a second for a bus that is stuck", async () => {
    const { wiring, board, sell, shown } = await start({ displays: EIGHT });
    wiring.busStuck = true;
    sell(1);
    wiring.run(30e6);
    wiring.busStuck = false;
    wiring.run(10e6);
    expect([board.boots, shown()]).toEqual([1, saleScreen(1)]);
  });
});
