// The Thumb instructions of ARMv6-M, in the groups of section A5.2 of its Architecture Reference Manual.
// Each takes the cycles that section 2.4.3.3 of the RP2040 Datasheet gives.
import { hex } from "../context";
import { Exception } from "./nvic";
import { ProcessorFault, type Processor } from "./processor";

const enum Register {
  Sp = 13,
  Lr = 14,
  Pc = 15,
}

/** What `mrs` and `msr` reach. The numbers below `Msp` are views of the status register. */
const enum Special {
  Msp = 8,
  Primask = 16,
  Control = 20,
}

function undefinedInstruction(code: number): never {
  throw new ProcessorFault(`it ran the undefined instruction ${hex(code)}`);
}

function setFlags(cpu: Processor, result: number): number {
  return (cpu.signSource = cpu.zeroSource = result);
}

/** A subtraction is the sum with the complement and a carry. */
function add(cpu: Processor, a: number, b: number, carry: number): number {
  const result = (a + b + carry) | 0;
  cpu.carry = ((a & b) | ((a | b) & ~result)) >>> 31;
  cpu.overflow = ((a ^ result) & (b ^ result)) >>> 31;
  return setFlags(cpu, result);
}

function shiftLeft(cpu: Processor, value: number, count: number): number {
  if (count > 0) cpu.carry = count > 32 ? 0 : (value >>> (32 - count)) & 1;
  return setFlags(cpu, count < 32 ? value << count : 0);
}

function shiftRight(cpu: Processor, value: number, count: number): number {
  if (count > 0) cpu.carry = count > 32 ? 0 : (value >>> (count - 1)) & 1;
  return setFlags(cpu, count < 32 ? (value >>> count) | 0 : 0);
}

function shiftRightSigned(cpu: Processor, value: number, count: number): number {
  if (count > 0) cpu.carry = (value >> (Math.min(count, 32) - 1)) & 1;
  return setFlags(cpu, value >> Math.min(count, 31));
}

function rotateRight(cpu: Processor, value: number, count: number): number {
  const result = (value >>> count) | (value << -count);
  if (count > 0) cpu.carry = result >>> 31;
  return setFlags(cpu, result);
}

/** An odd condition is the opposite of the even one before it. */
function holds(cpu: Processor, condition: number): boolean {
  const isOpposite = (condition & 1) === 1;
  // prettier-ignore
  switch (condition >> 1) {
    case 0: return (cpu.zeroSource === 0) !== isOpposite; // eq
    case 1: return (cpu.carry === 1) !== isOpposite; // cs
    case 2: return cpu.signSource < 0 !== isOpposite; // mi
    case 3: return (cpu.overflow === 1) !== isOpposite; // vs
    case 4: return (cpu.carry === 1 && cpu.zeroSource !== 0) !== isOpposite; // hi
    case 5: return (cpu.signSource >>> 31 === cpu.overflow) !== isOpposite; // ge
    default: return (cpu.signSource >>> 31 === cpu.overflow && cpu.zeroSource !== 0) !== isOpposite; // gt
  }
}

function processData(cpu: Processor, r: Int32Array, code: number): void {
  const d = code & 7;
  const m = r[(code >> 3) & 7];
  // prettier-ignore
  switch ((code >> 6) & 15) {
    case 0: r[d] = setFlags(cpu, r[d] & m); break;
    case 1: r[d] = setFlags(cpu, r[d] ^ m); break;
    case 2: r[d] = shiftLeft(cpu, r[d], m & 0xff); break;
    case 3: r[d] = shiftRight(cpu, r[d], m & 0xff); break;
    case 4: r[d] = shiftRightSigned(cpu, r[d], m & 0xff); break;
    case 5: r[d] = add(cpu, r[d], m, cpu.carry); break;
    case 6: r[d] = add(cpu, r[d], ~m, cpu.carry); break;
    case 7: r[d] = rotateRight(cpu, r[d], m & 0xff); break;
    case 8: setFlags(cpu, r[d] & m); break; // tst
    case 9: r[d] = add(cpu, 0, ~m, 1); break; // negs
    case 10: add(cpu, r[d], ~m, 1); break; // cmp
    case 11: add(cpu, r[d], m, 0); break; // cmn
    case 12: r[d] = setFlags(cpu, r[d] | m); break;
    case 13: r[d] = setFlags(cpu, Math.imul(r[d], m)); break;
    case 14: r[d] = setFlags(cpu, r[d] & ~m); break;
    default: r[d] = setFlags(cpu, ~m);
  }
}

/** `add`, `cmp`, `mov`, `bx` and `blx`, which reach all sixteen registers. */
function useHighRegisters(cpu: Processor, r: Int32Array, code: number): void {
  r[Register.Pc] = cpu.pc + 4;
  const operation = (code >> 8) & 3;
  const d = ((code >> 4) & 8) | (code & 7);
  const m = r[(code >> 3) & 15];
  if (operation === 1) add(cpu, r[d], ~m, 1);
  else if (operation === 3) {
    cpu.branchTo(m);
    if (code & 0x80) r[Register.Lr] = cpu.pc + 3;
    cpu.cycles++;
  } else {
    r[d] = operation === 0 ? r[d] + m : m;
    if (d === Register.Sp) r[d] &= ~3;
    if (d !== Register.Pc) return;
    cpu.nextPc = r[d] & ~1;
    cpu.cycles++;
  }
}

function accessIndexed(cpu: Processor, r: Int32Array, code: number): void {
  const t = code & 7;
  const address = (r[(code >> 3) & 7] + r[(code >> 6) & 7]) | 0;
  // prettier-ignore
  switch ((code >> 9) & 7) {
    case 0: cpu.writeWord(address, r[t]); break;
    case 1: cpu.writeHalf(address, r[t]); break;
    case 2: cpu.writeByte(address, r[t]); break;
    case 3: r[t] = (cpu.readByte(address) << 24) >> 24; break;
    case 4: r[t] = cpu.readWord(address); break;
    case 5: r[t] = cpu.readHalf(address); break;
    case 6: r[t] = cpu.readByte(address); break;
    default: r[t] = (cpu.readHalf(address) << 16) >> 16;
  }
}

/** Both return the address after the last word. */
function storeList(cpu: Processor, r: Int32Array, address: number, list: number): number {
  for (; list !== 0; list &= list - 1, address = (address + 4) | 0, cpu.cycles++)
    cpu.writeWord(address, r[31 - Math.clz32(list & -list)]);
  return address;
}

function loadList(cpu: Processor, r: Int32Array, address: number, list: number): number {
  for (; list !== 0; list &= list - 1, address = (address + 4) | 0, cpu.cycles++)
    r[31 - Math.clz32(list & -list)] = cpu.readWord(address);
  return address;
}

function push(cpu: Processor, r: Int32Array, code: number): void {
  const list = (code & 0xff) | (code & 0x100 ? 1 << Register.Lr : 0);
  let bottom = r[Register.Sp];
  for (let bits = list; bits !== 0; bits &= bits - 1) bottom -= 4;
  storeList(cpu, r, bottom, list);
  r[Register.Sp] = bottom;
}

function pop(cpu: Processor, r: Int32Array, code: number): void {
  r[Register.Sp] = loadList(cpu, r, r[Register.Sp], (code & 0xff) | (code & 0x100 ? 1 << Register.Pc : 0));
  if (!(code & 0x100)) return;
  cpu.cycles += 2;
  cpu.branchTo(r[Register.Pc]);
}

function swapBytesOfHalves(value: number): number {
  return ((value & 0x00ff00ff) << 8) | ((value >>> 8) & 0x00ff00ff);
}

function hint(cpu: Processor, code: number): void {
  const [isWfe, isWfi, isSev] = [code === 0xbf20, code === 0xbf30, code === 0xbf40];
  if (code & 15) undefinedInstruction(code);
  cpu.isAsleep = isWfi || (isWfe && !cpu.hasEvent);
  if (isWfe || isSev) cpu.hasEvent = isSev;
  if (cpu.isAsleep) cpu.cycleLimit = 0;
}

function doMiscellaneous(cpu: Processor, r: Int32Array, code: number): void {
  const d = code & 7;
  const m = r[(code >> 3) & 7];
  // prettier-ignore
  switch ((code >> 8) & 15) {
    case 0: r[Register.Sp] += (code & 0x80 ? -4 : 4) * (code & 0x7f); break;
    case 2: {
      const unused = code & 0x40 ? 24 : 16; // sxth, sxtb, uxth, uxtb
      r[d] = code & 0x80 ? (m << unused) >>> unused : (m << unused) >> unused;
      break;
    }
    case 4: case 5: push(cpu, r, code); break;
    case 6:
      if ((code & 0xef) !== 0x62) undefinedInstruction(code);
      cpu.isMasked = (code & 0x10) !== 0; // cpsid, cpsie
      cpu.cycleLimit = 0;
      break;
    case 10: {
      const swapped = swapBytesOfHalves(m); // rev, rev16, revsh
      if ((code & 0xc0) === 0x80) undefinedInstruction(code);
      r[d] = code & 0x80 ? (swapped << 16) >> 16 : code & 0x40 ? swapped : (swapped << 16) | (swapped >>> 16);
      break;
    }
    case 12: case 13: pop(cpu, r, code); break;
    case 14: if (!cpu.bus.serveBreakpoint(code & 0xff)) throw new ProcessorFault("it ran into a breakpoint"); break;
    case 15: hint(cpu, code); break;
    default: undefinedInstruction(code);
  }
}

function readSpecial(cpu: Processor, special: number): number {
  if (special < Special.Msp) return (special & 4 ? 0 : cpu.flags) | (special & 1 ? cpu.runningException : 0);
  if (special === Special.Msp) return cpu.registers[Register.Sp];
  return special === Special.Primask && cpu.isMasked ? 1 : 0;
}

function writeSpecial(cpu: Processor, special: number, value: number): void {
  if (special < 4) cpu.flags = value;
  else if (special === Special.Msp) cpu.registers[Register.Sp] = value & ~3;
  else if (special === Special.Primask) cpu.isMasked = (value & 1) === 1;
  else if (special === Special.Control && value !== 0)
    throw new ProcessorFault("it chose the process stack or unprivileged mode, which the model lacks");
  cpu.cycleLimit = 0;
}

/** `bl`, `msr`, `mrs` and the barriers, which have a second halfword. */
function doWide(cpu: Processor, r: Int32Array, first: number): void {
  const second = cpu.readHalf(cpu.nextPc);
  cpu.nextPc += 2;
  cpu.cycles += 2;
  if ((second & 0xd000) === 0xd000) {
    const sign = (first << 21) >> 31;
    const middle = ~(sign ^ (((second >> 12) & 2) | ((second >> 11) & 1))) & 3;
    r[Register.Lr] = cpu.nextPc + 1;
    cpu.nextPc += (sign << 24) | (middle << 22) | ((first & 0x3ff) << 12) | ((second & 0x7ff) << 1);
  } else if ((first & 0xfff0) === 0xf380 && second >> 8 === 0x88)
    writeSpecial(cpu, second & 0xff, r[first & 15]);
  else if (first === 0xf3ef && second >> 12 === 8) r[(second >> 8) & 15] = readSpecial(cpu, second & 0xff);
  else if (first !== 0xf3bf || second >> 8 !== 0x8f) undefinedInstruction((first << 16) | second);
}

function branchOrCall(cpu: Processor, code: number): void {
  const condition = (code >> 8) & 15;
  if (condition === 14) undefinedInstruction(code);
  else if (condition === 15) {
    cpu.nvic.pendingSystem |= 1 << Exception.SvCall;
    cpu.cycleLimit = 0;
  } else if (holds(cpu, condition)) {
    cpu.nextPc += 2 + ((code << 24) >> 23);
    cpu.cycles++;
  }
}

/** Runs instructions until the processor's cycle limit. */
export function runInstructions(cpu: Processor): void {
  const r = cpu.registers;
  while (cpu.cycles < cpu.cycleLimit) {
    const pc = (cpu.pc = cpu.nextPc);
    const code = cpu.readHalf(pc);
    const group = code >> 11;
    // Most instructions have two registers and five bits, or one register and a byte.
    const d = code & 7;
    const n = r[(code >> 3) & 7];
    const five = (code >> 6) & 31;
    const t = (code >> 8) & 7;
    const byte = code & 0xff;
    cpu.nextPc = pc + 2;
    // Groups 9 to 19 are the loads and stores of one value.
    cpu.cycles += group >= 9 && group <= 19 ? 2 : 1;
    // prettier-ignore
    switch (group) {
      case 0: r[d] = shiftLeft(cpu, n, five); break;
      case 1: r[d] = shiftRight(cpu, n, five || 32); break;
      case 2: r[d] = shiftRightSigned(cpu, n, five || 32); break;
      case 3: {
        const operand = code & 0x400 ? five & 7 : r[five & 7];
        r[d] = code & 0x200 ? add(cpu, n, ~operand, 1) : add(cpu, n, operand, 0);
        break;
      }
      case 4: r[t] = setFlags(cpu, byte); break;
      case 5: add(cpu, r[t], ~byte, 1); break; // cmp
      case 6: r[t] = add(cpu, r[t], byte, 0); break;
      case 7: r[t] = add(cpu, r[t], ~byte, 1); break;
      case 8: if (code & 0x400) useHighRegisters(cpu, r, code); else processData(cpu, r, code); break;
      case 9: r[t] = cpu.readWord(((pc + 4) & ~3) + 4 * byte); break;
      case 10: case 11: accessIndexed(cpu, r, code); break;
      case 12: cpu.writeWord((n + 4 * five) | 0, r[d]); break;
      case 13: r[d] = cpu.readWord((n + 4 * five) | 0); break;
      case 14: cpu.writeByte((n + five) | 0, r[d]); break;
      case 15: r[d] = cpu.readByte((n + five) | 0); break;
      case 16: cpu.writeHalf((n + 2 * five) | 0, r[d]); break;
      case 17: r[d] = cpu.readHalf((n + 2 * five) | 0); break;
      case 18: cpu.writeWord(r[Register.Sp] + 4 * byte, r[t]); break;
      case 19: r[t] = cpu.readWord(r[Register.Sp] + 4 * byte); break;
      case 20: r[t] = ((pc + 4) & ~3) + 4 * byte; break; // adr
      case 21: r[t] = r[Register.Sp] + 4 * byte; break;
      case 22: case 23: doMiscellaneous(cpu, r, code); break;
      case 24: r[t] = storeList(cpu, r, r[t], byte); break;
      case 25: {
        const end = loadList(cpu, r, r[t], byte);
        if (!(byte & (1 << t))) r[t] = end;
        break;
      }
      case 26: case 27: branchOrCall(cpu, code); break;
      case 28: cpu.nextPc += 2 + ((code << 21) >> 20); cpu.cycles++; break;
      case 30: doWide(cpu, r, code); break;
      default: undefinedInstruction(code);
    }
  }
}
