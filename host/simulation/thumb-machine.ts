import { RP2040 } from "rp2040js";
import { IMAGE_START, STACK_TOP, ThumbMemory } from "./thumb-memory";

/** Never run: reaching it is the return. */
const RETURN_ADDRESS = STACK_TOP;
/** A call that takes longer than this would have set off the watchdog. */
const LIMIT_CYCLES = 50_000_000;

type Processor = RP2040["core"];

/** The library gives its processor only with a whole chip, whose reset would fill 16 MB of flash. */
export class UnstartedChip extends RP2040 {
  override reset(): void {}
}

let CortexM0: (new (memory: ThumbMemory) => Processor) | undefined;

export function createProcessor(memory: ThumbMemory): Processor {
  CortexM0 ??= new UnstartedChip().core.constructor as NonNullable<typeof CortexM0>;
  return Object.assign(new CortexM0(memory), { SP: STACK_TOP, PC: RETURN_ADDRESS });
}

function isMultiplication(instruction: number): boolean {
  return (instruction & 0xffc0) === 0x4340;
}

/** `adds` and `subs`, with three operands or with a byte. */
function isSum(instruction: number): boolean {
  return instruction >> 11 === 0b00011 || instruction >> 12 === 0b0011;
}

/**
 * Runs an image's Thumb code on an emulated Cortex-M0+. What a board would do in silence is a fault here:
 * an access outside the image, its stores and its stack, and a sum or a product that passes 2^31.
 */
export class ThumbMachine {
  /** Of all calls so far. */
  cycles = 0;
  /** The most that the last call had on the stack. */
  stackBytes = 0;
  readonly memory = new ThumbMemory((message) => this.fault(message));
  protected readonly processor = createProcessor(this.memory);
  /** Of the instruction that is running. */
  private offset = 0;
  private imageBytes = 0;

  /** Puts bytes into flash, and returns their address. */
  place(bytes: Uint8Array): number {
    return this.memory.addStore(bytes);
  }

  /** Returns the address of so many zeros in RAM, beyond any image, for the next call alone. */
  scratch(bytes: number): number {
    return this.memory.setScratch(bytes);
  }

  /** `image` is changed as the code changes it. */
  call(image: Uint8Array, offset: number, values: number[]): number {
    this.enter(image, offset, values);
    for (const limit = this.cycles + LIMIT_CYCLES; !this.isIdle; this.step())
      if (this.cycles > limit) this.fault("it ran away");
    this.memory.setScratch(0);
    return this.processor.registers[0] | 0;
  }

  /** No call is under way, and no interrupt handler. */
  protected get isIdle(): boolean {
    return this.processor.PC === RETURN_ADDRESS;
  }

  protected enter(image: Uint8Array, offset: number, values: number[]): void {
    const { processor } = this;
    this.memory.setImage(image);
    this.imageBytes = image.length;
    this.stackBytes = 0;
    processor.registers.set(values);
    processor.SP = STACK_TOP;
    processor.LR = RETURN_ADDRESS + 1;
    processor.PC = IMAGE_START + offset;
  }

  /** Runs one instruction, and returns its cycles. */
  protected step(): number {
    const { processor } = this;
    const { registers } = processor;
    const offset = processor.PC - IMAGE_START;
    if (offset < 0 || offset >= this.imageBytes) this.fault("it ran away");
    this.offset = offset;
    const instruction = this.memory.readUint16(processor.PC);
    if (isMultiplication(instruction)) {
      const product = (registers[instruction & 7] | 0) * (registers[(instruction >> 3) & 7] | 0);
      if (product !== (product | 0)) this.fault(`the product ${product} passes 2^31`);
    }
    const cycles = processor.executeInstruction();
    this.cycles += cycles;
    if (processor.V && isSum(instruction)) this.fault("a sum passes 2^31");
    this.stackBytes = Math.max(this.stackBytes, STACK_TOP - processor.SP);
    return cycles;
  }

  private fault(message: string): never {
    throw new Error(`Thumb code at offset 0x${this.offset.toString(16)}: ${message}`);
  }
}
