import { RP2040 } from "rp2040js";

const FLASH = 0x10000000;
const RAM = 0x20000000;
const STACK_TOP = RAM + 0x20000;
const SCRATCH = STACK_TOP + 0x100;
/** Never run: reaching it is the return. */
const RETURN_ADDRESS = STACK_TOP;
/** A call that takes longer than this would have set off the watchdog. */
const LIMIT_CYCLES = 50_000_000;

/** Runs an image's Thumb code on an emulated Cortex-M0+. */
export class ThumbMachine {
  /** Of all calls so far. */
  cycles = 0;
  private placed = 0;
  private readonly chip = new RP2040();

  constructor() {
    const fault = (_part: string, message: string): never => {
      throw new Error(`Thumb code at 0x${this.chip.core.PC.toString(16)}: ${message}`);
    };
    this.chip.logger = { debug: () => {}, info: () => {}, warn: fault, error: fault };
  }

  /** Puts bytes into flash, and returns their address. */
  place(bytes: Uint8Array): number {
    if (this.placed + bytes.length > this.chip.flash.length) this.placed = 0;
    this.chip.flash.set(bytes, this.placed);
    this.placed += bytes.length;
    return FLASH + this.placed - bytes.length;
  }

  /** Returns the address of so many zeros in RAM, beyond any image. */
  scratch(bytes: number): number {
    this.chip.sram.fill(0, SCRATCH - RAM, SCRATCH - RAM + bytes);
    return SCRATCH;
  }

  /** `image` is changed as the code changes it. */
  call(image: Uint8Array, offset: number, values: number[]): number {
    const { core, sram } = this.chip;
    sram.set(image);
    core.registers.set(values);
    core.SP = STACK_TOP;
    core.LR = RETURN_ADDRESS + 1;
    core.PC = RAM + offset;
    for (
      const limit = this.cycles + LIMIT_CYCLES;
      core.PC !== RETURN_ADDRESS;
      this.cycles += core.executeInstruction()
    )
      if (this.cycles > limit || core.PC < RAM || core.PC >= RAM + image.length)
        throw new Error("Thumb code ran away");
    image.set(sram.subarray(0, image.length));
    return core.registers[0] | 0;
  }
}
