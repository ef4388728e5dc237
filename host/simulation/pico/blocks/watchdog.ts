// The watchdog, and the tick that it shares with the timer: section 4.7 of the RP2040 Datasheet.
import type { Alarm } from "../clock";
import type { ChipContext } from "../context";
import { Block } from "./block";
import type { Clocks } from "./clocks";

const enum Register {
  CTRL = 0x00,
  LOAD = 0x04,
  REASON = 0x08,
  SCRATCH0 = 0x0c,
  TICK = 0x2c,
}
const CTRL_TRIGGER = 1 << 31;
const CTRL_ENABLE = 1 << 30;
const COUNTER = 0xffffff;
const TICK_ENABLE = 1 << 9;
const TICK_RUNNING = 1 << 10;
/** Erratum RP2040-E1: the counter loses two at each tick. */
const COUNTS_PER_TICK = 2;
const PSM_WDSEL = 0x08;
const ALL_BUT_THE_OSCILLATORS = 0x1fffc;

export const enum RestartReason {
  PowerOn,
  Timeout,
  Forced,
}

/** What a restart by the watchdog leaves as it was. */
export interface KeptRegisters {
  readonly reason: RestartReason;
  readonly scratch: readonly number[];
}

export class Watchdog extends Block {
  /** The tick's period, or Infinity while there is none. */
  tickNs = Infinity;
  /** The counter had this value at that time. */
  private count = 0;
  private countedNs = 0;
  private isCounting = false;
  private readonly expiry: Alarm;

  /** `powerStates` is the PSM, whose WDSEL says what a restart resets. */
  constructor(
    chip: ChipContext,
    private readonly clocks: Clocks,
    private readonly powerStates: Block,
    private readonly kept: KeptRegisters,
    private readonly events: { onTickChange(): void; onRestart(kept: KeptRegisters): void },
  ) {
    super(chip, { [Register.CTRL]: 0x07000000, [Register.TICK]: TICK_ENABLE });
    kept.scratch.forEach((value, i) => this.store(Register.SCRATCH0 + 4 * i, value));
    this.expiry = chip.createAlarm(() => this.fire(RestartReason.Timeout));
  }

  get scratch(): number[] {
    return Array.from({ length: 8 }, (_, i) => this.stored(Register.SCRATCH0 + 4 * i));
  }

  override read(offset: number): number {
    if (offset === Register.REASON) return this.kept.reason;
    if (offset === Register.TICK) return this.stored(offset) | (this.tickNs < Infinity ? TICK_RUNNING : 0);
    return super.read(offset);
  }

  /** Call it when clk_ref may have changed. */
  updateTick(): void {
    const tick = this.stored(Register.TICK);
    const tickNs =
      tick & TICK_ENABLE && tick & 0x1ff ? ((tick & 0x1ff) * 1e9) / this.clocks.referenceHz : Infinity;
    if (tickNs === this.tickNs) return;
    const count = this.currentCount();
    this.tickNs = tickNs;
    this.countFrom(count);
    this.events.onTickChange();
  }

  protected override afterWrite(offset: number): void {
    const value = this.stored(offset);
    if (offset === Register.TICK) this.updateTick();
    else if (offset === Register.LOAD) this.countFrom(value & COUNTER);
    else if (offset === Register.CTRL && value & CTRL_TRIGGER) this.fire(RestartReason.Forced);
    else if (offset === Register.CTRL) this.countFrom(this.currentCount());
  }

  private currentCount(): number {
    const ticks = this.isCounting ? (this.chip.clock.nanos - this.countedNs) / this.tickNs : 0;
    return Math.max(this.count - COUNTS_PER_TICK * ticks, 0);
  }

  private countFrom(count: number): void {
    this.count = count;
    this.countedNs = this.chip.clock.nanos;
    this.isCounting = (this.stored(Register.CTRL) & CTRL_ENABLE) !== 0 && this.tickNs < Infinity;
    if (this.isCounting) this.expiry.setAfter((count / COUNTS_PER_TICK) * this.tickNs);
    else this.expiry.cancel();
  }

  private fire(reason: RestartReason): void {
    if (this.powerStates.read(PSM_WDSEL) !== ALL_BUT_THE_OSCILLATORS && !this.chip.isInRom)
      this.chip.refuse("the watchdog fired, and PSM's WDSEL does not name everything but the oscillators");
    this.events.onRestart({ reason, scratch: this.scratch });
  }
}
