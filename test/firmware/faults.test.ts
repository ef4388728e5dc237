// After each fault the right screen has to return by itself, within the time that the manual states.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LinkClient } from "../../host/adapter/link-client";
import { readDisplayStatus } from "../../host/adapter/status";
import { appearances, settle, violationsOf } from "../../host/simulation/testbed";
import { Request } from "../../shared/link/codec";
import { bridge, firmware } from "../support/bench";
import { DISPLAYS, row, saleScreen, tillBytes } from "../support/tills";
import { bytes } from "../support/traffic";

const SECOND = 1_000_000;
const REFRESH_US = 5.5 * SECOND;
const BUSY_REFRESH_US = 15.5 * SECOND;
const RETRY_US = SECOND;
const WATCHDOG_US = 5.5 * SECOND;
const [ACK, NAK] = [0x06, 0x15];

async function start(...displays) {
  const { bench, board } = await firmware({ displays });
  let sales = 0;
  const begin = () => bench.send("pos", tillBytes("escpos", saleScreen(++sales)));
  const exchange = async (line) => {
    let answer;
    board.onPrint = (text) => (answer = text.replace(/\r\n$/, ""));
    board.evaluate(`pb("${line}")`);
    bench.run(5000);
    return answer;
  };
  const link = new LinkClient({ path: "model", exchange });
  return {
    bench,
    board,
    begin,
    sell: () => settle(bench, begin()),
    expectRight(index = 0) {
      const { screen } = appearances(bench)[index];
      if (displays[index].type === "cd109")
        expect(screen[0].trim()).toBe(saleScreen(sales)[1].split(" ").at(-1));
      else expect(screen).toEqual(saleScreen(sales));
    },
    displayFaults: async (index = 0) => (await readDisplayStatus(link, bench, index)).faults,
    async faults() {
      const [, , exceptions, unknownBytes, timeouts, overflows] = await link.numbers(Request.Status);
      return { exceptions, unknownBytes, timeouts, overflows };
    },
  };
}

/** Runs `fault` at seeded moments of a sale's bytes and its paint. */
function atSeededMoments(rig, fault, check) {
  for (const delayUs of fc.sample(fc.integer({ min: 0, max: 120_000 }), { seed: 4, numRuns: 12 })) {
    rig.begin();
    rig.bench.run(delayUs);
    fault(delayUs);
    check();
  }
}

describe.each(Object.keys(DISPLAYS))("%s", (name) => {
  test("is right again within the refresh time of a power cycle or a pulled cable", async () => {
    const rig = await start(DISPLAYS[name]);
    const [station] = rig.bench.stations;
    const pull = (delayUs) => {
      station.plugged = false;
      rig.bench.run(delayUs % 2 === 0 ? 0 : 10 * delayUs);
      station.plugIn();
    };
    atSeededMoments(rig, pull, () => {
      rig.bench.run(REFRESH_US);
      rig.expectRight();
    });
  });

  test("is repainted even while the till never rests", async () => {
    const rig = await start(DISPLAYS[name]);
    rig.sell();
    rig.bench.stations[0].plugIn();
    for (const endUs = rig.bench.nowUs + BUSY_REFRESH_US; rig.bench.nowUs < endUs;) rig.sell();
    rig.expectRight();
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
    const rig = await start(DISPLAYS.bd202);
    const [mishap, counter] = MISHAPS[name];
    const { virtual } = rig.bench.stations[0];
    const answer = virtual.onReply;
    let left = 0;
    virtual.onReply = (reply) => (left-- > 0 ? mishap(rig.bench.toBoard[1], rig.bench.nowUs) : answer(reply));
    atSeededMoments(
      rig,
      (delayUs) => (left = 1 + (delayUs % 3)),
      () => {
        rig.bench.run(RETRY_US + 200_000);
        rig.expectRight();
        left = 0;
      },
    );
    expect((await rig.displayFaults())[counter]).toBeGreaterThan(0);
    expect(violationsOf(rig.bench)).toEqual([]);
  });

  test("are awaited before any text, three times, and then everything starts afresh", () => {
    const { bench, show } = bridge({}, DISPLAYS.bd202);
    const sent = [];
    bench.onWrite = (_line, frame) => sent.push(Buffer.from(frame).toString("hex"));
    bench.stations[0].plugged = false;
    show("<0C>A");
    bench.run(520_000);
    expect(sent.slice(0, 5)).toEqual(["0401503117", "0401503117", "0401503117", "1b53", "040143315817"]);
  });

  test("are not awaited where there is no return line", async () => {
    const rig = await start({ type: "bd202", ack: false });
    rig.sell();
    rig.expectRight();
    expect((await rig.displayFaults()).silences).toBe(0);
  });
});

describe("an I2C bus", () => {
  test.each([
    [
      "a NACK of the address",
      ({ stations }) => (stations[0].plugged = false),
      ({ stations }) => (stations[0].plugged = true),
    ],
    [
      "a NACK of data",
      (bench, seed) => (bench.nackAtByte = seed % 14),
      (bench) => (bench.nackAtByte = undefined),
    ],
    ["being stuck", (bench) => (bench.busStuck = true), (bench) => (bench.busStuck = false)],
  ])("recovers from %s", async (_name, harm, mend) => {
    const rig = await start(DISPLAYS["horter-i2c"]);
    atSeededMoments(
      rig,
      (seed) => harm(rig.bench, seed),
      () => {
        rig.bench.run(200_000);
        mend(rig.bench);
        rig.bench.run(RETRY_US);
        rig.expectRight();
      },
    );
    expect((await rig.displayFaults()).busErrors).toBeGreaterThan(0);
  });
});

test("dead displays do not hold up a live one", async () => {
  const rig = await start(DISPLAYS.bd202, { type: "horter", i2c: 0x62 }, DISPLAYS["horter-i2c"]);
  rig.bench.stations[0].plugged = rig.bench.stations[1].plugged = false;
  for (let sale = 0; sale < 30; sale++) {
    rig.bench.run(rig.begin() - rig.bench.nowUs + 25_000);
    rig.expectRight(2);
  }
});

test("line noise is counted, and the next redraw is right", async () => {
  const rig = await start(DISPLAYS.cdp);
  for (const noise of fc.sample(fc.uint8Array({ minLength: 5, maxLength: 60 }), { seed: 4, numRuns: 20 })) {
    rig.bench.run(rig.bench.send("pos", noise) - rig.bench.nowUs + 600_000);
    rig.bench.send("pos", bytes("<1B 3D 02 1B 40>"));
    rig.sell();
    rig.expectRight();
  }
  expect([(await rig.faults()).unknownBytes > 0, violationsOf(rig.bench)]).toEqual([true, []]);
});

describe("lost input blanks the display, so that what is left of an amount never shows", () => {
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
    const rig = await start(DISPLAYS.cdp);
    rig.bench.send("pos", bytes(CUT.slice(0, -5)));
    rig.bench.run(20_000);
    harm(rig.board);
    rig.bench.run(1.5 * RETRY_US);
    expect(appearances(rig.bench)[0].screen).toEqual([row(""), row("")]);
    rig.sell();
    rig.expectRight();
    expect((await rig.faults())[counter]).toBe(1);
  });
});

describe("the firmware", () => {
  test("carries on after an exception", async () => {
    const rig = await start(DISPLAYS.cdp);
    rig.board.failingWrites = 1;
    rig.sell();
    rig.bench.run(RETRY_US);
    rig.sell();
    rig.expectRight();
    expect([(await rig.faults()).exceptions, rig.board.boots]).toEqual([1, 1]);
  });

  test("is restarted by the watchdog if its main loop is gone", async () => {
    const rig = await start(DISPLAYS.cdp);
    rig.bench.run(60 * SECOND);
    expect(rig.board.boots).toBe(1);
    rig.board.clearTimers();
    rig.bench.run(WATCHDOG_US);
    rig.sell();
    rig.expectRight();
    expect(rig.board.boots).toBe(2);
  });

  test("gives a Horter transmission up, and does not finish it, if it was held up inside one", async () => {
    const rig = await start(DISPLAYS.horter);
    const wire = rig.bench.fromBoard[1];
    const shown = new Set();
    let stalls = 1;
    wire.listeners.push(() => (rig.bench.scheduler.nowUs += stalls-- > 0 ? 45_000 : 0));
    rig.begin();
    for (let ms = 0; ms < 400; ms++) {
      rig.bench.run(1000);
      shown.add(appearances(rig.bench)[0].screen[0].slice(0, 3));
    }
    rig.expectRight();
    expect([(await rig.displayFaults()).stalls, [...shown]]).toEqual([1, ["   ", "Rye"]]);
  });
});

describe("the clock's wrap", () => {
  const WRAP_US = 2 ** 29;

  test.each(["espruino-rp2040", "espruino-esp32"])(
    "shortens no gap and stops no paint on %s",
    async (board) => {
      const { bench } = await firmware({ board, displays: [DISPLAYS.horter] });
      // Past the sign bit and the end of a 32-bit count too.
      for (const wraps of [1, 4, 8]) {
        bench.run(wraps * WRAP_US - 500_000 - bench.nowUs);
        let endUs;
        for (let n = 0; n < 25; n++) endUs = bench.send("pos", tillBytes("escpos", saleScreen(wraps + n)));
        settle(bench, endUs + 200_000);
        expect([appearances(bench)[0].screen, violationsOf(bench)]).toEqual([saleScreen(wraps + 24), []]);
      }
    },
  );
});
