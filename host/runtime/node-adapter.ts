// Runs an adapter in Node, on real ports or on a simulated bench.
import {
  advance,
  attachCatalog,
  attachSettings,
  createAdapter,
  finishJob,
  FIRST_ADDRESS,
  hear,
  INBOX_BYTES,
  type Adapter,
  type AdapterPlan,
} from "../../firmware/adapter";
import { CLOCK_WRAP_US } from "../../shared/arithmetic";
import { SEND } from "../../shared/output/pacer";
import type { Images } from "../store/images";

export interface Platform {
  /** Never wraps. */
  nowUs(): number;
  /** Returns a function that cancels it. */
  after(delayUs: number, action: () => void): () => void;
  /** The bytes are the caller's again once this returns. */
  write(line: number, bytes: Uint8Array): void;
  transfer(address: number, bytes: Uint8Array): boolean;
}

export class NodeAdapter {
  readonly adapter: Adapter;
  private readonly startUs: number;
  private cancel: () => void;

  /** The plan's board must have no timer lateness: nothing here waits on the clock. */
  constructor(
    plan: AdapterPlan,
    private readonly platform: Platform,
  ) {
    this.adapter = createAdapter(plan);
    this.startUs = platform.nowUs();
    this.cancel = platform.after(0, this.loop);
  }

  get nowUs(): number {
    return Math.floor(this.platform.nowUs() - this.startUs) % CLOCK_WRAP_US;
  }

  hear(line: number, bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += INBOX_BYTES) {
      const piece = bytes.subarray(at, at + INBOX_BYTES);
      this.adapter.inbox.set(piece);
      hear(this.adapter, line, piece.length, this.nowUs);
      this.wake();
    }
  }

  attachImages({ settings, catalog }: Images): void {
    attachCatalog(this.adapter, Buffer.from(catalog, "latin1"), catalog.length);
    attachSettings(this.adapter, Buffer.from(settings, "latin1"), settings.length);
  }

  /** Call it after changing the adapter from outside. */
  wake(): void {
    this.cancel();
    this.loop();
  }

  stop(): void {
    this.cancel();
  }

  private send(): void {
    const { route, bytes, from, count } = this.adapter.job;
    const data = bytes.subarray(from, from + count);
    let acknowledged = true;
    if (route < FIRST_ADDRESS) this.platform.write(route, data);
    else acknowledged = this.platform.transfer(route, data);
    finishJob(this.adapter, this.nowUs, acknowledged);
  }

  private readonly loop = (): void => {
    const polledUs = this.nowUs;
    let waitUs;
    while ((waitUs = advance(this.adapter, polledUs, this.nowUs)) <= 0) if (waitUs === SEND) this.send();
    this.cancel = this.platform.after(waitUs, this.loop);
  };
}
