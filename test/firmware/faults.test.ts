// After each fault the right screen has to return by itself, within the time that the manual states.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { appearances, settle, violationsOf } from "../../host/simulation/simulation";
import { bridge, firmware } from "../support/bridge";
import { DISPLAYS, row, saleScreen, tillBytes } from "../support/tills";
import { bytes } from "../support/traffic";
import { startSelling } from "./selling";

const SECOND = 1_000_000;
const REFRESH_US = 5.5 * SECOND;
const BUSY_REFRESH_US = 15.5 * SECOND;
const RETRY_US = SECOND;
const WATCHDOG_US = 5.5 * SECOND;
const [ACK, NAK] = [0x06, 0x15];

const start = (...displays) => startSelling({ displays });
const startLoop = (...displays) => startSelling({ displays, interrupts: false });

/** Runs `fault` at seeded moments of a sale's bytes and its paint. */
function atSeededMoments(adapter, fault, check) {
  for (const delayUs of fc.sample(fc.integer({ min: 0, max: 120_000 }), { seed: 4, numRuns: 12 })) {
    adapter.begin();
    adapter.wiring.run(delayUs);
    fault(delayUs);
    check();
  }
}

describe.each(Object.keys(DISPLAYS))("%s", (name) => {
  test("is right again within the refresh time of a power cycle or a pulled cable", async () => {
    const adapter = await start(DISPLAYS[name]);
    const [cabled] = adapter.wiring.cabledDisplays;
    const pull = (delayUs) => {
      cabled.plugged = false;
      adapter.wiring.run(delayUs % 2 === 0 ? 0 : 10 * delayUs);
      cabled.plugIn();
    };
    atSeededMoments(adapter, pull, () => {
      adapter.wiring.run(REFRESH_US);
      adapter.expectRight();
    });
  });

  test("is repainted even while the till never rests", async () => {
    const adapter = await start(DISPLAYS[name]);
    adapter.sell();
    adapter.wiring.cabledDisplays[0].plugIn();
    for (const endUs = adapter.wiring.nowUs + BUSY_REFRESH_US; adapter.wiring.nowUs < endUs;) adapter.sell();
    adapter.expectRight();
  });
});

describe("a BD-202's answers", () => {
  const MISHAPS = {
    lost: [() => {}, "silences"],
    late: [(wire, nowUs) => wire.send(Uint8Array.of(ACK), nowUs + 130_000), "silences"],
    doubled: [(wire) => wire.send(Uint8Array.of(ACK, ACK)), "strayReplies"],
    "turned to NAK": [(wire) => wire.send(Uint8Array.of(NAK)), "naks"],
    "turned to noise": [(wire) => wire.send(Uint8Array.of(0x86)), "strayReplies"],
  };

  test.each(Object.keys(MISHAPS))("may be %s", async (name) => {
    const adapter = await start(DISPLAYS.bd202);
    const [mishap, counter] = MISHAPS[name];
    const { virtual } = adapter.wiring.cabledDisplays[0];
    const answer = virtual.onReply;
    let left = 0;
    virtual.onReply = (reply) =>
      left-- > 0 ? mishap(adapter.wiring.toBoard[1], adapter.wiring.nowUs) : answer(reply);
    atSeededMoments(
      adapter,
      (delayUs) => (left = 1 + (delayUs % 3)),
      () => {
        adapter.wiring.run(RETRY_US + 200_000);
        adapter.expectRight();
        left = 0;
      },
    );
    expect((await adapter.displayFaults())[counter]).toBeGreaterThan(0);
    expect(violationsOf(adapter.wiring)).toEqual([]);
  });

  test("are awaited before any text, three times, and then everything starts afresh", () => {
    const { wiring, show } = bridge({}, DISPLAYS.bd202);
    const sent = [];
    wiring.onWrite = (_line, frame) => sent.push(Buffer.from(frame).toString("hex"));
    wiring.cabledDisplays[0].plugged = false;
    show("<0C>A");
    wiring.run(520_000);
    expect(sent.slice(0, 5)).toEqual(["0401503117", "0401503117", "0401503117", "1b53", "040143315817"]);
  });

  test("are not awaited where there is no return line", async () => {
    const adapter = await start({ type: "bd202", ack: false });
    adapter.sell();
    adapter.expectRight();
    expect((await adapter.displayFaults()).silences).toBe(0);
  });
});

describe("an I2C bus", () => {
  test.each([
    [
      "a NACK of the address",
      ({ cabledDisplays }) => (cabledDisplays[0].plugged = false),
      ({ cabledDisplays }) => (cabledDisplays[0].plugged = true),
    ],
    [
      "a NACK of data",
      (wiring, seed) => (wiring.nackAtByte = seed % 14),
      (wiring) => (wiring.nackAtByte = undefined),
    ],
    ["being stuck", (wiring) => (wiring.busStuck = true), (wiring) => (wiring.busStuck = false)],
  ])("recovers from %s", async (_name, harm, mend) => {
    const adapter = await start(DISPLAYS["horter-i2c"]);
    atSeededMoments(
      adapter,
      (seed) => harm(adapter.wiring, seed),
      () => {
        adapter.wiring.run(200_000);
        mend(adapter.wiring);
        adapter.wiring.run(RETRY_US);
        adapter.expectRight();
      },
    );
    expect((await adapter.displayFaults()).busErrors).toBeGreaterThan(0);
  });

  test("has a NACK of data noticed where Espruino does not report it", async () => {
    const adapter = await startLoop(DISPLAYS["horter-i2c"]);
    adapter.wiring.nackAtByte = 3;
    adapter.sell();
    adapter.wiring.run(RETRY_US);
    adapter.expectRight();
    expect((await adapter.displayFaults()).busErrors).toBe(1);
  });
});

test("dead displays do not hold up a live one", async () => {
  const adapter = await start(DISPLAYS.bd202, { type: "horter", i2c: 0x62 }, DISPLAYS["horter-i2c"]);
  adapter.wiring.cabledDisplays[0].plugged = adapter.wiring.cabledDisplays[1].plugged = false;
  for (let sale = 0; sale < 30; sale++) {
    adapter.wiring.run(adapter.begin() - adapter.wiring.nowUs + 25_000);
    adapter.expectRight(2);
  }
});

test("line noise is counted, and the next redraw is right", async () => {
  const adapter = await start(DISPLAYS.cdp);
  for (const noise of fc.sample(fc.uint8Array({ minLength: 5, maxLength: 60 }), { seed: 4, numRuns: 20 })) {
    adapter.wiring.run(adapter.wiring.send("pos", noise) - adapter.wiring.nowUs + 600_000);
    adapter.wiring.send("pos", bytes("<1B 3D 02 1B 40>"));
    adapter.sell();
    adapter.expectRight();
  }
  expect([(await adapter.faults()).unknownBytes > 0, violationsOf(adapter.wiring)]).toEqual([true, []]);
});

describe("in the main loop, lost input blanks the display, so that what is left of an amount never shows", () => {
  const CUT = `<0C>${row("Total", "1299.00")}`;

  test.each([
    [
      "a full FIFO",
      ({ listeners }) => listeners[0](`\x0c${row("Milk")}${row("Total", "99.00")}`),
      "overflows",
    ],
    ["a full queue", (board) => board.errorFlags.push("FIFO_FULL"), "overflows"],
    [
      "a removed handler",
      (board) => ((board.listeners[0] = undefined), board.errorFlags.push("CALLBACK")),
      "exceptions",
    ],
  ])("after %s", async (_name, harm, counter) => {
    const adapter = await startLoop(DISPLAYS.cdp);
    adapter.wiring.send("pos", bytes(CUT.slice(0, -5)));
    adapter.wiring.run(20_000);
    harm(adapter.board);
    adapter.wiring.run(1.5 * RETRY_US);
    expect(appearances(adapter.wiring)[0].screen).toEqual([row(""), row("")]);
    adapter.sell();
    adapter.expectRight();
    expect((await adapter.faults())[counter]).toBe(1);
  });
});

describe("the main loop", () => {
  test("carries on after an exception", async () => {
    const adapter = await startLoop(DISPLAYS.cdp);
    adapter.board.failingWrites = 1;
    adapter.sell();
    adapter.wiring.run(RETRY_US);
    adapter.sell();
    adapter.expectRight();
    expect([(await adapter.faults()).exceptions, adapter.board.boots]).toEqual([1, 1]);
  });

  test("is restarted by the watchdog if it is gone", async () => {
    const adapter = await startLoop(DISPLAYS.cdp);
    adapter.wiring.run(60 * SECOND);
    expect(adapter.board.boots).toBe(1);
    adapter.board.clearTimers();
    adapter.wiring.run(WATCHDOG_US);
    adapter.sell();
    adapter.expectRight();
    expect(adapter.board.boots).toBe(2);
  });

  test("gives a Horter transmission up, and does not finish it, if it was held up inside one", async () => {
    const adapter = await startLoop(DISPLAYS.horter);
    const wire = adapter.wiring.fromBoard[1];
    const shown = new Set();
    let stalls = 1;
    wire.listeners.push(() => (adapter.wiring.scheduler.nowUs += stalls-- > 0 ? 45_000 : 0));
    adapter.begin();
    for (let ms = 0; ms < 400; ms++) {
      adapter.wiring.run(1000);
      shown.add(appearances(adapter.wiring)[0].screen[0].slice(0, 3));
    }
    adapter.expectRight();
    expect([(await adapter.displayFaults()).stalls, [...shown]]).toEqual([1, ["   ", "Rye"]]);
  });
});

describe("the clock's wrap", () => {
  const WRAP_US = 2 ** 29;

  // A main loop's count also passes its sign bit and its 32 bits. The driver's has 29, with a sign.
  test.each([
    [{}, [0.5, 1]],
    [{ interrupts: false }, [1, 4, 8]],
    [{ board: "espruino-esp32" }, [1, 4, 8]],
  ])("shortens no gap and stops no paint with %j", async (settings, turns) => {
    const { wiring } = await firmware({ ...settings, displays: [DISPLAYS.horter] });
    for (const wraps of turns) {
      wiring.run(wraps * WRAP_US - 500_000 - wiring.nowUs);
      let endUs;
      for (let n = 0; n < 25; n++) endUs = wiring.send("pos", tillBytes("escpos", saleScreen(2 * wraps + n)));
      settle(wiring, endUs + 200_000);
      expect([appearances(wiring)[0].screen, violationsOf(wiring)]).toEqual([saleScreen(2 * wraps + 24), []]);
    }
  });
});
