import { RP2040 } from "rp2040js";
import { describe, expect, test } from "vitest";
import { noise } from "../../../../host/simulation/pico/noise";
import { runInstructions } from "../../../../host/simulation/pico/processor/instructions";
import { Processor } from "../../../../host/simulation/pico/processor/processor";
import {
  begin,
  blankChip,
  clockedChip,
  count,
  execute,
  handle,
  load,
  NOP,
  RAM,
  read,
  WFI,
  write,
} from "./programs";

const [ISER, ISPR, IPR6] = [0xe000e100, 0xe000e200, 0xe000e418];
const [CPSID, CPSIE] = [0xb672, 0xb662];
const COUNTER = RAM + 0x7000;

test("every instruction that computes gives what rp2040js's processor gives", () => {
  const theirs = new RP2040();
  const ours = new Processor(new Uint8Array(264 * 1024), undefined);
  const values = new Int32Array(noise(4 * 4099, 1).buffer).map((value, i) =>
    i % 3 ? value : [0, 1, -1, 31, 32, 33, 1 << 31, 0x7fffffff][value & 7],
  );
  const ranges = [
    [0, 0x4400],
    [0xa000, 0xb100],
    [0xb200, 0xb300],
    [0xba00, 0xba80],
    [0xbac0, 0xbb00],
    [0xd000, 0xde00],
    [0xe000, 0xe800],
  ];
  const differences = new Set();
  let next = 0;
  for (const [first, end] of ranges)
    for (let code = first; code < end; code++) {
      for (let i = 0; i < 8; i++)
        theirs.core.registers[i] = ours.registers[i] = values[next++ % values.length];
      theirs.core.APSR = ours.flags = values[next++ % values.length];
      theirs.core.SP = ours.registers[13] = RAM + 0x1000;
      theirs.core.PC = ours.nextPc = RAM;
      theirs.writeUint16(RAM, code);
      ours.writeHalf(RAM, code);
      theirs.core.executeInstruction();
      Object.assign(ours, { cycles: 0, cycleLimit: 1 });
      runInstructions(ours);
      const isSame =
        ours.flags === theirs.core.APSR &&
        ours.nextPc === theirs.core.PC &&
        [0, 1, 2, 3, 4, 5, 6, 7, 13].every((i) => ours.registers[i] >>> 0 === theirs.core.registers[i]);
      if (!isSame) differences.add(code.toString(16));
    }
  expect([...differences]).toEqual([]);
});

describe("a HardFault", () => {
  test.each([
    ["an unaligned read", read(RAM + 2), /read the unaligned address 0x20000002/],
    ["an unaligned write", write(RAM + 0x7001, 0), /wrote to the unaligned address/],
    ["a read of nothing", read(0x30000000), /read 0x30000000, where/],
    ["a store to flash", write(0x10000000, 0), /wrote to 0x10000000/],
    ["a store beyond the RAM", write(RAM + 264 * 1024, 0), /wrote to 0x20042000/],
    ["a branch to an even address", [load(0, RAM), 0x4700], /even address 0x20000000/],
    ["an undefined instruction", [0xde00], /undefined instruction 0xde00/],
    ["an instruction of a larger processor", [0xb100], /undefined instruction 0xb100/],
    ["a breakpoint", [0xbe00], /breakpoint/],
  ])("is thrown for %s", (_, program, fault) => {
    expect(() => execute(blankChip(), program)).toThrow(fault);
  });

  test("runs the firmware's handler if the test allows that, and locks up if the handler faults too", () => {
    const board = Object.assign(blankChip(), { takesHardFaults: true });
    execute(board, write(COUNTER, 0));
    handle(board, 3, count(COUNTER), read(1));
    begin(board, read(2));
    board.run(10_000);
    expect(board.hardFaults).toEqual([
      "it read the unaligned address 0x2",
      "it read the unaligned address 0x1",
    ]);
    expect(board.chip.processor.readWord(COUNTER)).toBe(1);
  });
});

test("the RAM is not zero at power-on", () => {
  expect(execute(blankChip(), read(RAM + 0x20000))).not.toBe(0);
});

test("a masked interrupt ends WFI, and its handler waits for the mask to go", () => {
  const board = blankChip();
  handle(board, 16 + 26, count(COUNTER));
  const masked = [write(COUNTER, 0), CPSID, NOP, write(ISER, 1 << 26), write(ISPR, 1 << 26), WFI, NOP];
  expect(execute(board, masked, read(COUNTER), 0x4605, NOP, CPSIE, NOP, read(COUNTER))).toBe(1);
  expect(board.chip.processor.registers[5]).toBe(0);
});

test.each([
  ["a more urgent one at once", 0x40800000, 1],
  ["one of its own priority only after it", 0x80800000, 0],
])("a handler is interrupted by %s", (_, priorities, seen) => {
  const board = blankChip();
  handle(board, 16 + 27, count(COUNTER));
  handle(board, 16 + 26, write(ISPR, 1 << 27), read(COUNTER), load(1, COUNTER + 4), 0x6008, NOP);
  execute(board, write(COUNTER, 0), write(IPR6, priorities), write(ISER, 3 << 26), write(ISPR, 1 << 26));
  expect([COUNTER, COUNTER + 4].map((address) => board.chip.processor.readWord(address))).toEqual([1, seen]);
});

test("SysTick counts the system's cycles down", () => {
  const board = clockedChip();
  execute(board, write(0xe000e014, 0xffffff), write(0xe000e018, 0), write(0xe000e010, 5));
  const [first, firstUs] = [execute(board, read(0xe000e018)), board.nowUs];
  board.run(1000);
  const second = execute(board, read(0xe000e018));
  expect((first - second) / (board.nowUs - firstUs)).toBeCloseTo(125, 0);
});
