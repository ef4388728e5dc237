import type { DisplayFacts } from "../../../shared/displays/common/facts";
import type { Size } from "../../support/size";

/** A display's size, and how it is connected. */
export interface WiredDisplay extends Size {
  type: string;
  facts: DisplayFacts;
  /** Seven bits; absent for a display on a UART. */
  address?: number;
  /** The same address as its manual writes it, which is how a user is told it. */
  i2c?: number;
  /** 0 for a display that has no UART. */
  baud: number;
  parity: DisplayFacts["parities"][number];
  byteGapUs: number;
  frameGapUs: number;
  acknowledges: boolean;
}

export interface Delivery {
  /** The display answers with ACK or NAK. */
  answered?: boolean;
  /** It changes how the display reads what follows, so a second try could do harm. */
  once?: boolean;
}

/** The way to one display that is wired to this computer. */
export interface Sender {
  readonly display: WiredDisplay;
  readonly path: string;
  /** Gives whether the display has acknowledged it. One that should have, and has not, is an error. */
  send(bytes: Uint8Array, delivery?: Delivery): Promise<boolean>;
  /** Waits until `lengthOf` finds a whole answer, and gives that. Gives nothing if the time runs out. */
  read(lengthOf: (input: Buffer) => number, timeoutMs: number): Promise<Buffer | undefined>;
  /** Goes on at another rate. */
  setBaud(baud: number): Promise<void>;
  /** Lets the last byte leave, and then waits this long. */
  pause(durationUs: number): Promise<void>;
}
