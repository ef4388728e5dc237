import type { PolebridgeError } from "../support/errors";

/** What `read` keeps for a caller who is not reading. Older bytes are dropped. */
const BUFFER_LIMIT_BYTES = 1 << 20;

/** A stream of bytes both ways. */
export abstract class Link {
  /** Each is given every byte as it arrives. */
  readonly onData = new Set<(bytes: Buffer) => void>();
  /** Each is told once if the other end goes away. */
  readonly onLost = new Set<(error: PolebridgeError) => void>();
  private unread: Buffer = Buffer.alloc(0);
  private loss: PolebridgeError | undefined;

  constructor(readonly path: string) {}

  abstract write(bytes: Uint8Array): Promise<void>;
  abstract close(): Promise<void>;

  discardInput(): void {
    this.unread = Buffer.alloc(0);
  }

  /**
   * Waits until `lengthOf` finds something whole at the start of the input, and takes that many bytes.
   * Gives undefined, and takes nothing, once the time is up.
   */
  async read(lengthOf: (input: Buffer) => number, timeoutMs: number): Promise<Buffer | undefined> {
    const deadline = performance.now() + timeoutMs;
    while (lengthOf(this.unread) <= 0) {
      if (this.loss) throw this.loss;
      if (performance.now() >= deadline) return undefined;
      await this.awaitInput(deadline - performance.now());
    }
    const taken = this.unread.subarray(0, lengthOf(this.unread));
    this.unread = this.unread.subarray(taken.length);
    return taken;
  }

  protected awaitInput(timeoutMs: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.onData.delete(wake);
        this.onLost.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, timeoutMs);
      this.onData.add(wake);
      this.onLost.add(wake);
    });
  }

  protected receive(bytes: Buffer): void {
    this.unread = Buffer.concat([this.unread, bytes]).subarray(-BUFFER_LIMIT_BYTES);
    for (const listener of [...this.onData]) listener(bytes);
  }

  protected lose(error: PolebridgeError): void {
    if (this.loss) return;
    this.loss = error;
    for (const listener of [...this.onLost]) listener(error);
  }
}
