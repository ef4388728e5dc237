// The clock generators: section 2.15 of the RP2040 Datasheet, and the SDK's clocks.c. Every rate comes from the registers.
import type { Alarm } from "../clock";
import type { ChipContext } from "../context";
import { Block } from "./block";
import { Crystal, Pll } from "./oscillators";

/** Typical. A real one runs at anything from 1.8 to 12 MHz. */
const RING_OSCILLATOR_HZ = 6.5e6;
const FASTEST_SYSTEM_HZ = 133e6;
/** A glitchless multiplexer changes over within a few cycles of the slower of its two sources. */
const CHANGE_OVER_NS = 2000;

/** The offset of each generator's CTRL, which its DIV and SELECTED follow. */
export const enum Generator {
  Reference = 0x30,
  System = 0x3c,
  Peripheral = 0x48,
  Usb = 0x54,
  Adc = 0x60,
  Rtc = 0x6c,
}
const DIV = 4;
const SELECTED = 8;
const ENABLE = 1 << 11;
const AUXSRC = 0xe0;
const SRC_AUX = 1;
const SRC_CRYSTAL = 2;

const NAMES = new Map([
  [Generator.Reference, "clk_ref"],
  [Generator.System, "clk_sys"],
  [Generator.Peripheral, "clk_peri"],
  [Generator.Usb, "clk_usb"],
  [Generator.Adc, "clk_adc"],
  [Generator.Rtc, "clk_rtc"],
]);

export class Clocks extends Block {
  referenceHz = RING_OSCILLATOR_HZ;
  systemHz = RING_OSCILLATOR_HZ;
  /** These two are 0 while they are stopped. */
  peripheralHz = 0;
  usbHz = 0;
  readonly crystal: Crystal;
  readonly systemPll: Pll;
  readonly usbPll: Pll;
  /** What the two glitchless multiplexers have really selected. */
  private referenceSource = 0;
  private systemSource = 0;
  private readonly changeOver: Alarm;

  constructor(
    chip: ChipContext,
    crystalStartUs: number,
    private readonly onChange: () => void,
  ) {
    super(chip, Object.fromEntries([...NAMES.keys()].map((generator) => [generator + DIV, 0x100])));
    this.crystal = new Crystal(chip, crystalStartUs);
    this.systemPll = new Pll(chip, "PLL_SYS", this.crystal, () => this.update());
    this.usbPll = new Pll(chip, "PLL_USB", this.crystal, () => this.update());
    this.changeOver = chip.createAlarm(() => {
      this.referenceSource = this.stored(Generator.Reference) & 3;
      this.systemSource = this.stored(Generator.System) & 1;
      this.update();
    });
  }

  get isReferenceExact(): boolean {
    return this.referenceSource !== 0;
  }

  isEnabled(generator: Generator): boolean {
    return (this.stored(generator) & ENABLE) !== 0;
  }

  override read(offset: number): number {
    if (offset === Generator.Reference + SELECTED) return 1 << this.referenceSource;
    if (offset === Generator.System + SELECTED) return 1 << this.systemSource;
    return NAMES.has(offset - SELECTED) ? 1 : super.read(offset);
  }

  protected override afterWrite(offset: number, _bits: number, old: number): void {
    if (NAMES.has(offset)) this.checkSource(offset, old);
    if (offset === Generator.Reference || offset === Generator.System)
      this.changeOver.setAfter(CHANGE_OVER_NS);
    this.update();
  }

  /** The auxiliary multiplexer glitches, so it may change only while nothing takes its output. */
  private checkSource(generator: Generator, old: number): void {
    const control = this.stored(generator);
    const isTaken =
      generator === Generator.Reference
        ? this.referenceSource === SRC_AUX
        : generator === Generator.System
          ? this.systemSource === SRC_AUX
          : (control & ENABLE) !== 0;
    if ((old ^ control) & AUXSRC && isTaken && !this.chip.isInRom)
      this.chip.refuse(`${NAMES.get(generator)}'s source was changed while it runs`);
  }

  private auxiliaryHz(generator: Generator, sources: number[]): number {
    return sources[(this.stored(generator) & AUXSRC) >> 5] ?? 0;
  }

  private divisor(generator: Generator): number {
    const divider = this.stored(generator + DIV) >>> 0;
    return divider < 0x100 ? 0x10000 : divider / 0x100;
  }

  private update(): void {
    const [system, usb, crystal] = [this.systemPll.hertz, this.usbPll.hertz, this.crystal.hertz];
    const oscillators = [RING_OSCILLATOR_HZ, crystal];
    const reference =
      this.referenceSource === SRC_AUX
        ? usb
        : this.referenceSource === SRC_CRYSTAL
          ? crystal
          : RING_OSCILLATOR_HZ;
    this.referenceHz = reference / this.divisor(Generator.Reference);
    this.systemHz =
      (this.systemSource === SRC_AUX
        ? this.auxiliaryHz(Generator.System, [system, usb, ...oscillators])
        : this.referenceHz) / this.divisor(Generator.System);
    this.peripheralHz = this.isEnabled(Generator.Peripheral)
      ? this.auxiliaryHz(Generator.Peripheral, [this.systemHz, system, usb, ...oscillators])
      : 0;
    this.usbHz = this.isEnabled(Generator.Usb)
      ? this.auxiliaryHz(Generator.Usb, [usb, system, ...oscillators]) / this.divisor(Generator.Usb)
      : 0;
    if (!this.referenceHz) this.chip.refuse("clk_ref's source is not stable");
    if (!this.systemHz) this.chip.refuse("clk_sys runs from a PLL that is off");
    if (this.systemHz > FASTEST_SYSTEM_HZ) this.chip.refuse(`clk_sys runs at ${this.systemHz / 1e6} MHz`);
    this.onChange();
  }
}
