// The processor's SysTick, which counts its cycles down: PM0214, section 4.5.
import { CPU_HZ, PlainRegisters } from "./peripheral";

export const enum SysTick {
  Control = 0x10,
  Reload = 0x14,
  Value = 0x18,
}

/** Counting, interrupting, and from the processor's clock undivided. */
export const RUNNING = 0b111;

export class SystemControl extends PlainRegisters {
  private startUs = 0;
  private ticksTaken = 0;

  constructor(private readonly clock: { readonly nowUs: number }) {
    super();
  }

  override read(offset: number): number {
    if (offset !== SysTick.Value) return super.read(offset);
    return this.period - 1 - (this.cycles % this.period);
  }

  override write(offset: number, value: number): void {
    super.write(offset, value);
    if (offset !== SysTick.Value) return;
    this.startUs = this.clock.nowUs;
    this.ticksTaken = 0;
  }

  /** Whether it has reached 0 since this was last asked. */
  takeTick(): boolean {
    const before = this.ticksTaken;
    this.ticksTaken = Math.floor(this.cycles / this.period);
    return this.ticksTaken > before;
  }

  private get period(): number {
    return super.read(SysTick.Reload) + 1;
  }

  private get cycles(): number {
    if (super.read(SysTick.Control) !== RUNNING) return 0;
    return Math.floor(((this.clock.nowUs - this.startUs) * CPU_HZ) / 1e6);
  }
}
