import type { Alarm, Clock } from "./clock";

/** The silicon's steppings. They differ in their boot ROM and in USB's errata. */
export type Revision = "B0" | "B1" | "B2";

/** Throws, since a real board would hang or misbehave here. */
export type Refuse = (why: string) => never;

/** What every part of the chip is given. */
export interface ChipContext {
  readonly clock: Clock;
  readonly revision: Revision;
  readonly refuse: Refuse;
  /** The boot ROM is known to work, so the rules that are stricter than the chip do not bind it. */
  readonly isInRom: boolean;
  /** The alarm is cancelled when the chip restarts. */
  createAlarm(ring: () => void): Alarm;
  setInterrupt(irq: number, isRaised: boolean): void;
}

export function hex(value: number): string {
  return `0x${(value >>> 0).toString(16)}`;
}
