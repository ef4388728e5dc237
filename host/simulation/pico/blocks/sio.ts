// The single-cycle I/O block's pins, divider and spinlocks: section 2.3.1 of the RP2040 Datasheet.
import type { ChipContext } from "../context";
import { Alias, Block } from "./block";
import type { Gpio } from "./gpio";

const enum Register {
  GPIO_IN = 0x004,
  GPIO_HI_IN = 0x008,
  GPIO_OUT = 0x010,
  GPIO_OE = 0x020,
  GPIO_HI_OUT = 0x030,
  DIV_UDIVIDEND = 0x060,
  DIV_UDIVISOR = 0x064,
  DIV_SDIVIDEND = 0x068,
  DIV_SDIVISOR = 0x06c,
  DIV_QUOTIENT = 0x070,
  DIV_REMAINDER = 0x074,
  DIV_CSR = 0x078,
  SPINLOCK0 = 0x100,
}
/** The three registers after GPIO_OUT, and after GPIO_OE, change single bits of it. */
const PIN_ALIASES = [Alias.Plain, Alias.Set, Alias.Clear, Alias.Toggle];
/** The BOOTSEL button pulls the flash's chip select low. */
const FLASH_SELECT_HIGH = 1 << 1;
const DIVIDER_READY = 1;
const DIVIDER_DIRTY = 2;

export class Sio extends Block {
  private locks = 0;
  private dividerStatus = DIVIDER_READY;

  constructor(
    chip: ChipContext,
    private readonly gpio: Gpio,
    private readonly isButtonHeld: boolean,
  ) {
    super(chip);
  }

  override read(offset: number): number {
    if (offset === Register.GPIO_IN) return this.gpio.inputs;
    if (offset === Register.GPIO_HI_IN) return this.isButtonHeld ? 0 : FLASH_SELECT_HIGH;
    if (offset === Register.DIV_CSR) return this.dividerStatus;
    if (offset === Register.DIV_QUOTIENT) this.dividerStatus = DIVIDER_READY;
    if (offset < Register.SPINLOCK0) return super.read(offset);
    const claimed = ~this.locks & (1 << (offset >> 2));
    this.locks |= claimed;
    return claimed;
  }

  override write(offset: number, bits: number): void {
    if (offset >= Register.SPINLOCK0) this.locks &= ~(1 << (offset >> 2));
    else if (offset >= Register.GPIO_OUT && offset < Register.GPIO_HI_OUT) {
      super.write(offset & ~15, bits, PIN_ALIASES[(offset >> 2) & 3]);
      this.gpio.setFromSio(this.stored(Register.GPIO_OUT), this.stored(Register.GPIO_OE));
    } else {
      super.write(offset, bits);
      if (offset >= Register.DIV_UDIVIDEND && offset <= Register.DIV_SDIVISOR) this.divide(offset, bits);
      if (offset >= Register.DIV_UDIVIDEND && offset < Register.DIV_CSR) this.dividerStatus |= DIVIDER_DIRTY;
    }
  }

  /** The signed and the unsigned registers are two names for the same operands. */
  private divide(offset: number, operand: number): void {
    this.store(offset ^ 8, operand);
    const [dividend, divisor] = [Register.DIV_UDIVIDEND, Register.DIV_UDIVISOR].map((register) =>
      offset < Register.DIV_SDIVIDEND ? this.stored(register) >>> 0 : this.stored(register),
    );
    this.store(Register.DIV_QUOTIENT, divisor ? Math.trunc(dividend / divisor) : dividend < 0 ? 1 : -1);
    this.store(Register.DIV_REMAINDER, divisor ? dividend % divisor : dividend);
  }
}
