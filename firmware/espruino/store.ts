// Replaces shared/base/store/store where the core is interpreted: a store is a string mapped from flash.
import type { Store } from "../../shared/base/store/store";

export function storedByte(store: Store, at: number): number {
  return (store as unknown as string).charCodeAt(at);
}
