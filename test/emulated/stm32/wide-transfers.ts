// Loads and stores (A5.3.5 to A5.3.10), and the moves of doubles through the floating-point unit (A6.5, A6.7).
import { bit, bits, signExtend } from "./bits";

const PC = 15;
const BRANCH_CYCLES = 2;

function baseOf({ registers }, first) {
  return (first & 0xf) === PC ? registers[PC] & ~3 : registers[first & 0xf];
}

function load({ registers }, index, value) {
  registers[index] = index === PC ? value & ~1 : value;
  return index === PC ? BRANCH_CYCLES : 0;
}

export function transferMultiple({ core, bus }, first, second) {
  let count = 0;
  for (let list = second; list !== 0; list >>= 1) count += list & 1;
  const base = core.registers[first & 0xf];
  const isDescending = bit(first, 8);
  let [address, cycles] = [isDescending ? base - 4 * count : base, 1 + count];
  if (bit(first, 5)) core.registers[first & 0xf] = isDescending ? address : base + 4 * count;
  for (let index = 0; index <= PC; index++) {
    if (!bit(second, index)) continue;
    if (bit(first, 4)) cycles += load(core, index, bus.readUint32(address));
    else bus.writeUint32(address, core.registers[index]);
    address += 4;
  }
  return cycles;
}

/** TBB and TBH. */
function branchByTable({ core, bus }, first, second) {
  if (bits(first, 7, 4) !== 0b1101 || bits(second, 7, 5) !== 0) return undefined;
  const [table, index] = [core.registers[first & 0xf], core.registers[second & 0xf]];
  core.PC += 2 * (bit(second, 4) ? bus.readUint16(table + 2 * index) : bus.readUint8(table + index));
  return 2 + BRANCH_CYCLES;
}

export function transferDual(processor, first, second) {
  const { core, bus } = processor;
  const [isIndexed, writesBack] = [bit(first, 8), bit(first, 5)];
  if (!isIndexed && !writesBack) return branchByTable(processor, first, second);
  const base = baseOf(core, first);
  const moved = base + (bit(first, 7) ? 4 : -4) * (second & 0xff);
  [second >> 12, bits(second, 11, 8)].forEach((index, word) => {
    const address = (isIndexed ? moved : base) + 4 * word;
    if (bit(first, 4)) load(core, index, bus.readUint32(address));
    else bus.writeUint32(address, core.registers[index]);
  });
  if (writesBack) core.registers[first & 0xf] = moved;
  return 3;
}

/** It also writes the base back, where the instruction asks for that. */
function addressOf(core, first, second) {
  const base = baseOf(core, first);
  if (bit(first, 7)) return base + (second & 0xfff);
  if ((first & 0xf) === PC) return base - (second & 0xfff);
  if (!bit(second, 11)) return base + (core.registers[second & 0xf] << bits(second, 5, 4));
  const moved = base + (bit(second, 9) ? 1 : -1) * (second & 0xff);
  if (bit(second, 8)) core.registers[first & 0xf] = moved;
  return bit(second, 10) ? moved : base;
}

export function transferSingle({ core, bus }, first, second) {
  const [index, width] = [second >> 12, 8 << bits(first, 6, 5)];
  const stored = core.registers[index];
  const address = addressOf(core, first, second) >>> 0;
  if (!bit(first, 4)) {
    if (width === 32) bus.writeUint32(address, stored);
    else if (width === 16) bus.writeUint16(address, stored);
    else bus.writeUint8(address, stored);
    return 2;
  }
  if (width === 32) return 2 + load(core, index, bus.readUint32(address));
  // A narrow load into the PC is a hint.
  if (index === PC) return 1;
  const value = width === 16 ? bus.readUint16(address) : bus.readUint8(address);
  return 2 + load(core, index, bit(first, 8) ? signExtend(value, width) : value);
}

/** VLDR, VSTR and VMOV. Espruino does its arithmetic in software. */
export function moveFloats({ core, bus, floats }, first, second) {
  if (bits(second, 11, 8) !== 0b1011) return undefined;
  if ((first & 0xffe0) === 0xec40) {
    [second >> 12, first & 0xf].forEach((index, word) => {
      if (bit(first, 4)) core.registers[index] = floats[2 * (second & 0xf) + word];
      else floats[2 * (second & 0xf) + word] = core.registers[index];
    });
    return 2;
  }
  if ((first & 0xff20) !== 0xed00) return undefined;
  const address = baseOf(core, first) + (bit(first, 7) ? 4 : -4) * (second & 0xff);
  for (const word of [0, 1]) {
    if (bit(first, 4)) floats[2 * (second >> 12) + word] = bus.readUint32(address + 4 * word);
    else bus.writeUint32(address + 4 * word, floats[2 * (second >> 12) + word]);
  }
  return 3;
}
