// Replaces shared/base/store/store in the compiled core: a store is an address in flash.
import type { Store } from "../../shared/base/store/store";

/** The compiler supplies it. */
declare function peek(store: Store, at: number): number;

export function storedByte(store: Store, at: number): number {
  return peek(store, at);
}
