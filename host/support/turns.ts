/** Runs calls one after another, in the order in which they were made. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  get isFree(): boolean {
    return this.waiting === 0;
  }

  take<Result>(call: () => Promise<Result>): Promise<Result> {
    this.waiting++;
    const result = this.last.then(call).finally(() => this.waiting--);
    this.last = result.catch(() => {});
    return result;
  }
}
