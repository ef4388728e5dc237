// Data processing with a plain immediate (A5.3.3) or on registers (A5.3.12), and the multiplier (A5.3.16, 17).
import { bit, bits, rotateRight, signExtend } from "./bits";
import { carryOf, countOf, immediateOf, setFlags, shifted } from "./wide-logic";

const PC = 15;
/** From 2 to 12, by the operands. */
const DIVIDE_CYCLES = 7;
const BYTE_SHIFTS = [0, 8, 16, 24];

function deliver({ registers }, second, result, cycles = 1) {
  if (result === undefined) return undefined;
  registers[bits(second, 11, 8)] = result;
  return cycles;
}

function plainResultOf({ registers }, first, second) {
  const source = (first & 0xf) === PC ? registers[PC] & ~3 : registers[first & 0xf];
  const old = registers[bits(second, 11, 8)];
  const [position, width] = [countOf(second), bits(second, 4, 0)];
  switch (bits(first, 8, 4)) {
    case 0b00000: // ADDW
      return source + immediateOf(first, second);
    case 0b00100: // MOVW
      return ((first & 0xf) << 12) | immediateOf(first, second);
    case 0b01010: // SUBW
      return source - immediateOf(first, second);
    case 0b01100: // MOVT
      return (first << 28) | (immediateOf(first, second) << 16) | (old & 0xffff);
    case 0b10100: // SBFX
      return signExtend(source >>> position, width + 1);
    case 0b10110: {
      // BFI, or from the PC BFC. The last field is the highest bit.
      const mask = bits(-1, width, position) << position;
      return (old & ~mask) | ((first & 0xf) === PC ? 0 : (source << position) & mask);
    }
    case 0b11000: // USAT
      return Math.min(Math.max(source << position, 0), 2 ** width - 1);
    case 0b11100: // UBFX
      return bits(source, position + width, position);
    default:
      return undefined;
  }
}

export function onPlainImmediate({ core }, first, second) {
  return deliver(core, second, plainResultOf(core, first, second));
}

function joinBytes(byteAt) {
  return BYTE_SHIFTS.reduce((word, shift, index) => word | ((byteAt(shift, index) & 0xff) << shift), 0);
}

/** The C library looks for the end of a string with UADD8 and SEL, which talk through the GE flags. */
function miscellaneousResultOf(processor, operation, a, b) {
  switch (operation) {
    case 0x84: // UADD8
      processor.byteCarries = BYTE_SHIFTS.map(
        (shift) => ((a >>> shift) & 0xff) + ((b >>> shift) & 0xff) > 0xff,
      );
      return joinBytes((shift) => (a >>> shift) + (b >>> shift));
    case 0x98: // REV
      return joinBytes((shift) => b >>> (24 - shift));
    case 0x99: // REV16
      return joinBytes((shift) => b >>> (shift ^ 8));
    case 0xa8: // SEL
      return joinBytes((shift, index) => (processor.byteCarries[index] ? a : b) >>> shift);
    case 0xb8:
      return Math.clz32(b);
    default:
      return undefined;
  }
}

export function arithmeticOnRegisters(processor, first, second) {
  const { core } = processor;
  const [a, b] = [core.registers[first & 0xf], core.registers[second & 0xf]];
  if (bit(first, 7))
    return deliver(core, second, miscellaneousResultOf(processor, (first & 0xf0) | bits(second, 7, 4), a, b));
  if (bit(second, 7)) {
    // SXTH, UXTH, SXTB and UXTB, which add their first operand unless it is the PC.
    if (bit(first, 5)) return undefined;
    const [rotated, width] = [rotateRight(b, 8 * bits(second, 5, 4)), bit(first, 6) ? 8 : 16];
    const extended = bit(first, 4) ? bits(rotated, width - 1, 0) : signExtend(rotated, width);
    return deliver(core, second, extended + ((first & 0xf) === PC ? 0 : a));
  }
  const [type, count] = [bits(first, 6, 5), b & 0xff];
  if (bit(first, 4)) setFlags(core, shifted(a, type, count), carryOf(a, type, count, core.C));
  return deliver(core, second, shifted(a, type, count));
}

function half(value, isTop) {
  return signExtend(isTop ? value >> 16 : value, 16);
}

export function multiply({ core }, first, second) {
  const [a, b] = [core.registers[first & 0xf], core.registers[second & 0xf]];
  const sum = second >> 12 === PC ? 0 : core.registers[second >> 12];
  switch (bits(first, 6, 4)) {
    case 0: // MUL, MLA and MLS
      return deliver(core, second, bit(second, 4) ? sum - Math.imul(a, b) : sum + Math.imul(a, b));
    case 1: // SMULxy and SMLAxy
      return deliver(core, second, sum + half(a, bit(second, 5)) * half(b, bit(second, 4)));
    default:
      return undefined;
  }
}

export function multiplyLong({ core }, first, second) {
  const { registers } = core;
  const isUnsigned = bit(first, 5);
  const a = isUnsigned ? registers[first & 0xf] : registers[first & 0xf] | 0;
  const b = isUnsigned ? registers[second & 0xf] : registers[second & 0xf] | 0;
  if (bits(second, 7, 4) === 0xf)
    return deliver(core, second, b === 0 ? 0 : Math.trunc(a / b), DIVIDE_CYCLES);
  if (bits(second, 7, 4) !== 0) return undefined;
  const [low, high] = [second >> 12, bits(second, 11, 8)];
  const sum = bit(first, 6) ? (BigInt(registers[high]) << 32n) | BigInt(registers[low]) : 0n;
  const result = BigInt.asUintN(64, BigInt(a) * BigInt(b) + sum);
  registers[low] = Number(result & 0xffffffffn);
  registers[high] = Number(result >> 32n);
  return 1;
}
