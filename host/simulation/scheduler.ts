interface Event {
  atUs: number;
  action: () => void;
}

/** A simulated clock. Events at the same time run in the order in which they were set. */
export class Scheduler {
  /** Latest first. Each wire keeps one event here, so it stays short. */
  private events: Event[] = [];

  private timeUs = 0;

  get nowUs(): number {
    return this.timeUs;
  }

  set nowUs(timeUs: number) {
    this.timeUs = timeUs;
  }

  /** Returns a function that cancels it. */
  at(atUs: number, action: () => void): () => void {
    const event = { atUs, action };
    let index = this.events.length;
    while (index > 0 && this.events[index - 1].atUs <= atUs) index--;
    this.events.splice(index, 0, event);
    return () => (this.events = this.events.filter((other) => other !== event));
  }

  /** An action that blocks moves `nowUs` on, and the events that it passes run late. */
  runUntil(endUs: number): void {
    while (
      this.events.length > 0 &&
      this.events[this.events.length - 1].atUs <= Math.max(endUs, this.nowUs)
    ) {
      const { atUs, action } = this.events.pop()!;
      this.timeUs = Math.max(this.nowUs, atUs);
      action();
    }
    this.timeUs = Math.max(this.nowUs, endUs);
  }
}
