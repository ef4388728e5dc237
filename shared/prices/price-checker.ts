import type { Bytes } from "../base/bytes/index";
import type { Screen } from "../screen/screen";
import type { Store } from "../base/store/store";

/** The state of a price checker, as far as the bridge looks into it. */
export interface PriceChecker {
  /** The answer to the last scan. Its version changes with every scan, even of the same product. */
  readonly screen: Screen;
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
  /** For a shelf label: puts the product with this catalogue key on `screen`, which has room for 80 cells, and sets its size. */
  describe(checker: PriceChecker, key: Bytes, keyLength: number, screen: Screen): void;
}
