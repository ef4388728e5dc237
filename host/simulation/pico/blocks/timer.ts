// The microsecond timer and its four alarms: section 4.6 of the RP2040 Datasheet.
import type { Alarm } from "../clock";
import type { ChipContext } from "../context";
import { Block } from "./block";

const enum Register {
  TIMEHR = 0x08,
  TIMELR = 0x0c,
  ALARM0 = 0x10,
  ALARM3 = 0x1c,
  ARMED = 0x20,
  TIMERAWH = 0x24,
  TIMERAWL = 0x28,
  INTR = 0x34,
  INTE = 0x38,
  INTF = 0x3c,
  INTS = 0x40,
}
const WORD_RANGE = 2 ** 32;

export class Timer extends Block {
  private tickNs = Infinity;
  /** The timer had this count at that time. */
  private count: number;
  private countedNs = 0;
  private latchedHigh = 0;
  /** These have a bit for each alarm, which is also the number of its interrupt. */
  private armed = 0;
  private rung = 0;
  private readonly alarms: Alarm[];

  constructor(
    chip: ChipContext,
    private readonly firstCount: number,
  ) {
    super(chip);
    this.count = firstCount;
    this.alarms = [0, 1, 2, 3].map((index) =>
      chip.createAlarm(() => {
        this.armed &= ~(1 << index);
        this.rung |= 1 << index;
        this.raiseInterrupts();
      }),
    );
  }

  setTick(tickNs: number): void {
    this.count = this.now;
    this.countedNs = this.chip.clock.nanos;
    this.tickNs = tickNs;
    this.alarms.forEach((_, index) => this.schedule(index));
  }

  override read(offset: number): number {
    switch (offset) {
      case Register.TIMERAWL:
        return this.now | 0;
      case Register.TIMERAWH:
        return Math.floor(this.now / WORD_RANGE);
      case Register.TIMELR:
        this.latchedHigh = Math.floor(this.now / WORD_RANGE);
        return this.now | 0;
      case Register.TIMEHR:
        return this.latchedHigh;
      case Register.ARMED:
        return this.armed;
      case Register.INTR:
        return this.rung;
      case Register.INTS:
        return this.status;
      default:
        return super.read(offset);
    }
  }

  override reset(): void {
    super.reset();
    this.count = this.firstCount;
    this.countedNs = this.chip.clock.nanos;
    this.armed = this.rung = 0;
    for (const alarm of this.alarms) alarm.cancel();
    this.raiseInterrupts();
  }

  protected override afterWrite(offset: number, bits: number): void {
    if (offset >= Register.ALARM0 && offset <= Register.ALARM3) {
      const index = (offset - Register.ALARM0) >> 2;
      this.armed |= 1 << index;
      this.schedule(index);
    } else if (offset === Register.ARMED) {
      this.armed &= ~bits;
      this.alarms.forEach((alarm, index) => bits & (1 << index) && alarm.cancel());
    } else {
      if (offset === Register.INTR) this.rung &= ~bits;
      this.raiseInterrupts();
    }
  }

  private get now(): number {
    return this.count + Math.floor((this.chip.clock.nanos - this.countedNs) / this.tickNs);
  }

  private get status(): number {
    return (this.rung & this.stored(Register.INTE)) | this.stored(Register.INTF);
  }

  /** An alarm rings when the timer's low word equals it. The extra picosecond covers the rounding of times. */
  private schedule(index: number): void {
    if (!(this.armed & (1 << index)) || this.tickNs === Infinity) return this.alarms[index].cancel();
    const { now } = this;
    const dueCount = now + ((this.stored(Register.ALARM0 + 4 * index) - now) >>> 0);
    const dueNs = this.countedNs + (dueCount - this.count) * this.tickNs + 0.001;
    this.alarms[index].setAt(Math.max(dueNs, this.chip.clock.nanos));
  }

  private raiseInterrupts(): void {
    const { status } = this;
    for (let irq = 0; irq < 4; irq++) this.chip.setInterrupt(irq, (status & (1 << irq)) !== 0);
  }
}
