// Runs an adapter in Node, on real ports or on a simulated bench.
import { createAdapter, hearDisplay, runSlice, type Adapter, type AdapterPlan } from "../../firmware/adapter";
import { CLOCK_WRAP_US } from "../../shared/arithmetic";
import { admitInput } from "../../shared/pos-line";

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
  private cancel: () => void;

  /** The plan's board must have no timer lateness: nothing here waits on the clock. */
  constructor(
    plan: AdapterPlan,
    private readonly platform: Platform,
  ) {
    const nowUs = (): number => Math.floor(platform.nowUs()) % CLOCK_WRAP_US;
    this.adapter = createAdapter(plan, {
      nowUs,
      write(line, bytes, from, count) {
        platform.write(line, bytes.subarray(from, from + count));
        return nowUs();
      },
      transfer: (address, bytes, count) => platform.transfer(address, bytes.subarray(0, count)),
    });
    this.cancel = platform.after(0, this.loop);
  }

  hear(line: number, bytes: Uint8Array): void {
    const { bridge, plan, hardware } = this.adapter;
    if (line === plan.posLine) {
      const at = admitInput(bridge.pos, bytes.length, hardware.nowUs());
      if (at >= 0) bridge.pos.decoder.input.set(bytes, at);
    } else for (const byte of bytes) hearDisplay(this.adapter, line, byte);
    this.wake();
  }

  /** Call it after changing the adapter from outside. */
  wake(): void {
    this.cancel();
    this.loop();
  }

  stop(): void {
    this.cancel();
  }

  private readonly loop = (): void => {
    this.cancel = this.platform.after(Math.max(runSlice(this.adapter), 0), this.loop);
  };
}
