import { describe, expect, test } from "vitest";
import { clockedChip, execute, load, NOP, read, release, write } from "./programs";

const USB = 0x50110000;
const USB_RAM = 0x50100000;
const [EP0_IN, EP0_OUT, EP1_IN] = [0x80, 0x84, 0x88].map((offset) => USB_RAM + offset);
const [AVAILABLE, STALL, DATA1, FULL] = [0x400, 0x800, 0x2000, 0x8000];
const clearRam = Array.from({ length: 64 }, (_, i) => write(USB_RAM + 4 * i, 0));
const startUp = [
  release(1 << 24),
  clearRam,
  write(USB + 0x74, 9),
  write(USB + 0x78, 12),
  write(USB + 0x40, 1),
  write(USB + 0x4c, 0x20010000),
];
const enableBulkIn = write(USB_RAM + 8, 0xa8000180);
const arm = (address, control) => [
  write(address, control),
  Array(4).fill(NOP),
  write(address, control | AVAILABLE),
];

function attached(options = {}) {
  const board = clockedChip(options);
  execute(board, startUp);
  return { board, wire: board.chip.peripherals.usb };
}

describe("attaching", () => {
  test.each([
    [1, /before its RAM was cleared/],
    [2, /before the PHY was selected/],
    [3, /before VBUS detection was forced/],
    [4, /before the controller was enabled/],
  ])("without step %d is refused", (step, fault) => {
    expect(() => execute(clockedChip(), startUp.toSpliced(step, 1))).toThrow(fault);
  });

  test("brings a host only with the pull-up, and one that gets no answer fails", () => {
    const board = clockedChip({ usb: "linux" });
    execute(board, startUp.slice(0, -1));
    board.run(1e6);
    execute(board, startUp.at(-1));
    expect(() => board.run(1e6)).toThrow(/no answer to request 80 6 100 0/);
  });

  test("is followed by a suspend after 3 ms of silence", () => {
    const { board } = attached();
    expect(execute(board, read(USB + 0x50)) & 0x10).toBe(0);
    board.run(3000);
    expect(execute(board, read(USB + 0x50)) & 0x10).toBe(0x10);
  });
});

describe("a buffer", () => {
  test("is sent once, to the device's own address", () => {
    const { board, wire } = attached();
    execute(board, write(USB_RAM + 0x100, 0x4241), arm(EP0_IN, FULL | DATA1 | 2));
    expect([wire.takeIn(1, 0), wire.takeIn(0, 1)]).toEqual(["silent", "silent"]);
    expect([wire.takeIn(0, 0), wire.takeIn(0, 0)]).toEqual([
      { data: Uint8Array.of(0x41, 0x42), toggle: 1 },
      "nak",
    ]);
    expect(execute(board, read(USB + 0x58))).toBe(1);
  });

  test("of endpoint 0 stalls only with EP_STALL_ARM, and until the next SETUP", () => {
    const { board, wire } = attached();
    execute(board, write(EP0_IN, STALL));
    expect(wire.takeIn(0, 0)).toBe("nak");
    execute(board, write(USB + 0x68, 1));
    expect(wire.takeIn(0, 0)).toBe("stall");
    wire.setup(0, new Uint8Array(8));
    expect(wire.takeIn(0, 0)).toBe("nak");
  });

  test.each([
    [/AVAILABLE in the same write/, write(EP0_IN, FULL | AVAILABLE)],
    [
      /AVAILABLE only 2 cycles after/,
      [load(0, EP0_IN), load(1, FULL), load(2, FULL | AVAILABLE), 0x6001, 0x6002],
    ],
    [
      /control of endpoint 0 IN was changed while it was armed/,
      [arm(EP0_IN, FULL), write(EP0_IN, FULL | AVAILABLE | 1)],
    ],
    [
      /data of endpoint 0 IN was changed while it was armed/,
      [arm(EP0_IN, FULL | 4), write(USB_RAM + 0x100, 1)],
    ],
    [/FULL is clear/, arm(EP0_IN, 0)],
    [/FULL is set/, arm(EP0_OUT, FULL | 64)],
    [/wrong data toggle/, arm(EP0_OUT, DATA1 | 64)],
    [/no room for a packet of 7 bytes/, arm(EP0_OUT, 6)],
    [/wrote to 0x50102080/, write(EP0_IN + 0x2000, AVAILABLE)],
  ])("is refused: %s", (fault, program) => {
    const { board, wire } = attached();
    expect(() => {
      execute(board, program);
      wire.takeIn(0, 0);
      wire.giveOut(0, 0, { data: new Uint8Array(7), toggle: 0 });
    }).toThrow(fault);
  });
});

test("bulk IN may not be armed late in a frame (erratum RP2040-E15)", () => {
  const armAfter = (delayUs) => {
    const { board, wire } = attached();
    execute(board, enableBulkIn);
    wire.startFrame();
    board.run(delayUs);
    execute(board, arm(EP1_IN, FULL));
    return wire.takeIn(0, 1);
  };
  expect(armAfter(790)).toMatchObject({ toggle: 0 });
  expect(() => armAfter(900)).toThrow(/RP2040-E15/);
});

test("an endpoint may be aborted only on revision B2 (erratum RP2040-E2)", () => {
  const abort = (revision) =>
    execute(attached({ rom: undefined, revision }).board, write(USB + 0x60, 1), read(USB + 0x64));
  expect(abort("B2")).toBe(1);
  expect(() => abort("B1")).toThrow(/RP2040-E2/);
});
