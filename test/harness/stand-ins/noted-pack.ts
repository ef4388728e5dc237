import * as original from "../../../host/toolchain/thumb/pack";
import { notePacked } from "../packed-images";

export * from "../../../host/toolchain/thumb/pack";

export function pack(data, digits) {
  const result = original.pack(data, digits);
  notePacked(result.packed, data.bytes);
  return result;
}
