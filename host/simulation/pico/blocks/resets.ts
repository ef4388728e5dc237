// The reset controller: section 2.14 of the RP2040 Datasheet.
import type { ChipContext } from "../context";
import { Block } from "./block";
import { Generator, type Clocks } from "./clocks";

/** Each block's bit in the registers. */
export const enum ResetBit {
  Adc = 1 << 0,
  BusControl = 1 << 1,
  I2c0 = 1 << 3,
  I2c1 = 1 << 4,
  Io = 1 << 5,
  FlashIo = 1 << 6,
  Pads = 1 << 8,
  FlashPads = 1 << 9,
  SystemPll = 1 << 12,
  UsbPll = 1 << 13,
  Rtc = 1 << 15,
  Spi0 = 1 << 16,
  Spi1 = 1 << 17,
  SystemConfiguration = 1 << 18,
  SystemInformation = 1 << 19,
  TestBench = 1 << 20,
  Timer = 1 << 21,
  Uart0 = 1 << 22,
  Uart1 = 1 << 23,
  Usb = 1 << 24,
}

const RESET = 0x00;
const RESET_DONE = 0x08;
const ALL_BLOCKS = 0x1ffffff;

export class Resets extends Block {
  /** `onReset` is told of the blocks that have just been put into reset. */
  constructor(
    chip: ChipContext,
    private readonly clocks: Clocks,
    private readonly onReset: (bits: number) => void,
  ) {
    super(chip, { [RESET]: ALL_BLOCKS });
  }

  /** A block with a clock of its own leaves reset only when that clock runs. */
  get done(): number {
    const { clocks } = this;
    const unclocked =
      (clocks.peripheralHz ? 0 : ResetBit.Uart0 | ResetBit.Uart1 | ResetBit.Spi0 | ResetBit.Spi1) |
      (clocks.usbHz ? 0 : ResetBit.Usb) |
      (clocks.isEnabled(Generator.Adc) ? 0 : ResetBit.Adc) |
      (clocks.isEnabled(Generator.Rtc) ? 0 : ResetBit.Rtc);
    return ALL_BLOCKS & ~(this.stored(RESET) | unclocked);
  }

  override read(offset: number): number {
    return offset === RESET_DONE ? this.done : super.read(offset);
  }

  protected override afterWrite(offset: number, _bits: number, old: number): void {
    const held = offset === RESET ? this.stored(RESET) & ~old : 0;
    if (held & (ResetBit.FlashIo | ResetBit.FlashPads) && !this.chip.isInRom)
      this.chip.refuse("the flash's pins were put into reset");
    if (held) this.onReset(held);
  }
}
