// The parts of an STM32F401 that only Espruino uses, from RM0368. Its USARTs, I2C and SysTick are the
// simulation's own. `chip` gives the time, and the RC oscillator's rate.
import { CPU_HZ, PlainRegisters } from "../../../host/simulation/stm32/peripheral";
import { bit, bits } from "./bits";

/** Section 6.3. Every oscillator is ready at once, but for the watch crystal, which is not fitted. */
export class ClockControl extends PlainRegisters {
  read(offset) {
    const value = super.read(offset);
    // CR: HSI, HSE and the PLL. CFGR: the switch. CSR: the RC oscillator.
    if (offset === 0x00) return (value & ~0x02020002) | ((value & 0x01010001) << 1);
    if (offset === 0x08) return (value & ~0b1100) | ((value & 0b11) << 2);
    return offset === 0x74 ? (value & ~2) | ((value & 1) << 1) : value;
  }
}

const bcd = (value) => Math.floor(value / 10) * 16 + (value % 10);

/** Section 17.6. It runs from the RC oscillator, on the first day of 2000. */
export class RealTimeClock extends PlainRegisters {
  private countedUs = 0;
  private seconds = 0;
  /** Reading the fraction locks the calendar until the date has been read. */
  private lockedSeconds;

  constructor(private readonly chip) {
    super();
  }

  read(offset) {
    this.count();
    const seconds = this.lockedSeconds ?? Math.floor(this.seconds);
    switch (offset) {
      case 0x00: // TR
        return (
          (bcd(Math.floor(seconds / 3600)) << 16) |
          (bcd(Math.floor(seconds / 60) % 60) << 8) |
          bcd(seconds % 60)
        );
      case 0x04: // DR
        this.lockedSeconds = undefined;
        return 0x2101;
      case 0x0c: // ISR: whatever is waited for has happened.
        return super.read(offset) | 0x67;
      case 0x28: // SSR
        this.lockedSeconds = Math.floor(this.seconds);
        return this.divisor - 1 - Math.floor((this.seconds % 1) * this.divisor);
      default:
        return super.read(offset);
    }
  }

  write(offset, value) {
    this.count();
    super.write(offset, value);
  }

  /** PRER's synchronous part. Espruino leaves the other at 0. */
  private get divisor() {
    return bits(super.read(0x10), 14, 0) + 1;
  }

  private count() {
    const { nowUs, rcHz } = this.chip;
    if (this.divisor > 1) this.seconds += ((nowUs - this.countedUs) * rcHz) / 1e6 / this.divisor;
    this.countedUs = nowUs;
  }
}

/** Section 15.4. */
export class Watchdog extends PlainRegisters {
  private isRunning = false;
  private endUs = Infinity;

  constructor(private readonly chip) {
    super();
  }

  get hasRunOut() {
    return this.isRunning && this.chip.nowUs >= this.endUs;
  }

  write(offset, value) {
    if (offset !== 0) return super.write(offset, value);
    const [start, reload] = [0xcccc, 0xaaaa];
    if (value === start) this.isRunning = true;
    const ticks = (4 << this.read(0x04)) * this.read(0x08);
    if (value === start || value === reload) this.endUs = this.chip.nowUs + (ticks * 1e6) / this.chip.rcHz;
  }
}

/** Section 13.4: TIM5, with which Espruino wakes itself. Only its update event is here. */
export class Timer extends PlainRegisters {
  private updateUs = Infinity;
  private hasUpdated = false;

  constructor(private readonly chip) {
    super();
  }

  get isInterrupting() {
    return bit(super.read(0x0c), 0) && this.read(0x10) !== 0;
  }

  read(offset) {
    if (offset !== 0x10) return super.read(offset);
    for (; this.chip.nowUs >= this.updateUs; this.updateUs += this.periodUs) this.hasUpdated = true;
    return Number(this.hasUpdated);
  }

  write(offset, value) {
    super.write(offset, value);
    if (offset === 0x00) this.updateUs = bit(value, 0) ? this.chip.nowUs + this.periodUs : Infinity;
    if (offset === 0x10 && !bit(value, 0)) this.hasUpdated = false;
  }

  /** PSC and ARR. */
  private get periodUs() {
    return ((super.read(0x28) + 1) * (super.read(0x2c) + 1) * 1e6) / CPU_HZ;
  }
}

const SMALL_SECTORS = 4;
const SMALL_SECTOR_BYTES = 16 * 1024;
/** The data sheet's typical time, during which the processor stands still. */
const ERASE_US = 250_000;

/** Section 3.8. Storage lies in the small sectors. */
export class FlashInterface extends PlainRegisters {
  constructor(private readonly chip) {
    super();
  }

  write(offset, value) {
    const [status, control, sectorErase, start] = [0x0c, 0x10, 1, 16];
    if (offset === status) return;
    super.write(offset, offset === control ? value & ~(1 << start) : value);
    if (offset !== control || !bit(value, sectorErase) || !bit(value, start)) return;
    const sector = bits(value, 6, 3);
    if (sector >= SMALL_SECTORS) throw new Error(`Sector ${sector} holds Espruino, and was erased`);
    this.chip.flash.fill(0xff, sector * SMALL_SECTOR_BYTES, (sector + 1) * SMALL_SECTOR_BYTES);
    this.chip.stall(ERASE_US);
  }
}

/** Registers that always read the same, by their offsets. */
export class FixedRegisters extends PlainRegisters {
  constructor(private readonly fixed) {
    super();
  }

  read(offset) {
    return this.fixed[offset] ?? super.read(offset);
  }
}
