// A Cortex-M0+'s registers, memory accesses and exceptions, from the ARMv6-M Architecture Reference Manual.
// rp2040js's processor never faults, takes a masked interrupt after WFI, and is several times slower.
import { hex } from "../context";
import { Exception, Nvic } from "./nvic";

export const RAM_START = 0x20000000;
export const RAM_BYTES = 264 * 1024;
export const SP = 13;
export const LR = 14;

const ENTRY_CYCLES = 15;
const RETURN_CYCLES = 10;
const RETURN_TO_HANDLER = 0xfffffff1 | 0;
const RETURN_TO_THREAD = 0xfffffff9 | 0;
/** What the processor saves on the stack, before the return address and the status. */
const STACKED_REGISTERS = [0, 1, 2, 3, 12, LR];
const FRAME_BYTES = 32;
const THUMB_STATE = 1 << 24;
const FRAME_WAS_PADDED = 1 << 9;

export type AccessSize = 1 | 2 | 4;

/** Everything outside the RAM. Addresses are aligned and unsigned. */
export interface SystemBus {
  read(address: number, size: AccessSize): number;
  write(address: number, size: AccessSize, value: number): void;
  /** Returns whether something stands in for a debugger at this `bkpt`. */
  serveBreakpoint(code: number): boolean;
}

/** Something that the chip answers with a HardFault. */
export class ProcessorFault extends Error {}

export class Processor {
  /** r0 to r12, SP and LR. */
  readonly registers = new Int32Array(16);
  readonly nvic = new Nvic();
  /** The address of the running instruction, and of the one to run after it. */
  pc = 0;
  nextPc = 0;
  /** N is the sign of the first, and Z is set if the second is 0, so a result sets both as it is. */
  signSource = 0;
  zeroSource = 1;
  carry = 0;
  overflow = 0;
  isMasked = false;
  hasEvent = false;
  /** In WFI or WFE. */
  isAsleep = false;
  vectorTable = 0;
  /** Cycles since the run began, and where it ends. Whatever may raise an interrupt sets the limit to 0. */
  cycles = 0;
  cycleLimit = 0;
  private readonly halves: Uint16Array;
  private readonly words: Int32Array;

  constructor(
    readonly ram: Uint8Array,
    readonly bus: SystemBus,
  ) {
    this.halves = new Uint16Array(ram.buffer);
    this.words = new Int32Array(ram.buffer);
  }

  get flags(): number {
    const zero = this.zeroSource === 0 ? 1 : 0;
    return (this.signSource & (1 << 31)) | (zero << 30) | (this.carry << 29) | (this.overflow << 28);
  }

  set flags(status: number) {
    this.signSource = status;
    this.zeroSource = ~status & (1 << 30);
    this.carry = (status >> 29) & 1;
    this.overflow = (status >> 28) & 1;
  }

  get runningException(): number {
    return this.nvic.active.at(-1) ?? 0;
  }

  readWord(address: number): number {
    const offset = (address - RAM_START) | 0;
    return offset >= 0 && offset < RAM_BYTES && !(offset & 3)
      ? this.words[offset >> 2]
      : this.read(address, 4);
  }

  readHalf(address: number): number {
    const offset = (address - RAM_START) | 0;
    return offset >= 0 && offset < RAM_BYTES && !(offset & 1)
      ? this.halves[offset >> 1]
      : this.read(address, 2);
  }

  readByte(address: number): number {
    const offset = (address - RAM_START) | 0;
    return offset >= 0 && offset < RAM_BYTES ? this.ram[offset] : this.read(address, 1);
  }

  writeWord(address: number, value: number): void {
    const offset = (address - RAM_START) | 0;
    if (offset >= 0 && offset < RAM_BYTES && !(offset & 3)) this.words[offset >> 2] = value;
    else this.write(address, 4, value);
  }

  writeHalf(address: number, value: number): void {
    const offset = (address - RAM_START) | 0;
    if (offset >= 0 && offset < RAM_BYTES && !(offset & 1)) this.halves[offset >> 1] = value;
    else this.write(address, 2, value & 0xffff);
  }

  writeByte(address: number, value: number): void {
    const offset = (address - RAM_START) | 0;
    if (offset >= 0 && offset < RAM_BYTES) this.ram[offset] = value;
    else this.write(address, 1, value & 0xff);
  }

  /** Goes to an address whose lowest bit must select Thumb code, as `bx`, `blx` and `pop` do. */
  branchTo(address: number): void {
    if (address >> 28 === -1 && this.nvic.active.length > 0) return this.returnFromException(address);
    if (!(address & 1)) throw new ProcessorFault(`it branched to the even address ${hex(address)}`);
    this.nextPc = address & ~1;
  }

  /** Wakes for the most urgent pending exception, and enters its handler unless PRIMASK forbids that. */
  takeInterrupt(): void {
    const exception = this.nvic.mostUrgent();
    if (exception === 0) return;
    this.isAsleep = false;
    if (!this.isMasked) this.enter(exception);
  }

  /** Returns false if the processor locks up, as it does when the handler itself faults. */
  takeHardFault(): boolean {
    if (this.nvic.active.includes(Exception.HardFault)) return false;
    try {
      this.nextPc = this.pc;
      this.enter(Exception.HardFault);
      return true;
    } catch (error) {
      if (error instanceof ProcessorFault) return false;
      throw error;
    }
  }

  private read(address: number, size: AccessSize): number {
    if (address & (size - 1)) throw new ProcessorFault(`it read the unaligned address ${hex(address)}`);
    return this.bus.read(address >>> 0, size) | 0;
  }

  private write(address: number, size: AccessSize, value: number): void {
    if (address & (size - 1)) throw new ProcessorFault(`it wrote to the unaligned address ${hex(address)}`);
    this.bus.write(address >>> 0, size, value);
  }

  private enter(exception: number): void {
    const { registers } = this;
    const frame = (registers[SP] - FRAME_BYTES) & ~4;
    const padding = registers[SP] & 4 ? FRAME_WAS_PADDED : 0;
    for (let i = 0; i < STACKED_REGISTERS.length; i++)
      this.writeWord(frame + 4 * i, registers[STACKED_REGISTERS[i]]);
    this.writeWord(frame + 24, this.nextPc);
    this.writeWord(frame + 28, this.flags | THUMB_STATE | padding | this.runningException);
    registers[SP] = frame;
    registers[LR] = this.nvic.active.length > 0 ? RETURN_TO_HANDLER : RETURN_TO_THREAD;
    this.nvic.activate(exception);
    const handler = this.readWord(this.vectorTable + 4 * exception);
    if (!(handler & 1))
      throw new ProcessorFault(`exception ${exception} has the even vector ${hex(handler)}`);
    this.nextPc = handler & ~1;
    this.hasEvent = true;
    this.cycles += ENTRY_CYCLES;
  }

  private returnFromException(code: number): void {
    const { registers } = this;
    if (code !== (this.nvic.active.length > 1 ? RETURN_TO_HANDLER : RETURN_TO_THREAD))
      throw new ProcessorFault(`it left a handler with ${hex(code)}, which does not fit what is active`);
    const frame = registers[SP];
    const status = this.readWord(frame + 28);
    if (!(status & THUMB_STATE)) throw new ProcessorFault("it left a handler with a damaged stack");
    for (let i = 0; i < STACKED_REGISTERS.length; i++)
      registers[STACKED_REGISTERS[i]] = this.readWord(frame + 4 * i);
    this.nextPc = this.readWord(frame + 24) & ~1;
    this.flags = status;
    registers[SP] = frame + FRAME_BYTES + (status & FRAME_WAS_PADDED ? 4 : 0);
    this.nvic.deactivate();
    this.hasEvent = true;
    this.cycles += RETURN_CYCLES;
    this.cycleLimit = 0;
  }
}
