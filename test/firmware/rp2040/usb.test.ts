// The firmware's USB against a strict host, by chapter 9 of USB 2.0 and the CDC specifications.
import { describe, expect, test } from "vitest";
import { Rp2040Device } from "../../../host/devices/rp2040/device";
import { appearances, settle } from "../../../host/simulation/simulation";
import { GREETING } from "../../../host/toolchain/rp2040/frames";
import { picoAdapter, PicoLink, REAL_ROM, uf2For, boot } from "../../support/pico";
import { saleScreen, tillBytes } from "../../support/tills";

const SETTINGS = { pos: { dialect: "cdp", port: "usb" }, displays: [{ type: "cdp" }] };
/** The dialect's request for the display's version, which has a short answer. */
const QUESTION = [0x1b, 0x56];
const DEVICE = [0x80, 6, 0x100, 0, 18];
const CONFIGURATION = [0x80, 6, 0x200, 0, 255];
const DSR_AND_DCD = 3;
const lineCoding = (port, coding) => [0x21, 0x20, 0, port.layout.serial.controlInterface, coding];

async function start(options = {}, settings = SETTINGS) {
  const wiring = await picoAdapter(settings, options);
  const { board } = wiring;
  const [till, link] = board.usb.ports;
  const answers = [];
  wiring.fromBoard[0].listeners.push((byte) => answers.push(byte));
  let sales = 0;
  /** Both ports carry bytes both ways. Each time they pass an odd number of packets, so their toggles change. */
  async function expectWorking() {
    board.until(() => board.usb.device);
    board.run(50_000);
    answers.length = 0;
    settle(wiring, wiring.send("pos", Buffer.from([...tillBytes("cdp", saleScreen(++sales)), ...QUESTION])));
    expect(appearances(wiring)[0].screen).toEqual(saleScreen(sales));
    expect(answers).not.toEqual([]);
    expect(await Rp2040Device.greet(new PicoLink(board))).toBeDefined();
    expect(board.restarts).toBe(0);
  }
  return { wiring, board, usb: board.usb, till, link, answers, expectWorking };
}

describe("enumeration", () => {
  test.each(["windows", "linux", "macos", "android"])(
    "%s opens both ports, and they work",
    async (system) => {
      const { usb, expectWorking } = await start({ usb: system });
      await expectWorking();
      for (const port of usb.ports) usb.open(port, { baud: 115200, raisesDtr: false });
      await expectWorking();
    },
  );

  test("the descriptors are those of two plain serial ports, the till's first", async () => {
    const { usb, board } = await start();
    const serial = Buffer.from(board.flash.uniqueId).toString("hex").toUpperCase();
    expect(usb.device).toEqual({
      vendor: 0x2e8a,
      product: 0x000a,
      manufacturer: "polebridge",
      name: "polebridge",
      serial,
    });
    expect([...usb.control(DEVICE).subarray(2, 8)]).toEqual([0x00, 0x02, 0xef, 0x02, 0x01, 64]);
    expect([usb.control(DEVICE)[17], usb.control(CONFIGURATION).length]).toEqual([1, 141]);
    expect(usb.ports.map(({ name, layout }) => [name, layout.serial.protocol])).toEqual([
      ["polebridge till", 0],
      ["polebridge link", 0],
    ]);
  });

  test("a maker's own ids are announced", async () => {
    const serialNumber = "Lane7";
    const { usb } = await start(
      {},
      { ...SETTINGS, usb: { vendorId: 0x1209, productId: 0x4242, serialNumber } },
    );
    expect(usb.device).toMatchObject({ vendor: 0x1209, product: 0x4242, serial: serialNumber });
  });

  test("a crystal that needs 60 ms is given them", async () => {
    expect(boot((await uf2For(SETTINGS)).uf2, { crystalStartUs: 60_000 }).usb.ports).toHaveLength(2);
  });

  test("a computer that comes long after the power finds the board", async () => {
    const { board, expectWorking } = await start({ usb: false });
    board.run(3e6);
    board.usb.plugIn();
    await expectWorking();
  });
});

// The real ROM belongs to one revision.
describe.each(REAL_ROM ? [{}] : ["B0", "B1", "B2"].map((revision) => ({ revision })))(
  "control transfers on %j",
  (options) => {
    test("an answer is cut to the length that is asked for", async () => {
      const { usb } = await start(options);
      const whole = usb.control(CONFIGURATION);
      for (const length of [0, 1, 8, 63, 64, 65, 128, 141, 142, 0xffff])
        expect(usb.control(CONFIGURATION.with(4, length))).toEqual(whole.subarray(0, length));
    });

    test("whatever is unknown is stalled, and the next request works", async () => {
      const { usb, expectWorking } = await start(options);
      const descriptors = [0x600, 0x700, 0xf00, 0xa00, 0x3ee, 0x309, 0x201, 0x2200].map((value) => [
        0x80,
        6,
        value,
        0,
        255,
      ]);
      const others = [
        [0xc0, 1, 0, 0, 16],
        [0x40, 1, 0, 0, [1, 2, 3]],
        [0x00, 7, 0x100, 0, Array(100).fill(0)],
        [0x00, 9, 2, 0],
        [0x00, 3, 2, 0x400],
        [0x01, 11, 1, 1],
        [0x81, 0, 0, 4, 2],
        [0x82, 0, 0, 0x85, 2],
        [0x82, 12, 0, 0x82, 2],
        [0x21, 0x00, 0, 0, [0x41]],
        [0xa1, 0x21, 0, 4, 7],
      ];
      for (const request of [...descriptors, ...others])
        expect([request, usb.control(request), usb.control(DEVICE)?.length]).toEqual([
          request,
          undefined,
          18,
        ]);
      await expectWorking();
    });

    test("one that is abandoned at any stage does not spoil the next", async () => {
      const { usb, board, till, expectWorking } = await start(options);
      const whole = usb.control(CONFIGURATION);
      for (const request of [
        CONFIGURATION,
        DEVICE,
        lineCoding(till, [1, 2, 3, 4, 5, 6, 7]),
        [0x21, 0x22, 3, 0],
        [0, 5, 99, 0],
      ])
        for (const abandonAfterPackets of request[1] === 5 ? [0] : [0, 1, 2, 3])
          for (const pauseUs of [0, 1000]) {
            usb.control(request, { abandonAfterPackets });
            board.run(pauseUs);
            expect(usb.control(CONFIGURATION)).toEqual(whole);
          }
      await expectWorking();
    });

    test("toggles restart with a configuration, an interface and a cleared halt", async () => {
      const { usb, till, link, expectWorking } = await start(options);
      const restarts = [
        () => usb.control([0, 9, 1, 0]),
        () => [till, link].forEach((port) => usb.open(port, { system: "android" })),
        () => [till, link].forEach((port) => usb.clearHalts(port)),
      ];
      for (const restart of restarts) {
        await expectWorking();
        restart();
      }
      await expectWorking();
    });
  },
);

describe("standard requests", () => {
  test("status, configuration and interface are answered", async () => {
    const { usb } = await start();
    const requests = [
      [0x80, 0, 0, 0, 2],
      [0x81, 0, 0, 3, 2],
      [0x82, 0, 0, 0, 2],
      [0x82, 0, 0, 0x80, 2],
      [0x80, 8, 0, 0, 1],
      [0x81, 10, 0, 1, 1],
    ];
    expect(requests.map((request) => [...usb.control(request)])).toEqual([
      [0, 0],
      [0, 0],
      [0, 0],
      [0, 0],
      [1],
      [0],
    ]);
  });

  test("a halted endpoint stalls and says so, until the halt is cleared", async () => {
    const { usb, till, expectWorking } = await start();
    const { inEndpoint, outEndpoint } = till.layout;
    const halts = () =>
      [inEndpoint, outEndpoint].map((endpoint) => usb.control([0x82, 0, 0, endpoint, 2])[0]);
    await expectWorking();
    for (const endpoint of [inEndpoint, outEndpoint]) usb.control([2, 3, 0, endpoint]);
    const tried = usb.perform(function* (connection) {
      yield 100;
      return [connection.takeIn(inEndpoint), connection.giveOut(outEndpoint, Uint8Array.of(0))];
    });
    expect([tried, halts()]).toEqual([
      ["stall", "stall"],
      [1, 1],
    ]);
    usb.clearHalts(till);
    expect(halts()).toEqual([0, 0]);
    await expectWorking();
  });

  test("a bus reset leaves the device unconfigured at address 0, and it then takes any address", async () => {
    const { usb, expectWorking } = await start();
    const configurations = usb.perform(function* (connection) {
      yield* connection.resetBus();
      const before = yield* connection.demand([0x80, 8, 0, 0, 1]);
      yield* connection.setAddress(127);
      yield* connection.demand([0, 9, 1, 0]);
      return [...before, ...(yield* connection.demand([0x80, 8, 0, 0, 1]))];
    });
    expect(configurations).toEqual([0, 1]);
    await expectWorking();
  });
});

describe("the serial ports", () => {
  test("each keeps its own line coding, however odd", async () => {
    const { usb, expectWorking } = await start();
    const codings = [
      [0xff, 0xff, 0xff, 0xff, 9, 9, 99],
      [1, 0, 0, 0, 2, 4, 5],
    ];
    usb.ports.forEach((port, i) => usb.control(lineCoding(port, codings[i])));
    expect([0, 2].map((index) => [...usb.control([0xa1, 0x21, 0, index, 7])])).toEqual(codings);
    expect(usb.control([0x21, 0x23, 0xffff, 0])).toBeDefined();
    await expectWorking();
  });

  test("report DSR and DCD whenever they are opened, and otherwise never speak first", async () => {
    const { usb, board, till, link, answers } = await start();
    board.run(2e6);
    for (const port of [till, link]) {
      usb.close(port);
      port.serialStates.length = 0;
      usb.open(port, { raisesDtr: false });
      board.run(50_000);
      expect(new Set(port.serialStates)).toEqual(new Set([DSR_AND_DCD]));
    }
    expect([answers, link.received]).toEqual([[], []]);
  });

  test("take an empty packet", async () => {
    const { usb, expectWorking } = await start();
    for (const port of usb.ports) port.write([]);
    await expectWorking();
  });

  test("answers of every length up to 200 bytes arrive whole, those that fill a packet too", async () => {
    const { board, till, answers } = await start();
    till.write(QUESTION);
    board.run(20_000);
    const { length } = answers;
    for (let count = 1; count <= 200 / Math.max(length, 1); count++) {
      answers.length = 0;
      till.isReading = false;
      till.write(Array(count).fill(QUESTION).flat());
      board.run(15_000);
      till.isReading = true;
      board.run(5000);
      expect(answers).toHaveLength(count * length);
    }
  });

  test("a flood is also worked through while the dialect is being found", async () => {
    const { wiring, board, till } = await start({}, { ...SETTINGS, pos: { port: "usb", dialect: "auto" } });
    till.write(Buffer.concat(Array.from({ length: 50 }, (_, n) => tillBytes("cd5220", saleScreen(n)))));
    board.until(() => till.pendingBytes === 0, 1e6);
    settle(wiring, wiring.nowUs);
    expect(appearances(wiring)[0].screen).toEqual(saleScreen(49));
  });

  test("a flood is held back and not lost", async () => {
    const { wiring, board, till, answers } = await start();
    const sales = Array.from({ length: 500 }, (_, n) =>
      Buffer.from([...tillBytes("cdp", saleScreen(n)), ...QUESTION]),
    );
    till.write(QUESTION);
    board.run(20_000);
    const { length } = answers.splice(0);
    till.write(Buffer.concat(sales));
    board.until(() => till.pendingBytes === 0);
    settle(wiring, wiring.nowUs);
    expect([appearances(wiring)[0].screen, answers.length]).toEqual([saleScreen(499), 500 * length]);
  });

  test("a computer that never reads stops neither the display nor the other port", async () => {
    const { wiring, board, till, link, expectWorking } = await start();
    till.isReading = link.isReading = false;
    till.write(Array(1000).fill(QUESTION).flat());
    for (let i = 0; i < 20; i++) link.write(GREETING);
    board.until(() => till.pendingBytes === 0);
    settle(wiring, wiring.send("pos", tillBytes("cdp", saleScreen(77))));
    expect(appearances(wiring)[0].screen).toEqual(saleScreen(77));
    link.isReading = true;
    expect(await Rp2040Device.greet(new PicoLink(board))).toBeDefined();
    till.isReading = true;
    await expectWorking();
  });

  test("a terminal that echoes the link's answers does not keep the board talking", async () => {
    const { board, link } = await start();
    let heard = 0;
    link.onData = (bytes) => (link.write(bytes), (heard += bytes.length));
    link.write(GREETING);
    board.run(100_000);
    const first = heard;
    board.run(500_000);
    expect([first > 0, heard]).toEqual([true, first]);
  });

  test("answers are never armed late in a frame, whenever they are asked for", async () => {
    const { board, till, link, answers } = await start();
    for (let i = 0; i < 300; i++) {
      till.write(QUESTION);
      if (link.pendingBytes === 0) link.write(GREETING);
      board.run(217 + 7 * i);
    }
    expect(Math.min(answers.length, link.received.length)).toBeGreaterThan(250);
  });

  test("1200 baud asks for the boot ROM's drive on the link's port, and is a rate like any other on the till's", async () => {
    const { board, usb, till, link, expectWorking } = await start();
    usb.open(till, { baud: 1200 });
    usb.close(till);
    usb.open(till, { baud: 1200 });
    await expectWorking();
    expect(usb.control(lineCoding(link, [0xb0, 0x04, 0, 0, 0, 0, 8]))).toBeDefined();
    board.until(() => board.isInBootsel, 2e6);
  });
});

describe("the adapter goes on after", () => {
  test("the till closes its port, and opens it again", async () => {
    const { usb, board, till, expectWorking } = await start();
    usb.close(till);
    board.run(1e6);
    usb.open(till);
    await expectWorking();
  });

  test.each([
    ["sleeps", (usb, board) => (usb.suspend(), board.run(12_345), usb.resume())],
    ["restarts", (usb) => usb.restart()],
    ["is unplugged", (usb, board) => (usb.unplug(), board.run(12_345), usb.plugIn())],
  ])("the computer %s, at any point of a transfer", async (_, interrupt) => {
    const { usb, board, till, link, expectWorking } = await start();
    for (let afterUs = 0; afterUs < 2400; afterUs += 130) {
      board.until(() => usb.device && till.pendingBytes === 0);
      till.write(Array(21).fill(QUESTION).flat());
      link.write(GREETING);
      board.run(afterUs);
      interrupt(usb, board);
      board.run(25_000);
    }
    await expectWorking();
  });

  test("the computer sleeps for longer than the watchdog waits", async () => {
    const { usb, board, expectWorking } = await start();
    usb.suspend();
    board.run(10e6);
    usb.resume();
    await expectWorking();
  });
});
