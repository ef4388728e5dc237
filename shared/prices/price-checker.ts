import type { Bytes } from "../base/bytes/index";
import type { Screen } from "../screen/screen";
import type { Store } from "../base/store/store";

/** The state of a price checker, as far as the bridge looks into it. */
export interface PriceChecker {
  /** Set for every scan, even of the same product. Whoever shows the answer clears it. */
  hasNewAnswer: boolean;
  scans: number;
  /** Scans that had a bad check digit, were too long or lost bytes. */
  badScans: number;
  unknownScans: number;
  /** 0 without a catalogue. */
  products: number;
}

/**
 * A plan names this, so that only a board with a scanner or a catalogue carries the code.
 * @noSelf
 */
export interface PricesDriver<Plan = unknown> {
  create(plan: Plan): PriceChecker;
  /** May be called again at any time between two other calls. A size of 0 means no catalogue. */
  attach(checker: PriceChecker, store: Store | undefined, size: number): void;
  /** Takes the first `count` bytes from the scanner. */
  receive(checker: PriceChecker, bytes: Bytes, count: number, nowUs: number): void;
  /** Bytes from the scanner were dropped. */
  lose(checker: PriceChecker): void;
  /** Does a short piece of work. Returns 0 if there is more, or else how long to sleep. */
  poll(checker: PriceChecker, nowUs: number): number;
  /** Draws the answer to the last scan on a blank screen of any size. */
  draw(checker: PriceChecker, screen: Screen): void;
  /** For a shelf label: draws the product with this catalogue key in the same way. */
  describe(checker: PriceChecker, key: Bytes, keyLength: number, screen: Screen): void;
}
