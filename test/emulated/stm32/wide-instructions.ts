// Decodes the instructions of 32 bits, by table A5-9 of the ARMv7-M manual. Here and in the files that it
// calls, `first` and `second` are the halfwords, the PC is already past both, and the result is the cycles.
import { arithmeticOnRegisters, multiply, multiplyLong, onPlainImmediate } from "./wide-arithmetic";
import { onModifiedImmediate, onShiftedRegister } from "./wide-logic";
import { moveFloats, transferDual, transferMultiple, transferSingle } from "./wide-transfers";
import { bit, bits, signExtend } from "./bits";

const BRANCH_CYCLES = 3;

function branch({ core }, first, second) {
  const [sign, j1, j2] = [bits(first, 10, 10), bits(second, 13, 13), bits(second, 11, 11)];
  const low = bits(second, 10, 0) << 1;
  if (bit(second, 12)) {
    const high = (sign << 24) | ((j1 ^ sign ^ 1) << 23) | ((j2 ^ sign ^ 1) << 22);
    if (bit(second, 14)) core.LR = core.PC + 1;
    core.PC += signExtend(high | (bits(first, 9, 0) << 12) | low, 25);
    return BRANCH_CYCLES;
  }
  // In place of a condition come hints, barriers and the write of a stack pointer that is not in use.
  if (bits(first, 9, 7) === 7) return bits(first, 10, 5) === 0b011111 ? undefined : 1;
  if (!core.checkCondition(bits(first, 9, 6))) return 1;
  core.PC += signExtend((sign << 20) | (j2 << 19) | (j1 << 18) | (bits(first, 5, 0) << 12) | low, 21);
  return BRANCH_CYCLES;
}

function groupOf(first, second) {
  if (first >> 11 === 0b11110) {
    if (bit(second, 15)) return branch;
    return bit(first, 9) ? onPlainImmediate : onModifiedImmediate;
  }
  if (bit(first, 10)) return moveFloats;
  if (first >> 11 === 0b11101) {
    if (bit(first, 9)) return onShiftedRegister;
    return bit(first, 6) ? transferDual : transferMultiple;
  }
  if (!bit(first, 9)) return transferSingle;
  if (!bit(first, 8)) return arithmeticOnRegisters;
  return bit(first, 7) ? multiplyLong : multiply;
}

export function executeWide(processor, first, second) {
  const cycles = groupOf(first, second)(processor, first, second);
  if (cycles !== undefined) return cycles;
  const [at, ...halfwords] = [processor.core.PC - 4, first, second].map((value) => value.toString(16));
  throw new Error(`The instruction ${halfwords.join(" ")} at 0x${at} is not emulated`);
}
