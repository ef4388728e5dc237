// Small Thumb programs that use the chip well or badly. Addresses and values are written out from the data sheet.
import { coldStart } from "../../../support/pico";

export const RAM = 0x20000000;
export const [SET, CLEAR] = [0x2000, 0x3000];
export const RESETS = 0x4000c000;
export const CLOCKS = 0x40008000;
export const XOSC = 0x40024000;
export const PLL_SYS = 0x40028000;
export const PLL_USB = 0x4002c000;
export const WATCHDOG = 0x40058000;
export const TIMER = 0x40054000;
export const NOP = 0x46c0;
export const WFI = 0xbf30;
export const BX_LR = 0x4770;
const SLEEP = [WFI, 0xe7fd];

/** Every piece has an even number of halfwords, so that its literals are aligned. */
export const load = (register, value) => [0x4800 | (register << 8), 0xe001, value & 0xffff, value >>> 16];
export const write = (address, value) => [...load(0, address), ...load(1, value), 0x6001, NOP];
export const read = (address) => [...load(0, address), 0x6800, NOP];
export const awaitBits = (address, bits) => [
  ...load(0, address),
  ...load(1, bits),
  0x6802,
  0x420a,
  0xd0fc,
  NOP,
];
export const release = (bits) => [...write(RESETS + CLEAR, bits), ...awaitBits(RESETS + 8, bits)];
export const usePin = (pin, use) => write(0x40014004 + 8 * pin, use);

/** Looks a function up in the ROM's table, as the SDK does, and calls it. */
export const callRom = (code, ...values) => [
  ...load(2, 0x14),
  ...load(1, code.charCodeAt(0) | (code.charCodeAt(1) << 8)),
  ...[0x8810, 0x8892, 0x4790, 0x0004], // ldrh r0, [r2]; ldrh r2, [r2, #4]; blx r2; movs r4, r0
  ...values.flatMap((value, register) => load(register, value)),
  ...[0x47a0, NOP], // blx r4
];

export const startCrystal = [write(XOSC + 12, 47), write(XOSC, 0xfabaa0), awaitBits(XOSC + 4, 1 << 31)];
export const startPll = (base, feedback, dividers) => [
  release(base === PLL_SYS ? 1 << 12 : 1 << 13),
  write(base + 8, feedback),
  write(base + 4 + CLEAR, 0x21),
  awaitBits(base, 1 << 31),
  write(base + 12, dividers),
  write(base + 4 + CLEAR, 8),
];
export const startClocks = [
  startCrystal,
  write(CLOCKS + 0x30, 2),
  awaitBits(CLOCKS + 0x38, 4),
  startPll(PLL_SYS, 125, 0x62000),
  startPll(PLL_USB, 100, 0x55000),
  write(CLOCKS + 0x3c, 1),
  awaitBits(CLOCKS + 0x44, 2),
  write(CLOCKS + 0x48, 0x800),
  write(CLOCKS + 0x54, 0x800),
  write(WATCHDOG + 0x2c, 0x20c),
  release((1 << 5) | (1 << 8)),
];

/** A boot stage that only sleeps, with its CRC-32/MPEG-2. */
export function sleepingStage() {
  const stage = Buffer.alloc(256);
  stage.set(new Uint8Array(Uint16Array.from(SLEEP).buffer));
  let crc = -1;
  for (let bit = 0; bit < 252 * 8; bit++)
    crc = (crc << 1) ^ (crc >>> 31 !== ((stage[bit >> 3] >> (7 - (bit & 7))) & 1) ? 0x04c11db7 : 0);
  stage.writeInt32LE(crc, 252);
  return stage;
}

export function place(board, address, pieces) {
  const code = Uint16Array.from([pieces].flat(Infinity));
  board.chip.processor.ram.set(new Uint8Array(code.buffer), address - RAM);
  return address + code.byteLength;
}

/** Starts a program in RAM, and gives a function that says whether it has ended. */
export function begin(board, ...pieces) {
  const { processor } = board.chip;
  const end = place(board, RAM, [pieces, SLEEP]);
  Object.assign(processor, { nextPc: RAM, isAsleep: false });
  return () => processor.isAsleep && processor.nextPc === end - 2;
}

/** Runs a program to its end, and gives r0. */
export function execute(board, ...pieces) {
  board.until(begin(board, ...pieces), 1e6);
  return board.chip.processor.registers[0] >>> 0;
}

/** A board that sleeps in its boot stage. */
export function blankChip(options = {}) {
  const board = coldStart({ usb: false, flash: sleepingStage(), ...options });
  board.until(() => board.chip.processor.isAsleep);
  return board;
}

export function clockedChip(options = {}) {
  const board = blankChip(options);
  execute(board, startClocks);
  return board;
}

/** Makes `pieces` the handler of an exception. It may change r0 to r3. */
export function handle(board, exception, ...pieces) {
  const [table, address] = [RAM + 0x8000, RAM + 0x9000 + 0x100 * exception];
  place(board, address, [pieces, BX_LR]);
  execute(board, write(0xe000ed08, table), write(table + 4 * exception, address + 1));
}

/** Adds one to a word. */
export const count = (address) => [...load(0, address), 0x6801, 0x3101, 0x6001, NOP];
