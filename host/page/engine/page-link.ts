import { Link } from "../../devices/link";
import { PolebridgeError } from "../../support/errors";

/** A board that does not read its port would hold a write up for ever. */
const WRITE_LIMIT_MS = 5000;

export type Send = (bytes: Uint8Array) => Promise<void>;

export function unplugged(): PolebridgeError {
  return new PolebridgeError(
    "PORT_FAILED",
    "The adapter was disconnected. Check its cable, and click Connect.",
  );
}

/** The worker's end of a serial port that the page holds. */
export class PageLink extends Link {
  isLost = false;

  constructor(private readonly send: Send) {
    super("this port");
  }

  deliver(bytes: Uint8Array): void {
    this.receive(Buffer.from(bytes));
  }

  async write(bytes: Uint8Array): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise((_, reject) => (timer = setTimeout(reject, WRITE_LIMIT_MS)));
    try {
      // A view would take all of its buffer along to the page.
      if (!this.isLost) await Promise.race([this.send(Uint8Array.from(bytes)), late]);
    } catch {
      await this.close();
    } finally {
      clearTimeout(timer);
    }
    if (this.isLost) throw unplugged();
  }

  async close(): Promise<void> {
    this.isLost = true;
    this.lose(unplugged());
  }
}
