import { describe, expect, test } from "vitest";
import { openSession } from "../../../host/devices/adapter/open-session";
import { Rp2040Device } from "../../../host/devices/rp2040/device";
import { runTrial } from "../../../host/devices/rp2040/trial";
import { judgeBitRate, judgeCrystal, judgeGaps } from "../../../host/devices/rp2040/trial-findings";
import { boot, PicoLink, TILL_PORT, uf2For } from "../../support/pico";

const SHOP = { scanner: {}, catalog: "examples/prices.csv", displays: [{ type: "cdp" }] };

async function tryBoard(jumpers, hasTillPort) {
  const board = boot((await uf2For(SHOP)).uf2);
  for (const line of board.uart) line.disconnect();
  for (const [from, to] of jumpers) board.cables.addJumper(from, to);
  const link = new PicoLink(board);
  const tillLink = hasTillPort ? new PicoLink(board, TILL_PORT) : undefined;
  const findings = [];
  const bench = { link, device: await Rp2040Device.greet(link), tillLink, nowMs: () => board.nowUs / 1000 };
  await runTrial(bench, async (finding) => void findings.push(finding));
  return { board, findings, failed: findings.filter(({ passed }) => !passed).map(({ name }) => name) };
}

test("a sound board passes everything, and is then the adapter that it was", async () => {
  const { board, findings, failed } = await tryBoard(
    [
      [0, 5],
      [4, 1],
    ],
    true,
  );
  expect([findings.length, failed]).toEqual([8, []]);
  const { prices } = await (await openSession(new PicoLink(board))).status();
  expect(prices.products).toBe(10);
});

test("a wrong wire and a missing port fail just what needs them", async () => {
  const { failed } = await tryBoard(
    [
      [0, 5],
      [4, 2],
    ],
    false,
  );
  expect(failed).toEqual(["UART1 to UART0", "System clock", "Gaps", "USB port for the till"]);
});

describe("the findings fail", () => {
  /** The rising edges of 40 letters A. */
  const edges = (baud, gapUs) =>
    Array.from({ length: 40 }, (_, n) =>
      [1, 7, 9].map((bit) => Math.floor(((10 * n + bit) * 1e6) / baud + n * gapUs)),
    ).flat();

  test("a gap that is short, or very late", () => {
    expect([1997, 2002, 2030].map((gapUs) => judgeGaps(edges(9600, gapUs)).passed)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("a rate or a crystal that is 1% out", () => {
    expect([9504, 9600, 9696].map((baud) => judgeBitRate(edges(baud, 2000)).passed)).toEqual([
      false,
      true,
      false,
    ]);
    expect([9.9e6, 10e6, 10.1e6].map((us) => judgeCrystal(us, 10e6).passed)).toEqual([false, true, false]);
  });
});
