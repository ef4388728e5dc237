import { describe, expect, test } from "vitest";
import { flash } from "../../../../host/devices/adapter/flash";
import { greet } from "../../../../host/devices/adapter/connect";
import { openSession } from "../../../../host/devices/adapter/open-session";
import { storeUpdate } from "../../../../host/devices/adapter/slot-writer";
import { configure } from "../../../../host/config/load";
import { appearances, settle } from "../../../../host/simulation/simulation";
import { manifestOf, writeSettingsSlot } from "../../../../host/toolchain/images/manifest";
import { catalogImage } from "../../../../host/toolchain/images/images";
import { scratch } from "../../../support/cli";
import { espruinoBoard, PowerCut } from "../../../support/espruino-board";
import { SimulatedLink } from "../../../support/simulated-link";
import { bytes } from "../../../support/traffic";

const MILK = "5901234123457";

function checker(board, message, price, products = 0) {
  const others = Array.from({ length: products }, (_, n) => `X${n},Product number ${n},1.00\n`).join("");
  const catalog = scratch()("prices.csv", `code,name,price\n${MILK},Milk,${price}\n${others}`);
  return configure({
    board,
    scanner: {},
    catalog,
    idle: { messages: [message] },
    displays: [{ type: "horter", i2c: 0x60 }],
  });
}

function bridge(board, message) {
  return configure({
    board,
    pos: { dialect: "text" },
    idle: { messages: [message] },
    displays: [{ type: "cdp" }],
  });
}

function screenOf({ wiring }, role = undefined, input = undefined) {
  settle(wiring, role ? wiring.send(role, bytes(input)) : wiring.nowUs);
  return appearances(wiring)[0].screen.join(" ").replace(/ +/g, " ").trim();
}

/** The idle message and the scanned price of a board that is switched on with this flash. */
function stateAfterBoot(configuration, contents) {
  const board = espruinoBoard(configuration, contents);
  return `${screenOf(board)} / ${screenOf(board, "scanner", `${MILK}\r`)}`;
}

async function flashed(configuration, contents = undefined, options = {}) {
  const board = espruinoBoard(configuration, contents);
  return { ...board, status: await flash(configuration, board.link, options) };
}

/** What `flash` stores, built once so that it can be written many times. */
async function updateFor(configuration) {
  const device = await greet(espruinoBoard(configuration).link);
  const catalog = Buffer.from(await catalogImage(configuration, {}), "latin1");
  return [await device.build(configuration), writeSettingsSlot(manifestOf(configuration)), catalog];
}

/** Yields the flash as a power cut leaves it at each write in turn, and last as a whole run leaves it. */
async function* cutAtEveryWrite(configuration, contents, action) {
  for (let cutAt = 1; ; cutAt++) {
    const board = espruinoBoard(configuration, contents);
    board.flash.cutAt = cutAt;
    const isCut = await action(board.link).then(
      () => false,
      (error) => error instanceof PowerCut || Promise.reject(error),
    );
    yield board.flash.bytes;
    if (!isCut) return;
  }
}

describe.each(["espruino-rp2040", "espruino-pico", "espruino-esp32"])("on %s", (name) => {
  test("flash installs a bridge that runs now and after a power cycle", async () => {
    const configuration = bridge(name, "Welcome");
    const board = await flashed(configuration);
    expect(board.status).toMatchObject({
      board: name,
      versions: { link: 1, interpreter: "Espruino 2v29.277" },
      displays: [{ type: "cdp", showing: "idle" }],
    });
    expect(screenOf(board, "pos", "Total 5.00\n")).toBe("Total 5.00");
    expect(screenOf(espruinoBoard(configuration, board.flash.bytes))).toBe("Welcome");
  });

  test("any number of updates can follow", async () => {
    let contents;
    for (const message of ["One", "Two", "Three", "Four"]) {
      const board = await flashed(bridge(name, message), contents);
      expect(screenOf(board)).toBe(message);
      await (await openSession(board.link)).change({ idle: { messages: [`${message}!`] } });
      contents = board.flash.bytes;
      expect(screenOf(espruinoBoard(bridge(name, ""), contents))).toBe(`${message}!`);
    }
  });
});

describe("a power cut at any write", () => {
  const OLD = "Old / Milk Price 1.11";

  async function statesAfter(action) {
    const old = checker("espruino-rp2040", "Old", "1.11", 40);
    // Twice, so that the spare slots hold sound records of an earlier generation.
    const {
      flash: { bytes: contents },
    } = await flashed(old, (await flashed(checker("espruino-rp2040", "Older", "0.99"))).flash.bytes);
    const states = [];
    for await (const left of cutAtEveryWrite(old, contents, action)) states.push(stateAfterBoot(old, left));
    return states;
  }

  test("of flash leaves the old firmware, settings and catalogue, or all three new", async () => {
    const next = checker("espruino-rp2040", "New", "2.22", 250);
    const update = await updateFor(next);
    const states = await statesAfter(async (link) => storeUpdate(await greet(link), next, update, {}));
    expect(states.length).toBeGreaterThan(40);
    expect([...new Set(states)]).toEqual([OLD, "New / Milk Price 2.22"]);
  });

  test("of push leaves the old settings or the new", async () => {
    const states = await statesAfter(async (link) =>
      (await openSession(link)).change({ idle: { messages: ["New"] } }),
    );
    expect([...new Set(states)]).toEqual([OLD, "New / Milk Price 1.11"]);
  });

  test("of push --catalog leaves the old prices or the new", async () => {
    const { file } = checker("espruino-rp2040", "", "2.22", 200).settings.catalog;
    const states = await statesAfter(async (link) => (await openSession(link)).replaceCatalog(file));
    expect([...new Set(states)]).toEqual([OLD, "Old / Milk Price 2.22"]);
  });

  test("on a board with no room for two is announced first, and another flash mends it", async () => {
    const [old, next] = [
      checker("espruino-pico", "Old", "1.11", 600),
      checker("espruino-pico", "New", "2.22", 600),
    ];
    const {
      flash: { bytes: contents },
    } = await flashed(old);
    const update = await updateFor(next);
    let cuts = 0;
    const writesBeforeWarning = new Set();
    const attempt = async (link) => {
      let written = 0;
      const onWarning = () => writesBeforeWarning.add(written);
      await storeUpdate(await greet(link), next, update, {
        onWarning,
        onProgress: (done) => (written = done),
      });
    };
    for await (const left of cutAtEveryWrite(old, contents, attempt)) {
      const board = espruinoBoard(next, left);
      await storeUpdate(await greet(board.link), next, update, { erase: true });
      expect(screenOf(board, "scanner", `${MILK}\r`), `after cut ${++cuts}`).toBe("Milk Price 2.22");
    }
    expect(writesBeforeWarning).toEqual(new Set([0]));
  });
});

describe("flash refuses, with nothing written,", () => {
  test("another board", async () => {
    const board = espruinoBoard(bridge("espruino-pico", ""));
    await expect(flash(bridge("espruino-rp2040", ""), board.link)).rejects.toMatchObject({
      code: "WRONG_BOARD",
      message: expect.stringContaining("board: espruino-pico"),
    });
    expect(board.flash.writes).toBe(0);
  });

  test("a catalogue that has no room", async () => {
    const board = await flashed(bridge("espruino-pico", "Kept"));
    const writes = board.flash.writes;
    await expect(flash(checker("espruino-pico", "", "1.00", 2000), board.link)).rejects.toMatchObject({
      code: "NO_ROOM",
    });
    expect([board.flash.writes, screenOf(board)]).toEqual([writes, "Kept"]);
  });

  test("to remove someone else's files, unless told to", async () => {
    const configuration = bridge("espruino-rp2040", "Hello");
    const board = espruinoBoard(configuration);
    board.flash.writeFile("log.csv", "precious");
    await expect(flash(configuration, board.link)).rejects.toThrow(/log\.csv.*--erase/);
    expect(board.flash.readFile("log.csv")).toBe("precious");
    await flash(configuration, board.link, { erase: true });
    expect(screenOf(board)).toBe("Hello");
  });

  test("a port on which nothing answers", async () => {
    const silent = new SimulatedLink(
      () => {},
      () => {},
    );
    await expect(flash(bridge("espruino-rp2040", ""), silent)).rejects.toMatchObject({
      code: "NO_ANSWER",
    });
  });
});

test("a write that goes wrong fails its checksum, and the old firmware stays", async () => {
  const board = await flashed(bridge("espruino-rp2040", "Old"));
  const write = board.flash.write.bind(board.flash);
  const badWrite = board.flash.writes + 20;
  board.flash.write = (text, at) =>
    write(board.flash.writes >= badWrite ? text.replace(/[^\0]/, "\0") : text, at);
  await expect(flash(bridge("espruino-rp2040", "New"), board.link)).rejects.toMatchObject({
    code: "VERIFY_FAILED",
  });
  expect(screenOf(espruinoBoard(bridge("espruino-rp2040", ""), board.flash.bytes))).toBe("Old");
});
