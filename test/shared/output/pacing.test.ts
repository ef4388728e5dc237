import { expect, test } from "vitest";
import { appearances, settle, violationsOf } from "../../../host/simulation/simulation";
import { createPacer, loadFrame, markSent, pace, SEND } from "../../../shared/output/pacer";
import { bridge, firmware } from "../../support/bridge";
import { row, saleScreen, tillBytes } from "../../support/tills";
import { bytes } from "../../support/traffic";

/** The gap before each byte but the first, while a sale saturates the line. */
async function gapsUnderLoad(display) {
  const { wiring } = await firmware({ displays: [display] });
  wiring.run(2_000_000);
  const sent = [];
  wiring.fromBoard[1].listeners.push((byte, startUs, endUs) => sent.push({ byte, startUs, endUs }));
  let endUs;
  for (let n = 0; n < 30; n++) endUs = wiring.send("pos", tillBytes("escpos", saleScreen(n)));
  settle(wiring, endUs);
  expect([appearances(wiring)[0].screen, violationsOf(wiring)]).toEqual([saleScreen(29), []]);
  return sent.slice(1).map(({ byte, startUs }, i) => ({ byte, gapUs: startUs - sent[i].endUs }));
}

const least = (gaps) => Math.min(...gaps.map(({ gapUs }) => gapUs));

test.each(["cdp", "bd202", "mcrs232a"])("no byte to a %s comes sooner than its gap", async (type) => {
  const gapUs = least(await gapsUnderLoad({ type, byteGapUs: 1500 }));
  expect(gapUs).toBeGreaterThanOrEqual(1500);
  expect(gapUs).toBeLessThan(1700);
});

test("each frame of an MCRS232A is whole, and keeps the frame gap", async () => {
  const gaps = await gapsUnderLoad({ type: "mcrs232a", frameGapUs: 2000 });
  expect(least(gaps.filter((_, i) => i % 4 === 3))).toBeGreaterThanOrEqual(2000);
  expect(gaps.filter(({ gapUs }, i) => i % 4 !== 3 && gapUs > 1)).toEqual([]);
});

test.each([
  [{}, 0, 10_000],
  [{ frameGapUs: 150_000 }, 0, 150_000],
  [{ byteGapUs: 1000 }, 1000, 10_000],
  [{ baud: 2400, parity: "even" }, 0, 10_000],
  [{ baud: 57_600 }, 0, 10_000],
])("a Horter with %j has no pause near 5 ms", async (settings, insideUs, betweenUs) => {
  const gaps = await gapsUnderLoad({ type: "horter", ...settings });
  const [inside, between] = [
    gaps.filter(({ gapUs }) => gapUs < 2500),
    gaps.filter(({ gapUs }) => gapUs >= 2500),
  ];
  expect(least(inside)).toBeGreaterThanOrEqual(insideUs - 0.001);
  expect(least(between)).toBeGreaterThanOrEqual(betweenUs);
  expect(new Set(between.map(({ byte }) => byte))).toEqual(new Set([0x5c]));
});

test("a slow display skips screens, and does not lag", () => {
  const { wiring, look } = bridge({ baud: 57_600 }, { type: "bd202", baud: 1200 });
  let endUs;
  for (let n = 0; n < 1000; n++) endUs = wiring.send("pos", tillBytes("escpos", saleScreen(n)));
  wiring.run(endUs - wiring.nowUs + 1_200_000);
  expect(look().screen).toEqual(saleScreen(999));
});

test("12 does not show where 12.99 is arriving", () => {
  const { wiring, show } = bridge();
  show(`<0C>${row("Total", "8.17")}`);
  const sent = [];
  wiring.onWrite = (_line, frame) => sent.push(frame);
  for (const piece of ["<0C>", "Total          12", "."])
    wiring.run(wiring.send("pos", bytes(piece)) - wiring.nowUs + 50_000);
  expect(sent).toEqual([]);
  expect(show("99").screen[0]).toBe(row("Total", "12.99"));
});

test.each([
  [4000, 0, 20],
  [6000, 1, 0],
])("a byte that is written %i us into a Horter's pause counts %i stalls", (pauseUs, stalls, length) => {
  const timing = { byteUs: 1042, byteGapUs: 1000, frameGapUs: 10_000, unitBytes: 255, queueBytes: 32 };
  const pacer = createPacer({ ...timing, leadUs: 0, pauseLimitUs: 2500, replyTimeoutUs: 0, restUs: 0 }, 0);
  loadFrame(pacer, 20, 0, 0);
  for (const lateUs of [0, pauseUs - timing.byteGapUs]) {
    expect(pace(pacer, pacer.wakeUs)).toBe(SEND);
    markSent(pacer, pacer.wakeUs + lateUs);
  }
  expect([pacer.faults.stalls, pacer.length]).toEqual([stalls, length]);
});
