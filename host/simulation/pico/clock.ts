// The board's time, in nanoseconds since it was first given power.

export class Alarm {
  /** Infinity while it is not set. */
  atNs = Infinity;

  constructor(
    private readonly clock: Clock,
    readonly ring: () => void,
  ) {}

  get isSet(): boolean {
    return this.atNs !== Infinity;
  }

  setAt(atNs: number): void {
    this.cancel();
    this.atNs = atNs;
    this.clock.add(this);
  }

  setAfter(delayNs: number): void {
    this.setAt(this.clock.nanos + delayNs);
  }

  cancel(): void {
    if (this.isSet) this.clock.remove(this);
    this.atNs = Infinity;
  }
}

export class Clock {
  nanos = 0;
  /** Latest first. Alarms of the same time ring in the order in which they were set. */
  private readonly alarms: Alarm[] = [];

  get micros(): number {
    return this.nanos / 1000;
  }

  get nextAlarmNs(): number {
    return this.alarms.length > 0 ? this.alarms[this.alarms.length - 1].atNs : Infinity;
  }

  createAlarm(ring: () => void): Alarm {
    return new Alarm(this, ring);
  }

  /** Rings every alarm up to that time, each at its own. */
  advanceTo(nanos: number): void {
    while (this.nextAlarmNs <= nanos) {
      const alarm = this.alarms.pop()!;
      this.nanos = alarm.atNs;
      alarm.atNs = Infinity;
      alarm.ring();
    }
    this.nanos = nanos;
  }

  add(alarm: Alarm): void {
    const { alarms } = this;
    let index = alarms.length;
    for (; index > 0 && alarms[index - 1].atNs <= alarm.atNs; index--) alarms[index] = alarms[index - 1];
    alarms[index] = alarm;
  }

  remove(alarm: Alarm): void {
    const { alarms } = this;
    for (let index = alarms.lastIndexOf(alarm) + 1; index < alarms.length; index++)
      alarms[index - 1] = alarms[index];
    alarms.pop();
  }
}
