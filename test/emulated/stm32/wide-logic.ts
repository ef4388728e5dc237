// Data processing with a modified immediate (A5.3.1) or a shifted register (A5.3.11).
import { bit, bits, rotateRight } from "./bits";

const PC = 15;
export const enum Shift {
  Left,
  Right,
  Arithmetic,
  Rotate,
}

export function shifted(value, type, count) {
  if (type === Shift.Rotate) return rotateRight(value, count % 32);
  if (type === Shift.Arithmetic) return value >> Math.min(count, 31);
  if (count >= 32) return 0;
  return type === Shift.Left ? value << count : value >>> count;
}

/** The last bit that a shift pushes out. */
export function carryOf(value, type, count, carry) {
  if (count === 0) return carry;
  return bit(shifted(value, type, count - 1), type === Shift.Left ? 31 : 0);
}

export function setFlags(core, result, carry) {
  core.N = (result | 0) < 0;
  core.Z = (result | 0) === 0;
  core.C = carry;
}

function add(core, a, b, carry, setsFlags) {
  const sum = (a >>> 0) + (b >>> 0) + Number(carry);
  if (setsFlags) {
    setFlags(core, sum, sum > 0xffffffff);
    core.V = (sum | 0) !== (a | 0) + (b | 0) + Number(carry);
  }
  return sum;
}

function logical(core, result, carry, setsFlags) {
  if (setsFlags) setFlags(core, result, carry);
  return result;
}

function resultOf(core, first, b, carry) {
  // With the PC as their first operand, ORR and ORN are MOV and MVN.
  const a = (first & 0xf) === PC ? 0 : core.registers[first & 0xf];
  const setsFlags = bit(first, 4);
  switch (bits(first, 8, 5)) {
    case 0b0000:
      return logical(core, a & b, carry, setsFlags);
    case 0b0001:
      return logical(core, a & ~b, carry, setsFlags);
    case 0b0010:
      return logical(core, a | b, carry, setsFlags);
    case 0b0011:
      return logical(core, a | ~b, carry, setsFlags);
    case 0b0100:
      return logical(core, a ^ b, carry, setsFlags);
    case 0b1000:
      return add(core, a, b, false, setsFlags);
    case 0b1010:
      return add(core, a, b, core.C, setsFlags);
    case 0b1011:
      return add(core, a, ~b, core.C, setsFlags);
    case 0b1101:
      return add(core, a, ~b, true, setsFlags);
    case 0b1110:
      return add(core, ~a, b, true, setsFlags);
    default:
      return undefined;
  }
}

/** With the PC as their destination, these are the tests and comparisons. */
function process(core, first, second, operand, carry) {
  const result = resultOf(core, first, operand, carry);
  if (result === undefined) return undefined;
  if (bits(second, 11, 8) !== PC) core.registers[bits(second, 11, 8)] = result;
  return 1;
}

export function immediateOf(first, second) {
  return (bits(first, 10, 10) << 11) | (bits(second, 14, 12) << 8) | (second & 0xff);
}

/** A shift's count, or a bit field's position. */
export function countOf(second) {
  return (bits(second, 14, 12) << 2) | bits(second, 7, 6);
}

const BYTE_PATTERNS = [1, 0x00010001, 0x01000100, 0x01010101];

export function onModifiedImmediate({ core }, first, second) {
  const code = immediateOf(first, second);
  if (code >> 10 === 0) return process(core, first, second, (code & 0xff) * BYTE_PATTERNS[code >> 8], core.C);
  const value = rotateRight(0x80 | (code & 0x7f), code >> 7);
  return process(core, first, second, value, value < 0);
}

export function onShiftedRegister({ core }, first, second) {
  const value = core.registers[second & 0xf];
  const type = bits(second, 5, 4);
  // RRX
  if (type === Shift.Rotate && countOf(second) === 0)
    return process(core, first, second, (Number(core.C) << 31) | (value >>> 1), bit(value, 0));
  const count = countOf(second) || (type === Shift.Left ? 0 : 32);
  return process(core, first, second, shifted(value, type, count), carryOf(value, type, count, core.C));
}
