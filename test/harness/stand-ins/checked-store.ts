// On a board, a read beyond a stored image gives whatever else the flash holds.
import * as original from "../../../shared/base/store/store";
import { requireWithin } from "./range";

export function storedByte(store, at) {
  requireWithin("The index of a read from a store", at, 0, store.length - 1);
  return original.storedByte(store, at);
}
