// The very bytes of a UF2 file, from the boot stage on.
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { DirectoryField } from "../../../../firmware/rp2040/resident/directory-format";
import { AdapterState } from "../../../../firmware/rp2040/resident/link/protocol";
import { Flash } from "../../../../firmware/rp2040/resident/memory-map";
import { Kind } from "../../../../firmware/slots";
import { flash } from "../../../../host/devices/adapter/flash";
import { openSession } from "../../../../host/devices/adapter/open-session";
import { PicoWiring } from "../../../../host/simulation/pico-wiring";
import { settle } from "../../../../host/simulation/simulation";
import { uf2OfImages } from "../../../../host/toolchain/rp2040/index";
import { coldStart, flashOf, picoAdapter, PicoLink, uf2For } from "../../../support/pico";
import { checker, priceFile, scanPen, shown, stateOf } from "./shop";

const TILL = { pos: {}, displays: [{ type: "cdp" }] };

test("the display gets its first byte within 200 ms of power, with no computer and the slowest crystal", async () => {
  const board = coldStart({ flash: flashOf((await uf2For(TILL)).uf2), usb: false, crystalStartUs: 63_000 });
  board.until(() => board.uart[1].sent.length > 0);
  expect(board.uart[1].sent[0].startUs).toBeLessThan(200_000);
});

test("the resident part is the same for every configuration", async () => {
  const [a, b] = [await uf2For(TILL), await uf2For(checker("old"))].map(({ uf2 }) => flashOf(uf2));
  const resident = (bytes) => Buffer.from(bytes.subarray(0, Flash.FirstDirectory));
  expect(resident(a).equals(resident(b))).toBe(true);
  expect(Buffer.from(a).equals(b)).toBe(false);
});

test("version 1 of the directory and of the flash's layout stays as boards in shops have it", async () => {
  const images = ["firmware", "settings", "prices"].map((text) => Buffer.from(text));
  const bytes = Buffer.from(flashOf(await uf2OfImages(images)));
  const words = Array.from({ length: 13 }, (_, index) => bytes.readUInt32LE(0x8000 + 4 * index));
  const entries = [0x18000, 0xa000, 0x70000].flatMap((offset, kind) => [
    offset,
    images[kind].length,
    crc32(images[kind]),
  ]);
  expect(words).toEqual([0x31444250, 1, 0, ...entries, crc32(bytes.subarray(0x8000, 0x8030))]);
});

test("a file wins over whatever the board had: noise, or an adapter that has been updated often", async () => {
  const used = await picoAdapter(checker("old"));
  const session = await openSession(new PicoLink(used.board));
  for (const price of ["7.00", "8.00", "9.00"]) await session.replaceCatalog(priceFile(price));
  expect(scanPen(used)).toBe("Pen Price 9.00");
  const noise = used.board.flash.bytes.map((_, at) => Math.imul(at, 0x9e3779b1) >>> 24);
  for (const old of [used.board.flash.bytes, noise]) {
    const wiring = await picoAdapter(checker("new"), { flash: old });
    expect([shown(wiring), scanPen(wiring)]).toEqual(["The new shop", "Pen Price 2.49"]);
  }
});

test("a newer directory with one bit wrong does not count", async () => {
  const { board } = await picoAdapter(checker("old"));
  const old = await stateOf(board);
  await (await openSession(new PicoLink(board))).replaceCatalog(priceFile("7.00"));
  board.flash.bytes[Flash.SecondDirectory + DirectoryField.KeptNumber] ^= 1;
  expect(await stateOf(coldStart({ flash: board.flash.bytes }))).toEqual(old);
});

test("new firmware does not inherit the number that the old one kept", async () => {
  const wiring = await picoAdapter(TILL);
  const { bytes } = wiring.board.flash;
  const keptIn = (sector) => new DataView(bytes.buffer).getInt32(sector + DirectoryField.KeptNumber, true);
  settle(wiring, wiring.send("pos", Buffer.from("\x0cTotal 1.00\r\n")));
  wiring.run(500_000);
  expect(keptIn(Flash.SecondDirectory)).toBeGreaterThan(0);
  await flash(checker("old"), new PicoLink(wiring.board));
  expect(keptIn(Flash.FirstDirectory)).toBe(0);
});

async function withOneBitWrong(kind) {
  const { configuration, board } = await picoAdapter(checker("old"));
  const { offset, length } = (await stateOf(board)).images[kind];
  board.flash.bytes[offset + length - 1] ^= 1;
  const wiring = new PicoWiring(configuration, coldStart({ flash: board.flash.bytes }));
  wiring.awaitStart();
  settle(wiring, wiring.nowUs);
  return wiring;
}

test("a price list that was not copied whole shows no price, and the same list mends it", async () => {
  const wiring = await withOneBitWrong(Kind.Catalog);
  expect(scanPen(wiring)).not.toMatch(/\d/);
  await (await openSession(new PicoLink(wiring.board))).replaceCatalog(priceFile("1.29"));
  expect(scanPen(wiring)).toBe("Pen Price 1.29");
});

test.each([Kind.Firmware, Kind.Settings])(
  "a damaged image of kind %i is not started, and flash mends it",
  async (kind) => {
    const wiring = await withOneBitWrong(kind);
    expect((await stateOf(wiring.board)).adapter).toBe(AdapterState.Damaged);
    await expect(openSession(new PicoLink(wiring.board))).rejects.toThrow(/flash/);
    await flash(checker("old"), new PicoLink(wiring.board));
    expect(scanPen(wiring)).toBe("Pen Price 1.29");
  },
);
