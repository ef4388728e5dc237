import type { ConfiguredPort } from "../../config/wiring";
import type { PolebridgeError } from "../../support/errors";
import { Port, type Binding } from "../serial/port";

const REOPEN_MS = 500;

/** A serial port that is opened again whenever it has gone away. Meanwhile writes are dropped. */
export class ReopeningPort {
  onData: (bytes: Buffer) => void = () => {};
  /** Told when `loss` has come or gone. */
  onChange: () => void = () => {};
  loss: PolebridgeError | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  private constructor(
    readonly configured: ConfiguredPort,
    private port: Port,
    private readonly binding: Binding | undefined,
  ) {
    this.watchPort();
  }

  /** Fails if the port is not there now: otherwise a mistyped name would be waited for, for ever. */
  static async open(configured: ConfiguredPort, binding?: Binding): Promise<ReopeningPort> {
    return new ReopeningPort(configured, await Port.open(configured.name, configured, binding), binding);
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.attempt((port) => port.write(bytes));
  }

  drain(): Promise<void> {
    return this.attempt((port) => port.drain());
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.port.close();
  }

  private async attempt(operation: (port: Port) => Promise<void>): Promise<void> {
    const { port } = this;
    if (!this.loss) await operation(port).catch((error) => this.lose(port, error));
  }

  private watchPort(): void {
    const { port } = this;
    port.onData.add((bytes) => {
      port.discardInput();
      this.onData(bytes);
    });
    port.onLost.add((error) => this.lose(port, error));
  }

  private lose(port: Port, error: PolebridgeError): void {
    if (this.loss || this.isClosed || port !== this.port) return;
    this.loss = error;
    port.close().catch(() => {});
    this.reopenLater();
    this.onChange();
  }

  private reopenLater(): void {
    this.timer = setTimeout(() => void this.reopen(), REOPEN_MS);
  }

  private async reopen(): Promise<void> {
    const port = await Port.open(this.configured.name, this.configured, this.binding).catch(() => undefined);
    if (this.isClosed) return port?.close().catch(() => {});
    if (!port) return this.reopenLater();
    this.port = port;
    this.loss = undefined;
    this.watchPort();
    this.onChange();
  }
}
