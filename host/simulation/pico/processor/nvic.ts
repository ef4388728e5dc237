// Which exception runs next: section B1.5 of the ARMv6-M Architecture Reference Manual.

export const enum Exception {
  HardFault = 3,
  SvCall = 11,
  PendSv = 14,
  SysTick = 15,
  FirstIrq = 16,
}

/** A lower number interrupts a higher one. Exceptions have 0 to 3. */
const THREAD_PRIORITY = 4;

export class Nvic {
  /** One bit for each interrupt. */
  enabled = 0;
  pending = 0;
  /** One bit for each of the processor's own exceptions, by its number. */
  pendingSystem = 0;
  /** By the exception's number. */
  readonly priorities = new Int8Array(Exception.FirstIrq + 32);
  /** The exceptions whose handlers have begun and not returned, the running one last. */
  readonly active: number[] = [];
  private raised = 0;
  private activeIrqs = 0;

  constructor() {
    this.priorities[Exception.HardFault] = -1;
  }

  /** An interrupt stays pending when its line falls again. */
  setLine(irq: number, isRaised: boolean): void {
    const bit = 1 << irq;
    if (isRaised) this.pending |= bit & ~this.raised;
    this.raised = isRaised ? this.raised | bit : this.raised & ~bit;
  }

  /** A line that is still raised makes its interrupt pending again, once its handler has returned. */
  clearPending(bits: number): void {
    this.pending = (this.pending & ~bits) | (this.raised & ~this.activeIrqs);
  }

  /** The pending exception that may interrupt the running code, were PRIMASK clear, or 0. */
  mostUrgent(): number {
    const irqs = this.pending & this.enabled;
    if ((irqs | this.pendingSystem) === 0) return 0;
    let limit =
      this.active.length > 0 ? this.priorities[this.active[this.active.length - 1]] : THREAD_PRIORITY;
    let chosen = 0;
    for (let first = 0; first <= Exception.FirstIrq; first += Exception.FirstIrq)
      for (let bits = first ? irqs : this.pendingSystem; bits !== 0; bits &= bits - 1) {
        const exception = first + 31 - Math.clz32(bits & -bits);
        if (this.priorities[exception] >= limit) continue;
        chosen = exception;
        limit = this.priorities[exception];
      }
    return chosen;
  }

  activate(exception: number): void {
    this.active.push(exception);
    if (exception < Exception.FirstIrq) this.pendingSystem &= ~(1 << exception);
    else {
      this.pending &= ~(1 << (exception - Exception.FirstIrq));
      this.activeIrqs |= 1 << (exception - Exception.FirstIrq);
    }
  }

  deactivate(): void {
    const exception = this.active.pop()!;
    if (exception >= Exception.FirstIrq) this.activeIrqs &= ~(1 << (exception - Exception.FirstIrq));
    this.clearPending(0);
  }
}
