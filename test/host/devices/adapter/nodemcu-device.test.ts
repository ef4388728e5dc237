import { describe, expect, test } from "vitest";
import { CONSOLE_US } from "../../../../firmware/nodemcu/esp8266/chip";
import { Reset } from "../../../../firmware/nodemcu/esp8266/resets";
import { backupOf, requireStoredImages, storedProducts } from "../../../../host/devices/adapter/backup";
import { greet } from "../../../../host/devices/adapter/connect";
import { flash } from "../../../../host/devices/adapter/flash";
import { openSession } from "../../../../host/devices/adapter/open-session";
import { configure } from "../../../../host/config/load";
import { SimulatedWiring } from "../../../../host/simulation/simulated-wiring";
import { startBoard } from "../../../../host/simulation/nodemcu/model";
import { appearances, settle } from "../../../../host/simulation/simulation";
import { built, CHIPS, ON_BUS } from "../../../firmware/nodemcu/board";
import { scratch } from "../../../support/cli";
import { SimulatedLink } from "../../../support/simulated-link";

const CODE = "4006381333931";
const prices = (price) => scratch()("prices.csv", `code,name,price\n${CODE},"Pen ""]]\\",${price}\n`);
const checker = (chip, catalog) => ({ board: `nodemcu-${chip}`, scanner: {}, catalog, displays: [ON_BUS] });

/** A board with NodeMCU's default build and these files. */
async function connect(configuration, files = new Map(), options = { lfsBytes: 0 }) {
  const wiring = new SimulatedWiring(configuration);
  const board = await startBoard(wiring, files, options);
  const link = new SimulatedLink(
    (text) => board.type(text),
    (forUs) => wiring.run(forUs),
  );
  board.onPrint = (text) => link.print(text);
  const shown = () => appearances(wiring)[0].screen.join("\n");
  const scan = () => {
    wiring.run(CONSOLE_US + 1e6);
    settle(wiring, wiring.send("scanner", Buffer.from(`${CODE}\r`)));
    return shown();
  };
  const open = () => {
    board.isButtonDown = true;
    wiring.run(200_000);
    board.isButtonDown = false;
    return link;
  };
  return { wiring, board, files, link, shown, scan, open };
}

describe.each(CHIPS)("the %s", (chip) => {
  test("is flashed, pushed to, asked, and keeps its old data through a power cut or a bad write", async () => {
    const configuration = configure(checker(chip, prices("1.29")));
    const { wiring, board, files, link, shown, scan, open } = await connect(configuration);
    const progress = [];
    const status = await flash(configuration, link, {
      onProgress: (done, total) => progress.push(done / total),
    });
    expect(status).toMatchObject({
      board: `nodemcu-${chip}`,
      prices: { products: 1 },
      faults: { exceptions: 0 },
    });
    expect([progress.at(-1), board.flashStore.image !== undefined]).toEqual([1, chip === "esp8266"]);
    expect(scan()).toMatch(/Pen "]].*\n.*1\.29/);

    const session = await openSession(open());
    expect(await session.show(["Back soon"])).toMatchObject([{ health: "answering" }]);
    expect(shown()).toContain("Back soon");
    await session.replaceCatalog(prices("2.50"));
    expect(scan()).toContain("2.50");
    const backup = backupOf(await requireStoredImages(await greet(open())));
    expect(storedProducts(backup).products).toEqual([{ code: CODE, name: 'Pen "]]\\', price: 250 }]);

    open();
    board.fileSystem.onChange = (written) => written?.fill("x", 0, 1);
    await expect(session.replaceCatalog(prices("7.77"))).rejects.toMatchObject({ code: "VERIFY_FAILED" });

    // The files at each moment of a push are what a power cut then would leave.
    const moments = [];
    board.fileSystem.onChange = () => moments.push(new Map(files));
    await session.replaceCatalog(prices("3.75"));
    board.fileSystem.onChange = () => {};
    expect(scan()).toContain("3.75");
    expect(moments.length).toBeGreaterThan(2);
    for (const moment of moments) {
      files.clear();
      moment.forEach((contents, name) => files.set(name, contents));
      board.boot(Reset.PowerOn);
      settle(wiring, wiring.send("scanner", Buffer.from(`${CODE}\r`)));
      expect(shown()).toContain("2.50");
    }
    expect(board.errors).toEqual([]);
  });

  test("a second flash takes the other slots, and leaves the loader and the old firmware", async () => {
    const { configuration, files } = await built(checker(chip, "examples/prices.csv"));
    const before = new Map(files);
    const { open, scan } = await connect(configuration, files, {});
    await expect(openSession(open())).rejects.toThrow(/has not been set up by `polebridge flash`/);
    await flash(configure(checker(chip, prices("9.10"))), open());
    before.forEach((contents, name) => expect(files.get(name)).toBe(contents));
    expect([files.size, scan()]).toEqual([7, expect.stringContaining("9.10")]);
  });

  test.each([
    [{ heapBytes: 24 * 1024 }, /needs [\d.]+ KB of heap, and the NodeMCU on .* has 24\.\d KB/],
    [{ fileBytes: 40 * 1024 }, /needs [\d.]+ KB of files, and the NodeMCU on .* has room for/],
  ])("with %j is refused before anything is removed", async (options, message) => {
    const configuration = configure(checker(chip, "examples/prices.csv"));
    const theirs = new Map([["init.lua", Buffer.from("x = 1")]]);
    const { link, files } = await connect(configuration, theirs, { lfsBytes: 0, ...options });
    await expect(flash(configuration, link, { erase: true })).rejects.toThrow(message);
    expect([...files.keys()]).toEqual(["init.lua"]);
  });

  test("says why it failed to start, to flash and later to status", async () => {
    const configuration = configure(checker(chip, "examples/prices.csv"));
    const { wiring, board, link } = await connect(configuration);
    const boot = board.boot.bind(board);
    board.boot = (reset) => {
      boot(reset);
      board.evaluate('tmr.create = function() error("no timer is left", 0) end');
    };
    await expect(flash(configuration, link)).rejects.toThrow(/failed to start: no timer is left/);
    board.boot(Reset.PowerOn);
    wiring.run(1e6);
    await expect(openSession(link)).rejects.toThrow(/failed to start: no timer is left/);
  });

  test("somebody else's init.lua, and another chip, are refused", async () => {
    const configuration = configure({ board: `nodemcu-${chip}`, displays: [ON_BUS] });
    const { link, files } = await connect(configuration, new Map([["init.lua", Buffer.from("x = 1")]]));
    await expect(flash(configuration, link)).rejects.toThrow(/init\.lua.*--erase/);
    expect([...files.keys()]).toEqual(["init.lua"]);
    const other = configure({ board: "espruino-esp32", displays: [ON_BUS] });
    await expect(flash(other, link)).rejects.toThrow(`Set \`board: nodemcu-${chip}\``);
  });
});

test("a firmware that lacks a module is named, and an ESP8266 at work says how to reach it", async () => {
  const { configuration, files } = await built(checker("esp8266", "examples/prices.csv"));
  const { board, link, open } = await connect(configuration, files, {});
  await expect(greet(link)).rejects.toThrow(/FLASH button/);
  open();
  // The first line end drops what the greeting has left on the console.
  board.type("\ngpio=nil\n");
  await expect(flash(configuration, link)).rejects.toThrow(/lacks: gpio/);
});

test("an ESP8266 that has had other files is formatted for its partition", async () => {
  const configuration = configure(checker("esp8266", "examples/prices.csv"));
  const { link, files } = await connect(configuration, new Map([["old.txt", Buffer.from("x")]]));
  await expect(flash(configuration, link)).rejects.toThrow(/old\.txt.*--erase/);
  expect((await flash(configuration, link, { erase: true })).faults.exceptions).toBe(0);
  expect(files.has("old.txt")).toBe(false);
});
