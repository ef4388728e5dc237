import { describe, expect, test } from "vitest";
import { coldStart, flashAfterDrop, WORST_TIMES } from "../../../support/pico";
import {
  awaitBits,
  begin,
  blankChip,
  callRom,
  clockedChip,
  count,
  execute,
  handle,
  RAM,
  read,
  sleepingStage,
  write,
} from "./programs";

const FLASH = 0x10000000;
const SSI = 0x18000000;
const DATA = RAM + 0x6000;
const open = [callRom("IF"), callRom("EX")];
const close = [callRom("FC"), callRom("CX")];
const erase = (offset, bytes = 4096) => callRom("RE", offset, bytes, 0x10000, 0xd8);
const program = (offset, data = DATA) => callRom("RP", offset, data, 256);
const setUpXip = (divider, command = 0x03000218) => [
  write(SSI + 8, 0),
  write(SSI + 0x14, divider),
  write(SSI, 0x1f0300),
  write(SSI + 0xf4, command),
  write(SSI + 8, 1),
];

function uf2Of(pages) {
  return Buffer.concat(
    pages.map(([offset, bytes], number) => {
      const block = Buffer.alloc(512);
      [0x0a324655, 0x9e5d5157, 0x2000, FLASH + offset, 256, number, pages.length, 0xe48bff56].forEach(
        (word, i) => block.writeUInt32LE(word, 4 * i),
      );
      block.set(bytes, 32);
      block.writeUInt32LE(0x0ab16f30, 508);
      return block;
    }),
  );
}

describe("the boot", () => {
  test("starts a stage whose CRC is right", () => {
    expect(blankChip().chip.processor.pc).toBe(0x20041f00);
  });

  test("offers the drive if one bit of the stage is wrong, and takes a file there", () => {
    const flash = sleepingStage();
    flash[100] ^= 1;
    const board = coldStart({ flash });
    board.drop(uf2Of([[0, sleepingStage()]]));
    board.until(() => board.chip.processor.pc === 0x20041f00);
    expect([board.restarts, board.isInBootsel]).toEqual([1, false]);
  });

  test("offers the drive after UB", () => {
    const board = clockedChip({ usb: "windows" });
    begin(board, callRom("UB", 0, 0));
    board.until(() => board.isInBootsel);
    expect(board.restarts).toBe(1);
  });

  test("does not erase for a file whose first sector is not full (erratum RP2040-E14)", () => {
    const flash = flashAfterDrop(
      uf2Of([
        [0, sleepingStage()],
        [4096, Buffer.alloc(256, 0x55)],
      ]),
      Buffer.alloc(8192, 0x0f),
    );
    expect([flash[256], flash[4096]]).toEqual([0xff, 0x05]);
  });
});

describe("reading", () => {
  test("works with command 03h and a divider of 4", () => {
    expect(execute(clockedChip(), setUpXip(4), read(FLASH))).toBe(sleepingStage().readUInt32LE(0));
  });

  test.each([
    [/SSI is not set up/, []],
    [/clocked at 62.5 MHz/, setUpXip(2)],
    [/divider must be even/, setUpXip(5)],
    [/read command is set up wrongly/, setUpXip(4, 0x03000210)],
    [/set up while it is enabled/, setUpXip(4).slice(1)],
    [/chip select is still forced/, [setUpXip(4), write(0x4001800c, 0x300)]],
    [/SSI is not set up/, [setUpXip(4), open]],
    [/cache was stale/, [open, erase(4096), write(0x4001800c, 0), setUpXip(4)]],
  ])("is refused: %s", (fault, before) => {
    expect(() => execute(clockedChip(), before, read(FLASH))).toThrow(fault);
  });

  test("of the unique id takes command 4Bh and four dummy bytes", () => {
    const board = clockedChip();
    execute(board, open, write(0x4001800c, 0x200));
    const answers = [0x4b, ...Array(12).fill(0)].map((byte) =>
      execute(board, write(SSI + 0x60, byte), awaitBits(SSI + 0x28, 8), read(SSI + 0x60)),
    );
    expect(answers.slice(5)).toEqual([...board.flash.uniqueId]);
  });
});

describe("writing", () => {
  test("erases a sector, and programming only clears bits", () => {
    const board = clockedChip();
    board.flash.bytes.fill(0, 4096, 8193);
    execute(
      board,
      open,
      erase(4096),
      write(DATA, 0xff0f),
      program(4096),
      write(DATA, 0xf0ff),
      program(4096),
      close,
    );
    expect([0, 4092, 4096].map((at) => execute(board, read(FLASH + 4096 + at)))).toEqual([
      0xf00f, 0xffffffff, 0xffffff00,
    ]);
  });

  test.each([
    [/EX was called without IF/, [callRom("EX")]],
    [/RE was called without EX/, [open, close, erase(4096)]],
    [/CX was called without FC/, [open, erase(4096), callRom("CX")]],
    [/not aligned to 4096/, [open, erase(256)]],
    [/not aligned to 4096/, [open, erase(4096, 256)]],
    [/not aligned to 256/, [open, program(4100)]],
    [/no offset in the flash/, [open, erase(FLASH)]],
    [/data that is not in RAM/, [open, program(4096, FLASH)]],
    [/command 0x20 erases 65536/, [open, callRom("RE", 0x10000, 0x10000, 0x10000, 0x20)]],
    [/UB was not given two zeros/, [callRom("UB", 1, 0)]],
  ])("is refused by the ROM's stand-in: %s", (fault, calls) => {
    expect(() => execute(clockedChip({ rom: undefined }), calls)).toThrow(fault);
  });

  test("takes 400 ms for an erase at worst, and interrupts go on meanwhile", () => {
    const board = clockedChip();
    board.flash.times = WORST_TIMES;
    handle(board, 15, count(DATA));
    const startUs = board.nowUs;
    execute(
      board,
      write(DATA, 0),
      write(0xe000e014, 124_999),
      write(0xe000e018, 0),
      write(0xe000e010, 7),
      open,
      erase(4096),
      close,
    );
    expect(Math.floor((board.nowUs - startUs) / 1000)).toBe(400);
    expect(board.chip.processor.readWord(DATA)).toBe(400);
  });

  test("is refused if an interrupt reads flash meanwhile", () => {
    const board = clockedChip();
    execute(board, setUpXip(4));
    handle(board, 15, read(FLASH));
    expect(() => execute(board, write(0xe000e014, 124_999), write(0xe000e010, 7), open, erase(4096))).toThrow(
      /flash was read/,
    );
  });

  test.each([0, 1])("is torn by a power cut, with seed %d", (seed) => {
    const board = clockedChip();
    const foreseen = [];
    board.flash.bytes.fill(0, 4096, 8192);
    board.flash.onWrite = (address, length, { kind, torn }) =>
      foreseen.push({ address, length, kind, flash: torn(seed) });
    begin(board, open, erase(4096));
    board.run(20_000);
    board.powerCycle({ seed });
    const sector = board.flash.bytes.subarray(4096, 8192);
    expect([sector.every((byte) => byte === 0), sector.every((byte) => byte === 0xff)]).toEqual([
      false,
      false,
    ]);
    expect(foreseen).toMatchObject([{ address: 4096, length: 4096, kind: "erase" }]);
    expect(Buffer.compare(foreseen[0].flash, board.flash.bytes)).toBe(0);
  });
});

test("the ROM's functions lie at other addresses in each revision", () => {
  const tables = ["B0", "B1", "B2"].map((revision) =>
    execute(blankChip({ rom: undefined, revision }), callRom("RE").slice(0, -2)),
  );
  expect(new Set(tables).size).toBe(3);
});
