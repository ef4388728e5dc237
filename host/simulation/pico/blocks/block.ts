// A block of registers, with the aliases of section 2.1.2 of the RP2040 Datasheet.
import type { ChipContext } from "../context";

export const enum Alias {
  Plain,
  Toggle,
  Set,
  Clear,
}

/** No block has a register beyond this. */
const BLOCK_WORDS = 0x200 / 4;

/** As it is, it only keeps what is written. A subclass gives registers their effects. */
export class Block {
  private readonly values = new Int32Array(BLOCK_WORDS);

  /** `resetValues` are by offset, and zero where none is given. */
  constructor(
    protected readonly chip: ChipContext,
    private readonly resetValues: Readonly<Record<number, number>> = {},
  ) {
    this.restoreValues();
  }

  read(offset: number): number {
    return this.stored(offset);
  }

  write(offset: number, bits: number, alias = Alias.Plain): void {
    const old = this.stored(offset);
    const value =
      alias === Alias.Plain
        ? bits
        : alias === Alias.Set
          ? old | bits
          : alias === Alias.Clear
            ? old & ~bits
            : old ^ bits;
    this.store(offset, value);
    this.afterWrite(offset, bits, old);
  }

  /** As the reset controller does. */
  reset(): void {
    this.restoreValues();
  }

  /** `bits` are as written through any alias, for registers in which a one clears a flag. */
  protected afterWrite(_offset: number, _bits: number, _old: number): void {}

  protected stored(offset: number): number {
    return this.values[offset >> 2] | 0;
  }

  protected store(offset: number, value: number): void {
    this.values[offset >> 2] = value;
  }

  private restoreValues(): void {
    this.values.fill(0);
    for (const [offset, value] of Object.entries(this.resetValues)) this.store(Number(offset), value);
  }
}
