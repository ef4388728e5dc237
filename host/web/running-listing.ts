// The listing of `decode`, for input that comes a little at a time.
import { listCommands, type Entry } from "../analysis/listing";
import type { PosSettings } from "../config/schema";

/** A listing remembers how many steps it has had, so after this many it starts afresh. */
const MOST_STEPS = 100_000;

export class RunningListing {
  private steps: Uint8Array[][] = [];
  private batches: AsyncGenerator<Entry[]> | undefined;

  constructor(private readonly pos: PosSettings) {}

  /** Carries on in the mode that earlier input left. One call at a time. */
  async list(more: Uint8Array[]): Promise<Entry[]> {
    if (this.steps.length > MOST_STEPS) this.restart();
    const first = this.steps.length;
    for (const bytes of more) this.steps.push([bytes]);
    this.batches ??= listCommands(this.pos, { steps: this.steps });
    const entries: Entry[] = [];
    // Asking for no more than these bytes leaves the listing waiting before its next step.
    for (let left = more.reduce((sum, bytes) => sum + bytes.length, 0); left > 0;) {
      const { done, value } = await this.batches.next();
      if (done) throw new Error("The listing ended before its input.");
      for (const entry of value) left -= entry.bytes.length;
      entries.push(...value);
    }
    this.steps.fill([], first);
    return entries;
  }

  restart(): void {
    this.steps = [];
    this.batches = undefined;
  }
}
