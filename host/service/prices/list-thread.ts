import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { messageOf, PolebridgeError } from "../../support/errors";
import { Turns } from "../../support/turns";
import type { JobAnswer, JobRequest, Jobs } from "./list-jobs";

/** The thread waits this long for another job. It then ends, and its memory is free again. */
const IDLE_MS = 2000;

/** Runs the jobs of `list-jobs.ts` in a worker thread, one at a time. */
export class ListThread {
  private readonly turns = new Turns();
  private worker: Worker | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  async run<Kind extends keyof Jobs>(
    kind: Kind,
    job: Parameters<Jobs[Kind]>[0],
  ): Promise<Awaited<ReturnType<Jobs[Kind]>>> {
    const answer = await this.turns.take(() => this.ask({ kind, job }));
    if ("code" in answer) throw new PolebridgeError(answer.code, answer.message);
    return answer.result as Awaited<ReturnType<Jobs[Kind]>>;
  }

  private async ask(request: JobRequest): Promise<JobAnswer> {
    const { answer, MODULE_URL } = await import("./list-jobs");
    // Node 20 cannot start a thread from TypeScript. This is the case only in a working copy that is not compiled.
    if (MODULE_URL.endsWith(".ts")) return answer(request);
    clearTimeout(this.idleTimer);
    const worker = (this.worker ??= new Worker(new URL(MODULE_URL), { workerData: MODULE_URL }));
    try {
      worker.ref();
      worker.postMessage(request);
      const [reply] = await once(worker, "message");
      worker.unref();
      this.idleTimer = setTimeout(() => this.end(), IDLE_MS).unref();
      return reply;
    } catch (error) {
      this.end();
      return {
        code: "BAD_DATA",
        message: `The price list could not be read: ${messageOf(error)}. Split or trim it.`,
      };
    }
  }

  private end(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}
