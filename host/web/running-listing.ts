// The listing of `decode`, for input that comes a little at a time.
import { Lister, type Entry } from "../capture/analysis/listing";
import type { PosSettings } from "../config/schema";

export class RunningListing {
  private lister: Lister;

  constructor(
    private readonly pos: PosSettings,
    private readonly hasPrinter = false,
  ) {
    this.lister = new Lister(pos, hasPrinter);
  }

  /** Carries on in the mode that earlier input left. */
  list(steps: Uint8Array[]): Entry[] {
    return steps.flatMap((bytes, index) => [
      ...this.lister.feed(bytes),
      ...this.lister.endStep(index === steps.length - 1),
    ]);
  }

  /** For live input, which may stop anywhere. The last entry waits for `pause`. */
  feed(bytes: Uint8Array): Entry[] {
    return this.lister.feed(bytes);
  }

  pause(isLongSilence: boolean): Entry[] {
    return this.lister.endStep(isLongSilence);
  }

  restart(): void {
    this.lister = new Lister(this.pos, this.hasPrinter);
  }
}
