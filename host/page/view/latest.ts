/** Runs slow work again after each change, one run at a time. Changes that come during a run cause one more. */
export class Latest {
  private changes = 0;
  private running: Promise<void> | undefined;

  /** The work should drop its result once `isStale` says that another run will follow. */
  constructor(private readonly work: (isStale: () => boolean) => Promise<void>) {}

  request(): void {
    this.changes++;
    this.running ??= this.catchUp().finally(() => (this.running = undefined));
  }

  async settled(): Promise<void> {
    await this.running;
  }

  private async catchUp(): Promise<void> {
    for (let done = 0; done !== this.changes;) {
      const started = (done = this.changes);
      await this.work(() => started !== this.changes);
    }
  }
}
