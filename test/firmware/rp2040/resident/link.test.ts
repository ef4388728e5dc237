// The link must be safe from any host, however wrong.
import { beforeAll, expect, test } from "vitest";
import { Command, Direction, Result } from "../../../../firmware/rp2040/resident/link/protocol";
import { Flash, SECTOR_BYTES } from "../../../../firmware/rp2040/resident/memory-map";
import { Kind } from "../../../../firmware/slots";
import { Rp2040Device } from "../../../../host/devices/rp2040/device";
import { ResidentClient } from "../../../../host/devices/rp2040/resident-client";
import { crc32 } from "../../../../host/support/crc32";
import {
  decodeLinkFrame,
  encodeLinkFrame,
  GREETING,
  wordBytes,
} from "../../../../host/toolchain/rp2040/frames";
import { encodeImageList, NO_IMAGE } from "../../../../host/toolchain/rp2040/slots";
import { picoAdapter, PicoLink, TILL_PORT } from "../../../support/pico";
import { shown, stateOf } from "./shop";

const SPARE = Flash.End - SECTOR_BYTES;
let wiring, images;

beforeAll(async () => {
  wiring = await picoAdapter({ pos: { port: "usb" }, signs: false, displays: [{ type: "cdp" }] });
  ({ images } = await stateOf(wiring.board));
});

const frameOf = (code, payload, direction = Direction.Request) =>
  encodeLinkFrame({ code, sequence: 1, direction, payload });

/** Gives the result of each answer. */
function resultsOf(bytes) {
  const port = wiring.board.usb.ports.at(-1);
  const received = [];
  port.onData = (data) => received.push(...data);
  port.write(bytes);
  wiring.run(150_000);
  const pieces = Buffer.from(received).toString("latin1").split("\xc0");
  return pieces.filter(Boolean).map((piece) => decodeLinkFrame(Buffer.from(piece, "latin1")).code);
}

const write = (offset, count = SECTOR_BYTES) =>
  frameOf(Command.Write, Buffer.concat([wordBytes(offset), Buffer.alloc(count)]));
const read = (offset, count) => frameOf(Command.Read, wordBytes(offset, count));
const commit = (kind, image) =>
  frameOf(Command.Commit, encodeImageList(images.with(kind, { ...images[kind], ...image })));
const lastSectorOf = ({ offset, length }) => offset + Math.floor((length - 1) / SECTOR_BYTES) * SECTOR_BYTES;

test.each([
  ["a write to the boot stage", () => write(0), Result.OutsideSlots],
  ["a write to a directory", () => write(Flash.SecondDirectory), Result.OutsideSlots],
  ["a write past the end, which the chip would wrap", () => write(Flash.End), Result.OutsideSlots],
  ["a write at 2^31 less a sector", () => write(2 ** 31 - SECTOR_BYTES), Result.OutsideSlots],
  ["a write at a negative offset", () => write(-SECTOR_BYTES), Result.OutsideSlots],
  ["a write across two sectors", () => write(SPARE - 256), Result.OutsideSlots],
  ["a short write", () => write(SPARE, 256), Result.WrongLength],
  ["a write to the firmware's first sector", () => write(images[Kind.Firmware].offset), Result.InUse],
  ["a write to the firmware's last sector", () => write(lastSectorOf(images[Kind.Firmware])), Result.InUse],
  ["a write to the settings", () => write(images[Kind.Settings].offset), Result.InUse],
  ["a read below the slots", () => read(0, 4), Result.OutsideSlots],
  ["a read past the end", () => read(Flash.End - 4, 8), Result.OutsideSlots],
  ["a read at an odd offset", () => read(SPARE + 1, 4), Result.OutsideSlots],
  ["a read of a negative count", () => read(SPARE, -4), Result.OutsideSlots],
  ["a read of more than the buffer takes", () => read(Flash.Slots, SECTOR_BYTES + 4), Result.WrongLength],
  ["a commit with a wrong CRC", () => commit(Kind.Settings, { crc: 1 }), Result.Damaged],
  ["a commit with no firmware", () => commit(Kind.Firmware, NO_IMAGE), Result.Damaged],
  ["a commit with no settings", () => commit(Kind.Settings, NO_IMAGE), Result.Damaged],
  [
    "a commit of an image with no end",
    () => commit(Kind.Catalog, { offset: SPARE, length: 2 ** 31 - 1 }),
    Result.Damaged,
  ],
  [
    "a commit of the resident part as a price list",
    () => commit(Kind.Catalog, { offset: 0, length: 8, crc: crc32(wiring.board.flash.bytes.subarray(0, 8)) }),
    Result.Damaged,
  ],
  [
    "a commit of the settings as firmware",
    () => commit(Kind.Firmware, images[Kind.Settings]),
    Result.WrongFirmware,
  ],
  ["an unknown command", () => frameOf(0x7a, wordBytes()), Result.UnknownCommand],
])("%s is refused, and flash is left alone", (_name, request, result) => {
  const { writes } = wiring.board.flash;
  expect(resultsOf(request())).toEqual([result]);
  expect([wiring.board.flash.writes, wiring.board.restarts]).toEqual([writes, 0]);
});

test.each([
  ["a wrong CRC", () => write(SPARE).with(9, 1)],
  ["a frame that is too long", () => write(SPARE, 3 * SECTOR_BYTES)],
  ["a frame that is cut off", () => write(SPARE).subarray(0, 100)],
  ["the echo of an answer", () => frameOf(Command.Identify, wordBytes(), Direction.Answer)],
  ["a modem's command", () => Buffer.from("AT\r\n")],
])("%s gets no answer, and the next request does", (_name, junk) => {
  const { writes } = wiring.board.flash;
  expect(resultsOf(Buffer.concat([junk(), GREETING, GREETING]))).toEqual([Result.Done, Result.Done]);
  expect(wiring.board.flash.writes).toBe(writes);
});

test("every byte value is written and read back, and a sector that is the same is not erased again", async () => {
  const client = new ResidentClient(new PicoLink(wiring.board));
  const sector = Buffer.from(Array.from({ length: SECTOR_BYTES }, (_, at) => at));
  const { erases } = wiring.board.flash;
  for (let round = 0; round < 2; round++)
    await client.request(Command.Write, Buffer.concat([wordBytes(SPARE), sector]));
  expect(await client.request(Command.Read, wordBytes(SPARE, SECTOR_BYTES))).toEqual(sector);
  expect(wiring.board.flash.erases).toBe(erases + 1);
});

test("a sector that does not take its bytes is reported", () => {
  const { flash } = wiring.board;
  const worn = SPARE - SECTOR_BYTES;
  flash.onWrite = () => (flash.bytes[worn] = 0x55);
  expect(resultsOf(write(worn))).toEqual([Result.Damaged]);
  flash.onWrite = undefined;
});

test("a request that is too long for the adapter gets an empty answer", async () => {
  const client = new ResidentClient(new PicoLink(wiring.board));
  expect(await client.request(Command.Adapter, Buffer.alloc(SECTOR_BYTES, "\n"))).toHaveLength(0);
});

test("a greeting on the till's port is named as a mistake, and never reaches the display", async () => {
  await expect(Rp2040Device.greet(new PicoLink(wiring.board, TILL_PORT))).rejects.toThrow(
    /port for the till/,
  );
  wiring.run(700_000);
  expect(shown(wiring)).toBe("");
});

test("the greeting has no control character, which an interpreter's console would act on", () => {
  expect([...GREETING].filter((byte) => byte < 0x20 || byte === 0x7f)).toEqual([]);
});

test("a request for the boot ROM's drive is answered first", async () => {
  await (await Rp2040Device.greet(new PicoLink(wiring.board))).restartIntoBootsel();
  wiring.board.until(() => wiring.board.isInBootsel, 1e6);
  expect(wiring.board.isInBootsel).toBe(true);
});
