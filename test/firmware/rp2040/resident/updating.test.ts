// Updates over USB, with power cuts and with a till at work.
import { describe, expect, test } from "vitest";
import { AdapterState } from "../../../../firmware/rp2040/resident/link/protocol";
import { Ram } from "../../../../firmware/rp2040/resident/memory-map";
import { Kind } from "../../../../firmware/slots";
import { flash } from "../../../../host/devices/adapter/flash";
import { openSession } from "../../../../host/devices/adapter/open-session";
import { Rp2040Device } from "../../../../host/devices/rp2040/device";
import { PicoWiring } from "../../../../host/simulation/pico-wiring";
import { appearances, settle, violationsOf } from "../../../../host/simulation/simulation";
import { compileAdapter } from "../../../../host/toolchain/rp2040/adapter";
import { NO_IMAGE, placeImage, RP2040_CATALOG_ROOM } from "../../../../host/toolchain/rp2040/slots";
import { coldStart, picoAdapter, PicoLink, WORST_TIMES } from "../../../support/pico";
import { saleScreen, tillBytes } from "../../../support/tills";
import { checker, priceFile, scanPen, shown, stateOf } from "./shop";

/** Runs an update, and gives the state in which the board starts after a cut before, and in, each erase and page. */
async function statesAfterEveryCut(board, update) {
  const image = board.flash.bytes.slice();
  const writes = [];
  // Only the bytes that change are kept, since whole images would take a gigabyte.
  const finishLastWrite = () => {
    const last = writes.at(-1);
    if (last) last.whole = board.flash.bytes.slice(last.address, last.address + last.torn.length);
  };
  board.flash.onWrite = (address, length, { torn }) => {
    finishLastWrite();
    writes.push({ address, torn: torn(writes.length).slice(address, address + length) });
  };
  await update();
  finishLastWrite();
  board.flash.onWrite = undefined;
  const states = [];
  for (const { address, torn, whole } of writes)
    for (const bytes of [torn, whole]) {
      image.set(bytes, address);
      states.push(await stateOf(coldStart({ flash: image, usb: "linux", rom: undefined })));
    }
  return states;
}

describe("a power cut at any erase or page, whole or torn,", () => {
  async function expectOldOrNew(update) {
    const { board } = await picoAdapter(checker("old"));
    const old = await stateOf(board);
    const states = await statesAfterEveryCut(board, () => update(new PicoLink(board)));
    const updated = await stateOf(board);
    expect([old, updated].map(({ adapter }) => adapter)).toEqual([
      AdapterState.Running,
      AdapterState.Running,
    ]);
    // Only the very last write, of the directory, makes the difference.
    expect(states.slice(0, -2)).toEqual(states.slice(0, -2).map(() => old));
    expect([old, updated]).toContainEqual(states.at(-2));
    expect(states.at(-1)).toEqual(updated);
    return { board, changed: old.images.map(({ crc }, kind) => crc !== updated.images[kind].crc) };
  }

  test("of flash starts the old firmware, settings and prices, or all three new", async () => {
    const configuration = checker("new");
    const { board, changed } = await expectOldOrNew((link) => flash(configuration, link));
    expect(changed).toEqual([true, true, true]);
    const wiring = new PicoWiring(configuration, coldStart({ flash: board.flash.bytes }));
    settle(wiring, 200_000);
    expect([shown(wiring), scanPen(wiring)]).toEqual(["The new shop", "Pen Price 2.49"]);
  }, 600_000);

  test("of a new price list leaves the old prices or the new", async () => {
    const { changed } = await expectOldOrNew(async (link) =>
      (await openSession(link)).replaceCatalog(priceFile("3.00")),
    );
    expect(changed).toEqual([false, false, true]);
  });
});

test("flash moves a port to other pins with no restart of the chip, and writes nothing the second time", async () => {
  const { board } = await picoAdapter(checker("old"));
  const configuration = checker("new");
  await flash(configuration, new PicoLink(board));
  const { erases } = board.flash;
  await flash(configuration, new PicoLink(board));
  expect([board.restarts, board.flash.erases]).toEqual([0, erases]);
  board.cables.add(12, 13).receive(Buffer.from("4006381333931\r"), 9600);
  board.run(200_000);
  expect((await (await openSession(new PicoLink(board))).screens())[0][1]).toMatch(/2\.49$/);
});

test("a till at 115200 baud that never pauses loses nothing, and is shown, during erases of 400 ms", async () => {
  const wiring = await picoAdapter({
    pos: { baud: 115_200 },
    scanner: {},
    catalog: priceFile("1.29"),
    displays: [
      { type: "horter", i2c: 0x60, shows: "pos" },
      { type: "horter", i2c: 0x62, shows: "scans" },
    ],
  });
  const { board } = wiring;
  const session = await openSession(new PicoLink(board));
  const screens = Array.from({ length: 500 }, (_, n) => saleScreen(n));
  const endUs = wiring.send("pos", Buffer.concat(screens.map((screen) => tillBytes("escpos", screen))));
  const seenInErase = [];
  const stack = board.chip.processor.ram.subarray(Ram.StackBottom - Ram.Vectors, Ram.StackTop - Ram.Vectors);
  const stackBefore = stack.slice();
  board.flash.times = WORST_TIMES;
  board.flash.onWrite = (_address, length) => {
    if (length < 4096) return;
    wiring.send("scanner", Buffer.from("4006381333931\r"));
    for (const afterUs of [10_000, 390_000])
      wiring.scheduler.at(wiring.nowUs + afterUs, () => seenInErase.push(appearances(wiring)[0].screen));
  };
  await session.replaceCatalog(priceFile("3.00"));
  expect(wiring.nowUs).toBeLessThan(endUs);
  settle(wiring, endUs);

  expect(seenInErase.length).toBeGreaterThanOrEqual(6);
  for (let i = 0; i < seenInErase.length; i += 2) expect(seenInErase[i + 1]).not.toEqual(seenInErase[i]);
  expect(appearances(wiring)[0].screen).toEqual(screens.at(-1));
  const { faults, prices } = await session.status();
  expect(faults).toMatchObject({ overflows: 0, unknownBytes: 0 });
  expect(prices).toMatchObject({ scans: seenInErase.length / 2, badScans: 0 });
  expect([wiring.lines[0].overruns, board.restarts, violationsOf(wiring)]).toEqual([0, 0, []]);
  // Every interrupt has been nested in this run, so it also tries the build's bound on the stack.
  const usedBytes = stack.length - stack.findIndex((byte, at) => byte !== stackBefore[at]);
  expect(usedBytes).toBeLessThanOrEqual((await compileAdapter(wiring.configuration)).stackBytes);
});

describe("the room for prices", () => {
  const PRODUCT_BYTES = 34;
  const listOf = (products) => new Uint8Array(5 + PRODUCT_BYTES * products);

  test("takes 24,000 products beside 24,000 others, again and again, and 48,000 alone", () => {
    let inUse = placeImage(Kind.Catalog, listOf(24_000));
    for (let round = 0; round < 3; round++) {
      const next = placeImage(Kind.Catalog, listOf(24_000), inUse);
      expect(Math.abs(next.offset - inUse.offset)).toBeGreaterThan(next.length);
      inUse = next;
    }
    expect(placeImage(Kind.Catalog, listOf(48_000), inUse)).toBeUndefined();
    expect(placeImage(Kind.Catalog, listOf(48_000))).toBeDefined();
    expect(() => placeImage(Kind.Catalog, listOf(51_000))).toThrow(/room for 1638400 bytes of price list/);
  });

  test("a list that leaves no room for the old one is announced, and a cut then leaves no prices rather than mixed ones", async () => {
    const { board, configuration } = await picoAdapter(checker("old"));
    const device = await Rp2040Device.greet(new PicoLink(board));
    const update = [];
    update[Kind.Catalog] = new Uint8Array(RP2040_CATALOG_ROOM.atAll);
    const warnings = [];
    const cutPower = () => {
      throw new Error("power cut");
    };
    const options = { onWarning: (text) => warnings.push(text), onProgress: cutPower };
    await expect(device.store(configuration, update, options)).rejects.toThrow("power cut");
    expect(warnings).toEqual([expect.stringMatching(/no room for the old price list/)]);
    const wiring = new PicoWiring(configuration, coldStart({ flash: board.flash.bytes }));
    expect(scanPen(wiring)).not.toMatch(/\d/);
    expect(await stateOf(wiring.board)).toMatchObject({
      adapter: AdapterState.Running,
      images: [{}, {}, NO_IMAGE],
    });
  });
});
