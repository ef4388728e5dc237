import { expect, test } from "vitest";
import {
  awaitBits,
  begin,
  blankChip,
  CLEAR,
  clockedChip,
  CLOCKS,
  count,
  execute,
  handle,
  PLL_SYS,
  RAM,
  read,
  release,
  RESETS,
  SET,
  startCrystal,
  startPll,
  TIMER,
  WATCHDOG,
  write,
  XOSC,
} from "./programs";

const UART0 = 0x40034000;
const USB = 0x50110000;
const selectEverything = write(0x40010008, 0x1fffc);
const systemPll = startPll(PLL_SYS, 125, 0x62000);

test("the rates come from the registers", () => {
  expect(blankChip().chip.peripherals.clocks).toMatchObject({ systemHz: 6.5e6, peripheralHz: 0, usbHz: 0 });
  expect(clockedChip().chip.peripherals.clocks).toMatchObject({
    referenceHz: 12e6,
    systemHz: 125e6,
    peripheralHz: 125e6,
    usbHz: 48e6,
  });
});

test("the crystal is stable after its delay, which counts 256 cycles", () => {
  const board = blankChip();
  const startUs = board.nowUs;
  execute(board, write(XOSC + 12, 3000), startCrystal.slice(1));
  expect((board.nowUs - startUs) / 1000).toBeCloseTo(64, 0);
});

test("a slow crystal needs a long delay", () => {
  expect(() => execute(blankChip({ crystalStartUs: 60_000 }), startCrystal)).toThrow(
    /given 1003 us to start/,
  );
});

test.each([
  [/wrong range/, [write(XOSC, 0xfabaa1)]],
  [/clk_ref's source is not stable/, [startCrystal.slice(0, 2), write(CLOCKS + 0x30, 2)]],
  [/before the crystal was stable/, [startCrystal.slice(0, 2), systemPll]],
  [/VCO would run at 480 MHz/, [startCrystal, startPll(PLL_SYS, 40, 0x22000)]],
  [/post-dividers were given power before it locked/, [startCrystal, systemPll.toSpliced(3, 1)]],
  [/dividers were changed while its VCO runs/, [startCrystal, systemPll, write(PLL_SYS + 8, 100)]],
  [/runs from a PLL that is off/, [startCrystal, systemPll.slice(0, -1), write(CLOCKS + 0x3c, 1)]],
  [/clk_sys runs at 250 MHz/, [startCrystal, startPll(PLL_SYS, 125, 0x61000), write(CLOCKS + 0x3c, 1)]],
  [/clk_peri's source was changed/, [write(CLOCKS + 0x48, 0x860)]],
  [/UART0 was used while it is in reset/, [read(UART0)]],
  [/UART0 was used while it is in reset, or has no clock/, [write(RESETS + CLEAR, 1 << 22), read(UART0)]],
  [/did not answer in time/, [release(1 << 24)]],
  [/flash's pins were put into reset/, [write(RESETS + SET, 1 << 6)]],
  [/its tick is not 1 us/, [read(TIMER + 0x28)]],
  [/its tick is not 1 us/, [write(WATCHDOG + 0x2c, 0x20c), read(TIMER + 0x28)]],
])("from power-on: %s", (fault, program) => {
  expect(() => execute(blankChip(), program)).toThrow(fault);
});

test.each([
  [/runs from a PLL that is off/, [write(RESETS + SET, 1 << 12)]],
  [/clk_sys's source was changed/, [write(CLOCKS + 0x3c, 0x21)]],
  [/clk_sys's source was changed/, [write(CLOCKS + 0x3c, 0), write(CLOCKS + 0x3c, 0x20)]],
  [/its clock is not 48 MHz/, [write(CLOCKS + 0x58, 0x200), release(1 << 24), read(USB)]],
  [/RP2040-E16/, [write(CLOCKS + 0x40, 0x300), release(1 << 24), read(USB)]],
  [/WDSEL/, [write(WATCHDOG, 1 << 31)]],
  [/SYSRESETREQ/, [write(0xe000ed0c, 0x05fa0004)]],
])("with the clocks running: %s", (fault, program) => {
  expect(() => execute(clockedChip(), program)).toThrow(fault);
});

test("the watchdog counts double, and its restart keeps the scratch registers and the RAM", () => {
  const board = clockedChip();
  execute(board, selectEverything, write(WATCHDOG + 12, 77), write(RAM + 0x7000, 78));
  execute(board, write(WATCHDOG + 4, 200_000), write(WATCHDOG + SET, 1 << 30));
  board.run(99_000);
  expect(board.restarts).toBe(0);
  board.run(2000);
  expect(board.restarts).toBe(1);
  board.until(() => board.chip.processor.isAsleep);
  expect([WATCHDOG + 8, WATCHDOG + 12, RAM + 0x7000].map((address) => execute(board, read(address)))).toEqual(
    [1, 77, 78],
  );
  board.powerCycle();
  board.until(() => board.chip.processor.isAsleep);
  expect([WATCHDOG + 8, WATCHDOG + 12].map((address) => execute(board, read(address)))).toEqual([0, 0]);
});

test("with no tick the watchdog never fires", () => {
  const board = blankChip();
  execute(board, selectEverything, write(WATCHDOG + 4, 2000), write(WATCHDOG + SET, 1 << 30));
  board.run(1e6);
  expect(board.restarts).toBe(0);
});

test("an alarm rings when the timer's low word equals it, and not if it has been passed", () => {
  const board = clockedChip({ timerStartUs: 2 ** 32 - 50_000 });
  handle(board, 16, write(TIMER + 0x34, 1), count(RAM + 0x7000));
  execute(
    board,
    write(RAM + 0x7000, 0),
    write(TIMER + 0x38, 1),
    write(0xe000e100, 1),
    write(TIMER + 0x10, 1000),
  );
  board.until(begin(board, awaitBits(RAM + 0x7000, 1), read(TIMER + 0x28)));
  expect(board.chip.processor.registers[0]).toBe(1000);
  execute(board, write(TIMER + 0x10, 1000));
  board.run(1e6);
  expect(execute(board, read(RAM + 0x7000))).toBe(1);
});
