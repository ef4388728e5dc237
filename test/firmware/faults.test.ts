// After each fault the right screen has to return by itself, within the time that the manual states.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LinkClient } from "../../host/devices/adapter/link-client";
import { readDisplayStatus } from "../../host/devices/adapter/status";
import { appearances, settle, violationsOf } from "../../host/simulation/simulation";
import { Request } from "../../shared/bridge/link/codec";
import { bridge, firmware } from "../support/bridge";
import { DISPLAYS, row, saleScreen, tillBytes } from "../support/tills";
import { bytes } from "../support/traffic";

const SECOND = 1_000_000;
const REFRESH_US = 5.5 * SECOND;
const BUSY_REFRESH_US = 15.5 * SECOND;
const RETRY_US = SECOND;
const WATCHDOG_US = 5.5 * SECOND;
const [ACK, NAK] = [0x06, 0x15];

async function start(...displays) {
  const { wiring, board } = await firmware({ displays });
  let sales = 0;
  const begin = () => wiring.send("pos", tillBytes("escpos", saleScreen(++sales)));
  const exchange = async (line) => {
    let answer;
    board.onPrint = (text) => (answer = text.replace(/\r\n$/, ""));
    board.evaluate(`pb("${line}")`);
    wiring.run(5000);
    return answer;
  };
  const link = new LinkClient({ path: "model", exchange });
  return {
    wiring,
    board,
    begin,
    sell: () => settle(wiring, begin()),
    expectRight(index = 0) {
      const { screen } = appearances(wiring)[index];
      if (displays[index].type === "cd109")
        expect(screen[0].trim()).toBe(saleScreen(sales)[1].split(" ").at(-1));
      else expect(screen).toEqual(saleScreen(sales));
    },
    displayFaults: async (index = 0) => (await readDisplayStatus(link, wiring, index)).faults,
    async faults() {
      const [, , exceptions, unknownBytes, timeouts, overflows] = await link.numbers(Request.Status);
      return { exceptions, unknownBytes, timeouts, overflows };
    },
  };
}

/** Runs `fault` at seeded moments of a sale's bytes and its paint. */
function atSeededMoments(emulated, fault, check) {
  for (const delayUs of fc.sample(fc.integer({ min: 0, max: 120_000 }), { seed: 4, numRuns: 12 })) {
    emulated.begin();
    emulated.wiring.run(delayUs);
    fault(delayUs);
    check();
  }
}

describe.each(Object.keys(DISPLAYS))("%s", (name) => {
  test("is right again within the refresh time of a power cycle or a pulled cable", async () => {
    const emulated = await start(DISPLAYS[name]);
    const [cabled] = emulated.wiring.cabledDisplays;
    const pull = (delayUs) => {
      cabled.plugged = false;
      emulated.wiring.run(delayUs % 2 === 0 ? 0 : 10 * delayUs);
      cabled.plugIn();
    };
    atSeededMoments(emulated, pull, () => {
      emulated.wiring.run(REFRESH_US);
      emulated.expectRight();
    });
  });

  test("is repainted even while the till never rests", async () => {
    const emulated = await start(DISPLAYS[name]);
    emulated.sell();
    emulated.wiring.cabledDisplays[0].plugIn();
    for (const endUs = emulated.wiring.nowUs + BUSY_REFRESH_US; emulated.wiring.nowUs < endUs;)
      emulated.sell();
    emulated.expectRight();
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
    const emulated = await start(DISPLAYS.bd202);
    const [mishap, counter] = MISHAPS[name];
    const { virtual } = emulated.wiring.cabledDisplays[0];
    const answer = virtual.onReply;
    let left = 0;
    virtual.onReply = (reply) =>
      left-- > 0 ? mishap(emulated.wiring.toBoard[1], emulated.wiring.nowUs) : answer(reply);
    atSeededMoments(
      emulated,
      (delayUs) => (left = 1 + (delayUs % 3)),
      () => {
        emulated.wiring.run(RETRY_US + 200_000);
        emulated.expectRight();
        left = 0;
      },
    );
    expect((await emulated.displayFaults())[counter]).toBeGreaterThan(0);
    expect(violationsOf(emulated.wiring)).toEqual([]);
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
    const emulated = await start({ type: "bd202", ack: false });
    emulated.sell();
    emulated.expectRight();
    expect((await emulated.displayFaults()).silences).toBe(0);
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
    const emulated = await start(DISPLAYS["horter-i2c"]);
    atSeededMoments(
      emulated,
      (seed) => harm(emulated.wiring, seed),
      () => {
        emulated.wiring.run(200_000);
        mend(emulated.wiring);
        emulated.wiring.run(RETRY_US);
        emulated.expectRight();
      },
    );
    expect((await emulated.displayFaults()).busErrors).toBeGreaterThan(0);
  });
});

test("dead displays do not hold up a live one", async () => {
  const emulated = await start(DISPLAYS.bd202, { type: "horter", i2c: 0x62 }, DISPLAYS["horter-i2c"]);
  emulated.wiring.cabledDisplays[0].plugged = emulated.wiring.cabledDisplays[1].plugged = false;
  for (let sale = 0; sale < 30; sale++) {
    emulated.wiring.run(emulated.begin() - emulated.wiring.nowUs + 25_000);
    emulated.expectRight(2);
  }
});

test("line noise is counted, and the next redraw is right", async () => {
  const emulated = await start(DISPLAYS.cdp);
  for (const noise of fc.sample(fc.uint8Array({ minLength: 5, maxLength: 60 }), { seed: 4, numRuns: 20 })) {
    emulated.wiring.run(emulated.wiring.send("pos", noise) - emulated.wiring.nowUs + 600_000);
    emulated.wiring.send("pos", bytes("<1B 3D 02 1B 40>"));
    emulated.sell();
    emulated.expectRight();
  }
  expect([(await emulated.faults()).unknownBytes > 0, violationsOf(emulated.wiring)]).toEqual([true, []]);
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
    const emulated = await start(DISPLAYS.cdp);
    emulated.wiring.send("pos", bytes(CUT.slice(0, -5)));
    emulated.wiring.run(20_000);
    harm(emulated.board);
    emulated.wiring.run(1.5 * RETRY_US);
    expect(appearances(emulated.wiring)[0].screen).toEqual([row(""), row("")]);
    emulated.sell();
    emulated.expectRight();
    expect((await emulated.faults())[counter]).toBe(1);
  });
});

describe("the firmware", () => {
  test("carries on after an exception", async () => {
    const emulated = await start(DISPLAYS.cdp);
    emulated.board.failingWrites = 1;
    emulated.sell();
    emulated.wiring.run(RETRY_US);
    emulated.sell();
    emulated.expectRight();
    expect([(await emulated.faults()).exceptions, emulated.board.boots]).toEqual([1, 1]);
  });

  test("is restarted by the watchdog if its main loop is gone", async () => {
    const emulated = await start(DISPLAYS.cdp);
    emulated.wiring.run(60 * SECOND);
    expect(emulated.board.boots).toBe(1);
    emulated.board.clearTimers();
    emulated.wiring.run(WATCHDOG_US);
    emulated.sell();
    emulated.expectRight();
    expect(emulated.board.boots).toBe(2);
  });

  test("gives a Horter transmission up, and does not finish it, if it was held up inside one", async () => {
    const emulated = await start(DISPLAYS.horter);
    const wire = emulated.wiring.fromBoard[1];
    const shown = new Set();
    let stalls = 1;
    wire.listeners.push(() => (emulated.wiring.scheduler.nowUs += stalls-- > 0 ? 45_000 : 0));
    emulated.begin();
    for (let ms = 0; ms < 400; ms++) {
      emulated.wiring.run(1000);
      shown.add(appearances(emulated.wiring)[0].screen[0].slice(0, 3));
    }
    emulated.expectRight();
    expect([(await emulated.displayFaults()).stalls, [...shown]]).toEqual([1, ["   ", "Rye"]]);
  });
});

describe("the clock's wrap", () => {
  const WRAP_US = 2 ** 29;

  test.each(["espruino-rp2040", "espruino-esp32"])(
    "shortens no gap and stops no paint on %s",
    async (board) => {
      const { wiring } = await firmware({ board, displays: [DISPLAYS.horter] });
      // Past the sign bit and the end of a 32-bit count too.
      for (const wraps of [1, 4, 8]) {
        wiring.run(wraps * WRAP_US - 500_000 - wiring.nowUs);
        let endUs;
        for (let n = 0; n < 25; n++) endUs = wiring.send("pos", tillBytes("escpos", saleScreen(wraps + n)));
        settle(wiring, endUs + 200_000);
        expect([appearances(wiring)[0].screen, violationsOf(wiring)]).toEqual([saleScreen(wraps + 24), []]);
      }
    },
  );
});
