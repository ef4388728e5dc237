// The driver's receiver looks into the FIFOs 4,000 times a second, and emulating that would be most of
// the cost of a simulation. While they are empty, its alarm is put off by a whole number of its periods.
import type { RP2040 } from "rp2040js";
import { RECEIVER_IRQ } from "../../../firmware/rp2040/interrupts";
import { Base, Timer } from "../../../firmware/rp2040/registers";
import type { ChipClock } from "./timed-uart";

const RECEIVER_ALARM = Timer.ALARM0 + 4 * RECEIVER_IRQ;
/** It still runs this often, since the watchdog is fed only if it does. */
const LONGEST_PAUSE_US = 400_000;

export class IdlePolls {
  private putOff: { dueUs: number; periodUs: number } | undefined;
  private readonly write: (offset: number, value: number) => void;

  constructor(
    chip: RP2040,
    private readonly clock: ChipClock,
    hasInput: () => boolean,
  ) {
    const timer = chip.findPeripheral(Base.TIMER);
    this.write = timer.writeUint32.bind(timer);
    timer.writeUint32 = (offset, value) => {
      if (offset !== RECEIVER_ALARM) return this.write(offset, value);
      const periodUs = (value - Math.floor(clock.micros)) | 0;
      this.putOff =
        periodUs > 0 && !hasInput() ? { dueUs: Math.floor(clock.micros) + periodUs, periodUs } : undefined;
      this.write(offset, this.putOff ? this.firstPollAfter(clock.micros + LONGEST_PAUSE_US) : value);
    };
  }

  /** A byte has arrived, so the next poll counts. */
  resume(): void {
    if (this.putOff) this.write(RECEIVER_ALARM, this.firstPollAfter(this.clock.micros));
    this.putOff = undefined;
  }

  private firstPollAfter(timeUs: number): number {
    const { dueUs, periodUs } = this.putOff!;
    return (dueUs + Math.max(Math.ceil((timeUs - dueUs) / periodUs), 0) * periodUs) >>> 0;
  }
}
