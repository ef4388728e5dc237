/** Runs calls one after another, in the order in which they were made. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();

  take<Result>(call: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(call);
    this.last = result.catch(() => {});
    return result;
  }
}
