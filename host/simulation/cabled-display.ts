import type { ResolvedDisplay } from "../config/display";
import type { Appearance, VirtualDisplay } from "../displays/common/virtual-display";

/** The virtual display that a configured one is taken to be. */
export function virtualDisplayOf({ record, columns, rows, settings }: ResolvedDisplay): VirtualDisplay {
  return record.model({ ...settings, columns, rows });
}

/** A virtual display at the end of its cable. */
export class CabledDisplay {
  readonly virtual: VirtualDisplay;
  plugged = true;
  /** When its last byte ended. */
  receivedUs = 0;

  constructor(readonly display: ResolvedDisplay) {
    this.virtual = virtualDisplayOf(display);
  }

  receive(byte: number, startUs: number, endUs: number): void {
    this.receivedUs = endUs;
    if (this.plugged) this.virtual.receive(byte, startUs, endUs);
  }

  receiveI2c(bytes: Uint8Array, startUs: number, endUs: number): void {
    this.receivedUs = endUs;
    this.virtual.receiveI2c!(bytes, startUs, endUs);
  }

  /** The cable carries the power too, so the display starts afresh. */
  plugIn(): void {
    this.virtual.powerCycle();
    this.plugged = true;
  }

  look(nowUs: number): Appearance {
    this.virtual.advanceTo(nowUs);
    return this.virtual.appearance();
  }
}
