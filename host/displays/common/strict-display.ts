import { BrokenRule } from "./rules";
import type { Appearance, Violation, VirtualDisplay, VirtualOptions } from "./virtual-display";

/** The records that every virtual display keeps. */
export abstract class StrictDisplay<Own = object> implements VirtualDisplay {
  readonly violations: Violation[] = [];
  storedWrites = 0;
  onReply: (bytes: Uint8Array) => void = () => {};

  constructor(protected readonly options: VirtualOptions<Own>) {}

  abstract receive(byte: number, startUs: number, endUs: number): void;
  abstract advanceTo(nowUs: number): void;
  abstract finish(nowUs: number): void;
  abstract powerCycle(): void;
  abstract appearance(): Appearance;

  protected report(atUs: number, message: string): void {
    this.violations.push({ atUs, message });
  }

  /** Runs `action`, and reports a rule that it breaks under the name of the input at fault. */
  protected enforce(atUs: number, nameInput: () => string, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof BrokenRule)) throw error;
      this.report(atUs, `${nameInput()}: ${error.message}`);
    }
  }
}
