// A virtual display fed with bytes as a computer receives them: in bunches, and late.
import type { ResolvedDisplay } from "../config/display";
import { virtualDisplayOf } from "./cabled-display";
import type { Appearance, VirtualDisplay } from "../displays/common/virtual-display";

/** A silence is believed only after this long, since bytes may be waiting to be read. */
const READ_DELAY_US = 50_000;

export interface Complaint {
  /** What the manual forbids is certain. A pause may be of this computer's making. */
  kind: "forbidden" | "timing";
  message: string;
}

export interface Arrival {
  /** 0 on a pseudo-terminal. */
  byteUs: number;
  /** A shorter pause is taken for none. */
  jitterUs: number;
}

export class Emulator {
  readonly virtual: VirtualDisplay;
  private readonly complaints: Complaint[] = [];
  private arrivedUs = -Infinity;
  /** When the last byte ended, on the display's own clock. */
  private freeUs = 0;

  constructor(
    private readonly display: ResolvedDisplay,
    private readonly arrival: Arrival,
  ) {
    this.virtual = virtualDisplayOf(display);
  }

  receive(bytes: Uint8Array, nowUs: number): void {
    const { byteUs, jitterUs } = this.arrival;
    const startUs = nowUs - bytes.length * byteUs;
    if (startUs - this.arrivedUs >= jitterUs) this.freeUs = Math.max(this.freeUs, startUs);
    this.arrivedUs = nowUs;
    this.virtual.advanceTo(this.freeUs);
    this.collect("forbidden");
    for (const byte of bytes) this.virtual.receive(byte, this.freeUs, (this.freeUs += byteUs));
    // A display that collects whole transmissions judges nothing but pauses while they come in.
    this.collect(this.display.facts.transmissionEndUs > 0 ? "timing" : "forbidden");
  }

  look(nowUs: number): Appearance {
    const isQuiet = nowUs - this.arrivedUs > READ_DELAY_US + this.arrival.jitterUs;
    if (isQuiet) this.virtual.advanceTo(Math.max(this.freeUs, nowUs));
    this.collect("forbidden");
    return this.virtual.appearance();
  }

  /** For when no more bytes will come. */
  finish(nowUs: number): void {
    this.virtual.finish(Math.max(this.freeUs, nowUs));
    this.collect("forbidden");
  }

  takeComplaints(): Complaint[] {
    return this.complaints.splice(0);
  }

  private collect(kind: Complaint["kind"]): void {
    for (const { message } of this.virtual.violations.splice(0)) this.complaints.push({ kind, message });
  }
}
