import type { Log } from "./log";

/** What is wrong at present, by the name of the part. Each is logged when it comes and when it goes. */
export class Troubles {
  private readonly causes = new Map<string, string>();

  constructor(private readonly log: Log) {}

  get all(): string[] {
    return [...this.causes].map(([part, cause]) => `${part}: ${cause}`);
  }

  causeOf(part: string): string | undefined {
    return this.causes.get(part);
  }

  report(part: string, cause: string): void {
    if (this.causes.get(part) !== cause) this.log.warn(`${part}: ${cause}`);
    this.causes.set(part, cause);
  }

  end(part: string, news?: string): void {
    if (this.causes.delete(part) && news !== undefined) this.log.inform(news);
  }
}
