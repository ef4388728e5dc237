// The interrupt driver on the emulated chip, with no Espruino. faults.test.ts has the faults that every board meets.
import { describe, expect, test } from "vitest";
import { SENDER_IRQ, WORKER_IRQ } from "../../../firmware/rp2040/interrupts";
import { Base, M0Plus, Timer, Uart } from "../../../firmware/rp2040/registers";
import { configure } from "../../../host/config/load";
import { explainLineErrors, readPortStatus } from "../../../host/devices/adapter/port-status";
import { appearances, settle, violationsOf } from "../../../host/simulation/simulation";
import { DISPLAYS, row, saleScreen, tillBytes } from "../../support/tills";
import { bytes } from "../../support/traffic";
import { startSelling } from "../selling";

const ERASE_US = 45_000;
const WATCHDOG_US = 6_500_000;
const BLANK = [row(""), row("")];
const NO_FAULTS = { framingErrors: 0, parityErrors: 0, overruns: 0 };

const start = (name) => startSelling({ displays: [DISPLAYS[name]] });
const screenOf = ({ wiring }) => appearances(wiring)[0].screen;
const portsOf = ({ link, wiring }) => readPortStatus(link, wiring.configuration);

/** Runs until the display has been sent so many more bytes. */
function runIntoPaint({ wiring }, count) {
  wiring.fromBoard[1].listeners.push(() => count--);
  while (count > 0) wiring.run(500);
}

describe("a flash write, which keeps interrupts out,", () => {
  test("blanks the screen if it costs input, even the last of a message", async () => {
    const emulated = await start("cdp");
    emulated.sell();
    const endUs = emulated.wiring.send("pos", bytes(`<0C>${row("Milk")}${row("Total", "1299.00")}`));
    emulated.board.rp2040.blockInterrupts(ERASE_US);
    settle(emulated.wiring, endUs);
    expect(screenOf(emulated)).toEqual(BLANK);
    expect([(await portsOf(emulated))[0].faults, (await emulated.faults()).overflows]).toEqual([
      { ...NO_FAULTS, overruns: 1 },
      1,
    ]);
    emulated.sell();
    emulated.expectRight();
  });

  test("costs nothing if the FIFO only just holds what came meanwhile", async () => {
    const emulated = await start("cdp");
    const endUs = emulated.begin();
    emulated.board.rp2040.blockInterrupts(32.5 * emulated.wiring.toBoard[0].byteUs);
    settle(emulated.wiring, endUs);
    emulated.expectRight();
    expect((await emulated.faults()).overflows).toBe(0);
  });

  test("has a Horter's transmission dropped and painted afresh, with none of its rest sent alone", async () => {
    const emulated = await start("horter");
    const endUs = emulated.begin();
    runIntoPaint(emulated, 1);
    emulated.board.rp2040.blockInterrupts(ERASE_US);
    const after = [];
    emulated.wiring.fromBoard[1].listeners.push((byte) => after.push(byte));
    settle(emulated.wiring, endUs);
    emulated.expectRight();
    expect([(await emulated.displayFaults()).stalls, after[0]]).toEqual([1, "\\".charCodeAt(0)]);
  });

  test("has an I2C transfer finished, and then painted afresh", async () => {
    const emulated = await start("horter-i2c");
    const transfers = [];
    emulated.wiring.transferListeners.push((transfer) => transfers.push(transfer));
    const endUs = emulated.begin();
    emulated.wiring.run(endUs - emulated.wiring.nowUs + 7500);
    emulated.board.rp2040.blockInterrupts(2 * ERASE_US);
    settle(emulated.wiring, emulated.wiring.nowUs);
    emulated.expectRight();
    expect([await emulated.displayFaults(), transfers.length]).toMatchObject([
      { stalls: 1, busErrors: 0 },
      2,
    ]);
  });
});

describe("a byte that the UART flags", () => {
  test.each([
    [Uart.UARTDR_FE, "framingErrors"],
    [Uart.UARTDR_BE | Uart.UARTDR_FE, "framingErrors"],
    [Uart.UARTDR_PE, "parityErrors"],
  ])("with %i counts among %s, and no part of its amount shows", async (flags, counter) => {
    const emulated = await start("cdp");
    const { wiring } = emulated;
    wiring.run(wiring.send("pos", bytes(`<0C>${row("Milk")}Total        12`)) - wiring.nowUs);
    emulated.board.rp2040.receive(0, flags | 0x39);
    settle(wiring, wiring.send("pos", bytes("9.00")));
    expect(screenOf(emulated)).toEqual(BLANK);
    const ports = await portsOf(emulated);
    expect(ports.map(({ faults }) => faults)).toEqual([{ ...NO_FAULTS, [counter]: 1 }, NO_FAULTS]);
    expect(explainLineErrors(ports)).toEqual([
      expect.stringMatching(/point to the baud rate.*the till.*9600/),
    ]);
  });

  test("after a long silence spoils the text behind it, but not a redraw", async () => {
    const emulated = await start("cdp");
    emulated.wiring.run(2_000_000);
    emulated.board.rp2040.receive(0, Uart.UARTDR_FE);
    settle(emulated.wiring, emulated.wiring.send("pos", bytes("2.99")));
    expect(screenOf(emulated)).toEqual(BLANK);
    emulated.board.rp2040.receive(0, Uart.UARTDR_FE);
    emulated.sell();
    emulated.expectRight();
  });

  test("is not taken for a display's ACK", async () => {
    const emulated = await start("bd202");
    const { virtual } = emulated.wiring.cabledDisplays[0];
    const answer = virtual.onReply;
    virtual.onReply = () => {
      virtual.onReply = answer;
      emulated.wiring.scheduler.at(emulated.wiring.nowUs + 1000, () =>
        emulated.board.rp2040.receive(1, Uart.UARTDR_PE | 0x06),
      );
    };
    emulated.sell();
    emulated.wiring.run(500_000);
    emulated.expectRight();
    expect(await emulated.displayFaults()).toMatchObject({ silences: 1, strayReplies: 1 });
  });

  test("is not asked about where the firmware cannot tell, as the release's cannot", async () => {
    const { link } = await startSelling({ displays: [DISPLAYS.cdp], interrupts: false });
    const asReleased = configure({ board: "espruino-rp2040", pos: {}, displays: [DISPLAYS.cdp] });
    expect(await readPortStatus(link, asReleased)).toBeUndefined();
  });
});

test.each([1, 9])(
  "a display that holds the data line for %i clock pulses is clocked free",
  async (pulses) => {
    const emulated = await start("horter-i2c");
    emulated.wiring.dataHeldForPulses = pulses;
    emulated.sell();
    emulated.wiring.run(500_000);
    emulated.expectRight();
    expect((await emulated.displayFaults()).busErrors).toBe(1);
  },
);

describe("the watchdog", () => {
  const maskInterrupt = (irq) => (board) =>
    board.rp2040.chip.writeUint32(Base.PPB + M0Plus.NVIC_ICER, 1 << irq);

  test.each([
    ["the interpreter", (board) => board.clearTimers()],
    ["the sender", maskInterrupt(SENDER_IRQ)],
    ["the worker", maskInterrupt(WORKER_IRQ)],
    ["the receiver", (board) => board.rp2040.chip.writeUint32(Base.TIMER + Timer.INTE, 1 << SENDER_IRQ)],
  ])("restarts the board when %s has stopped, and not before", async (_name, stop) => {
    const emulated = await start("cdp");
    emulated.wiring.run(2 * WATCHDOG_US);
    expect(emulated.board.boots).toBe(1);
    stop(emulated.board);
    emulated.wiring.run(WATCHDOG_US);
    emulated.sell();
    emulated.expectRight();
    expect(emulated.board.boots).toBe(2);
  });
});

test.each(["horter", "bd202"])(
  "reset() lets a %s's paint finish, and then stops the interrupts",
  async (name) => {
    const emulated = await start(name);
    emulated.begin();
    runIntoPaint(emulated, 2);
    emulated.board.restart("");
    expect(emulated.board.rp2040.hasInterrupts).toBe(false);
    emulated.wiring.run(100_000);
    emulated.expectRight();
  },
);

test("an erase by the host waits for the paint that is on its way, and then painting goes on", async () => {
  const emulated = await start("horter");
  emulated.begin();
  runIntoPaint(emulated, 2);
  emulated.board.evaluate("pbBetweenPaints")(() => emulated.board.rp2040.blockInterrupts(ERASE_US));
  emulated.expectRight();
  expect(() =>
    emulated.board.evaluate("pbBetweenPaints(function () { throw new Error('Worn out') })"),
  ).toThrow("Worn out");
  emulated.sell();
  emulated.expectRight();
  expect((await emulated.displayFaults()).stalls).toBe(0);
});

test("a display that is asked first does not wait for ever for the fitter that another has", async () => {
  const narrow = { type: "horter", size: "12x2" };
  const [frameGapUs, quietUs] = [150_000, 6000];
  const { wiring } = await startSelling({
    displays: [
      { ...narrow, frameGapUs },
      { ...narrow, i2c: 0x60 },
    ],
  });
  const screen = (n) => tillBytes("escpos", ["Wholemeal bread 4.50", `Total amount due 9.${n}`]);
  settle(wiring, wiring.send("pos", screen(1)));
  // The first display's frame leaves, and it wants the next screen, just after the second has begun on that.
  for (const leadUs of [150, 300]) {
    wiring.run(wiring.send("pos", screen(2)) - wiring.nowUs + 30_000);
    const leavesUs = wiring.cabledDisplays[0].receivedUs + frameGapUs;
    wiring.send("pos", screen(3));
    const last = screen(4);
    wiring.run(leavesUs - leadUs - quietUs - last.length * wiring.toBoard[0].byteUs - wiring.nowUs);
    settle(wiring, wiring.send("pos", last));
    expect(appearances(wiring).map(({ screen }) => screen[1].slice(-3))).toEqual(["9.4", "9.4"]);
  }
});

const FAST = { baud: 921_600, dataBits: 7 };
const REWIRED = {
  pos: { ...FAST, port: "Serial2", tx: "D20", rx: "D21", parity: "even" },
  printer: { ...FAST, tx: "D12", rx: "D13", parity: "odd" },
  i2c: { bus: "I2C2", bitrateHz: 50_000 },
  displays: [DISPLAYS["horter-i2c"]],
};

test("more input than it can decode is lost and counted, and leaves the console working", async () => {
  const emulated = await startSelling(REWIRED);
  const endUs = emulated.wiring.send("pos", new Uint8Array(40_000).fill(0x0c));
  emulated.wiring.run(280_000);
  const { overflows } = await emulated.faults();
  expect([overflows > 0, emulated.wiring.nowUs < endUs]).toEqual([true, true]);
  emulated.sell();
  emulated.expectRight();
});

test("other ports, pins and formats are set up as wired, and a printer gets every byte of a fast till", async () => {
  const { wiring } = await startSelling(REWIRED);
  const printed = [];
  wiring.fromBoard[1].listeners.push((byte) => printed.push(byte));
  const receipt = Array.from({ length: 150 }, (_, n) => saleScreen(n).join("")).join("\n");
  wiring.send("pos", bytes(`<1B 3D 01>${receipt}<1B 3D 02>`));
  settle(wiring, wiring.send("pos", tillBytes("escpos", saleScreen(1))));
  expect(Buffer.from(printed).toString()).toContain(receipt);
  expect([screenOf({ wiring }), violationsOf(wiring)]).toEqual([saleScreen(1), []]);
});
