// A Cortex-M4, as far as Espruino uses one. Instructions of 16 bits are rp2040js's, with the cycles of its
// Cortex-M0+. The rest follow the ARMv7-M Architecture Reference Manual (DDI 0403), chapter A5.
import { createProcessor } from "../../../host/simulation/thumb-machine";
import { bit, bits } from "./bits";
import { executeWide } from "./wide-instructions";

/** Never run: reaching it is the end of a handler. */
const RETURN_ADDRESS = 0x0fffff00;
const EXCEPTION_FRAME_BYTES = 32;
/** To enter a handler and to leave it. */
const EXCEPTION_CYCLES = 24;

const isWide = (instruction) => instruction >= 0xe800;
const isIfThen = (instruction) => instruction >> 8 === 0xbf && (instruction & 0xf) !== 0;
const isCompareAndBranch = (instruction) => (instruction & 0xf500) === 0xb100;

/** CMP, CMN and TST are the only short instructions that set flags inside an IT block. */
const isComparison = (instruction) =>
  instruction >> 11 === 0b00101 ||
  instruction >> 8 === 0x45 ||
  (instruction >> 8 === 0x42 && bits(instruction, 7, 6) !== 1);

export class CortexM4 {
  cycles = 0;
  isInHandler = false;
  /** The registers and flags, and the short instructions. */
  readonly core;
  /** The floating-point registers, through which the compiler moves doubles. */
  readonly floats = new Uint32Array(32);
  /** ITSTATE: the next instruction's condition, and the mask of those after it. */
  private ifThen = 0;

  constructor(readonly bus) {
    this.core = createProcessor(bus);
  }

  reset(vectorTable) {
    Object.assign(this.core, { PM: false, waiting: false });
    this.core.SP = this.bus.readUint32(vectorTable);
    this.core.PC = this.bus.readUint32(vectorTable + 4) & ~1;
    this.ifThen = 0;
  }

  /** It stops only between IT blocks, so that a handler has no such state to keep. */
  runUntil(cycles) {
    while ((this.cycles < cycles && !this.core.waiting) || this.ifThen !== 0) this.step();
    if (this.core.waiting) this.cycles = Math.max(this.cycles, cycles);
  }

  /** Runs a function to its end as an interrupt handler, which nothing interrupts. Returns its result. */
  interrupt(address, ...values) {
    const { core } = this;
    const [registers, flags] = [core.registers.slice(), core.APSR];
    this.isInHandler = true;
    core.registers.set(values);
    core.SP = (core.SP - EXCEPTION_FRAME_BYTES) & ~7;
    core.LR = RETURN_ADDRESS + 1;
    core.PC = address & ~1;
    while (core.PC !== RETURN_ADDRESS) this.step();
    const result = core.registers[0] | 0;
    core.registers.set(registers);
    Object.assign(core, { APSR: flags, waiting: false });
    this.isInHandler = false;
    this.cycles += EXCEPTION_CYCLES;
    return result;
  }

  private step() {
    const { core, ifThen } = this;
    const instruction = this.bus.readUint16(core.PC);
    let cycles = 1;
    if (ifThen === 0) cycles = this.execute(instruction);
    else {
      this.ifThen = (ifThen & 7) === 0 ? 0 : (ifThen & 0xe0) | ((ifThen << 1) & 0x1f);
      const flags = core.APSR;
      if (!core.checkCondition(ifThen >> 4)) core.PC += isWide(instruction) ? 4 : 2;
      else cycles = this.execute(instruction);
      if (!isWide(instruction) && !isComparison(instruction)) core.APSR = flags;
    }
    this.cycles += cycles;
  }

  /** Returns its cycles. */
  private execute(instruction) {
    const { core } = this;
    if (isWide(instruction)) {
      core.PC += 4;
      return executeWide(this, instruction, this.bus.readUint16(core.PC - 2));
    }
    if (isIfThen(instruction)) {
      this.ifThen = instruction & 0xff;
      core.PC += 2;
      return 1;
    }
    if (!isCompareAndBranch(instruction)) return core.executeInstruction();
    const isTaken = (core.registers[instruction & 7] !== 0) === bit(instruction, 11);
    core.PC += isTaken ? 4 + (bits(instruction, 9, 9) << 6) + (bits(instruction, 7, 3) << 1) : 2;
    return isTaken ? 2 : 1;
  }
}
