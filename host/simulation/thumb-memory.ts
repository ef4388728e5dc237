// All the memory that compiled code may touch. On a board any other access would corrupt the interpreter.
import { STACK_LIMIT_BYTES } from "../toolchain/thumb/limits";

export const IMAGE_START = 0x20000000;
export const STACK_TOP = 0x20020000;
const SCRATCH_START = 0x20030000;
const FLASH_START = 0x10000000;
const FLASH_END = 0x11000000;
/** Left between two stores, so that a read beyond one does not find the next. */
const STORE_GAP_BYTES = 4096;

/** From here up, words are the chip's. That includes some RAM, for a table of interrupt vectors. */
export const CHIP_START = 0x20040000;

/** A chip's registers, for `readRegister` and `writeRegister`. */
export interface Registers {
  readUint32(address: number): number;
  writeUint32(address: number, value: number): void;
}

interface Region {
  readonly start: number;
  readonly end: number;
  readonly view: DataView;
}

function regionOf(start: number, { buffer, byteOffset, length }: Uint8Array): Region {
  return { start, end: start + length, view: new DataView(buffer, byteOffset, length) };
}

function stackOf(bytes: number): Region {
  return regionOf(STACK_TOP - bytes, new Uint8Array(bytes));
}

function covers({ start, end }: Region, address: number, bytes: number): boolean {
  return address >= start && address + bytes <= end;
}

export class ThumbMemory {
  /** Without them, a register is outside the image like any other address. */
  registers: Registers | undefined;
  private image = regionOf(IMAGE_START, new Uint8Array());
  private scratch = regionOf(SCRATCH_START, new Uint8Array());
  private stack = stackOf(STACK_LIMIT_BYTES);
  /** The newest first. They can only be read. */
  private stores: Region[] = [];

  constructor(private readonly fault: (message: string) => never) {}

  /** Each interrupt handler that runs inside another may take as much stack as a call. */
  allowInterrupts(depth: number): void {
    this.stack = stackOf((1 + depth) * STACK_LIMIT_BYTES);
  }

  setImage(image: Uint8Array): void {
    this.image = regionOf(IMAGE_START, image);
  }

  /** Returns its address. */
  setScratch(bytes: number): number {
    this.scratch = regionOf(SCRATCH_START, new Uint8Array(bytes));
    return SCRATCH_START;
  }

  /** Returns its address. When the flash is full, the oldest stores give way. */
  addStore(bytes: Uint8Array): number {
    const next = (this.stores[0]?.end ?? FLASH_START) + STORE_GAP_BYTES;
    const store = regionOf(next + bytes.length > FLASH_END ? FLASH_START : next, Uint8Array.from(bytes));
    this.stores = [store, ...this.stores.filter(({ start, end }) => end < store.start || start > store.end)];
    return store.start;
  }

  readUint8(address: number): number {
    const { start, view } = this.find(address, 1, "read");
    return view.getUint8(address - start);
  }

  readUint16(address: number): number {
    const { start, view } = this.find(address, 2, "read");
    return view.getUint16(address - start, true);
  }

  readUint32(address: number): number {
    if (this.registers && address >= CHIP_START) return this.registers.readUint32(address);
    const { start, view } = this.find(address, 4, "read");
    return view.getUint32(address - start, true);
  }

  writeUint8(address: number, value: number): void {
    const { start, view } = this.find(address, 1, "wrote");
    view.setUint8(address - start, value);
  }

  writeUint16(address: number, value: number): void {
    const { start, view } = this.find(address, 2, "wrote");
    view.setUint16(address - start, value, true);
  }

  writeUint32(address: number, value: number): void {
    if (this.registers && address >= CHIP_START) return this.registers.writeUint32(address, value);
    const { start, view } = this.find(address, 4, "wrote");
    view.setUint32(address - start, value, true);
  }

  private find(address: number, bytes: number, access: "read" | "wrote"): Region {
    if ((address & (bytes - 1)) !== 0)
      this.fault(`it ${access} 0x${address.toString(16)}, which is not aligned`);
    if (covers(this.image, address, bytes)) return this.image;
    if (covers(this.stack, address, bytes)) return this.stack;
    if (covers(this.scratch, address, bytes)) return this.scratch;
    const store = access === "read" ? this.storeAt(address, bytes) : undefined;
    return (
      store ??
      this.fault(`it ${access} 0x${address.toString(16)}, outside its image, its stores and its stack`)
    );
  }

  private storeAt(address: number, bytes: number): Region | undefined {
    return this.stores.find((store) => covers(store, address, bytes));
  }
}
