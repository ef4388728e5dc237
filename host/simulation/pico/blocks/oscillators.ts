// The crystal and the PLLs: sections 2.16 and 2.18 of the RP2040 Datasheet, and the SDK's xosc.c and pll.c.
import type { Alarm } from "../clock";
import type { ChipContext } from "../context";
import { Block } from "./block";

const CRYSTAL_HZ = 12e6;

const enum Xosc {
  CTRL = 0x00,
  STATUS = 0x04,
  STARTUP = 0x0c,
}
const XOSC_ENABLE = 0xfab;
const XOSC_RANGE_1_15_MHZ = 0xaa0;
const XOSC_STABLE_AND_ENABLED = (1 << 31) | (1 << 12);
const XOSC_DELAY_TIMES_4 = 1 << 20;

export class Crystal extends Block {
  private isStable = false;
  private readonly settled: Alarm;

  /** STABLE only counts cycles, so a delay shorter than the crystal's own `startUs` would announce it too soon. */
  constructor(
    chip: ChipContext,
    private readonly startUs: number,
  ) {
    super(chip, { [Xosc.STARTUP]: 0xc4 });
    this.settled = chip.createAlarm(() => (this.isStable = true));
  }

  /** 0 until it is stable. */
  get hertz(): number {
    return this.isStable ? CRYSTAL_HZ : 0;
  }

  override read(offset: number): number {
    return offset === Xosc.STATUS ? (this.isStable ? XOSC_STABLE_AND_ENABLED : 0) : super.read(offset);
  }

  protected override afterWrite(offset: number): void {
    if (offset !== Xosc.CTRL || this.isStable || this.settled.isSet) return;
    const [control, startup] = [this.stored(Xosc.CTRL), this.stored(Xosc.STARTUP)];
    if (control >> 12 !== XOSC_ENABLE) return;
    const delayUs = ((startup & 0x3fff) * (startup & XOSC_DELAY_TIMES_4 ? 1024 : 256) * 1e6) / CRYSTAL_HZ;
    if (!this.chip.isInRom) {
      if ((control & 0xfff) !== XOSC_RANGE_1_15_MHZ)
        this.chip.refuse("the crystal was started with a wrong range");
      if (delayUs < this.startUs)
        this.chip.refuse(
          `the crystal is given ${Math.round(delayUs)} us to start, and needs ${this.startUs}`,
        );
    }
    this.settled.setAfter(1000 * delayUs);
  }
}

const enum PllRegister {
  CS = 0x00,
  PWR = 0x04,
  FBDIV_INT = 0x08,
  PRIM = 0x0c,
}
const PLL_LOCK = 1 << 31;
const PLL_OR_VCO_OFF = 0x21;
const POST_DIVIDERS_OFF = 0x08;
/** The data sheet gives no figure. This is long enough to catch code that does not wait. */
const LOCK_NS = 200_000;

export class Pll extends Block {
  private isLocked = false;
  private readonly locked: Alarm;

  constructor(
    chip: ChipContext,
    private readonly name: string,
    private readonly crystal: Crystal,
    private readonly onChange: () => void,
  ) {
    super(chip, { [PllRegister.CS]: 1, [PllRegister.PWR]: 0x2d, [PllRegister.PRIM]: 0x77000 });
    this.locked = chip.createAlarm(() => (this.isLocked = true));
  }

  /** 0 unless it is locked, and its post-dividers have power. */
  get hertz(): number {
    const dividers = this.stored(PllRegister.PRIM);
    if (!this.isLocked || this.stored(PllRegister.PWR) & POST_DIVIDERS_OFF) return 0;
    return this.vcoHz / (((dividers >> 16) & 7) * ((dividers >> 12) & 7));
  }

  override read(offset: number): number {
    if (offset !== PllRegister.CS) return super.read(offset);
    return (this.stored(offset) & ~PLL_LOCK) | (this.isLocked ? PLL_LOCK : 0);
  }

  override reset(): void {
    super.reset();
    this.stop();
    this.onChange();
  }

  protected override afterWrite(offset: number, _bits: number, old: number): void {
    const power = this.stored(PllRegister.PWR);
    const isDivider = offset === PllRegister.CS || offset === PllRegister.FBDIV_INT;
    if (power & PLL_OR_VCO_OFF) this.stop();
    else if (offset === PllRegister.PWR && old & PLL_OR_VCO_OFF) this.start();
    else if (isDivider && (old ^ this.stored(offset)) & 0xfff)
      this.chip.refuse(`${this.name}'s dividers were changed while its VCO runs`);
    if (!(power & (PLL_OR_VCO_OFF | POST_DIVIDERS_OFF)) && !this.isLocked)
      this.chip.refuse(`${this.name}'s post-dividers were given power before it locked`);
    this.onChange();
  }

  private get vcoHz(): number {
    return (CRYSTAL_HZ / (this.stored(PllRegister.CS) & 0x3f)) * (this.stored(PllRegister.FBDIV_INT) & 0xfff);
  }

  private start(): void {
    if (!this.crystal.hertz) this.chip.refuse(`${this.name} was started before the crystal was stable`);
    if (!(this.vcoHz >= 750e6 && this.vcoHz <= 1600e6))
      this.chip.refuse(`${this.name}'s VCO would run at ${this.vcoHz / 1e6} MHz, outside 750 to 1600`);
    this.locked.setAfter(LOCK_NS);
  }

  private stop(): void {
    this.isLocked = false;
    this.locked.cancel();
  }
}
