import * as original from "../../../host/text/grammar/compile";
import { cached } from "../cache";

export * from "../../../host/text/grammar/compile";

const fromDisk = cached(original.compileGrammar);
const compiled = new Map();

/** As the original does, it gives the very same table for the same rules. */
export function compileGrammar(...given) {
  const key = JSON.stringify(given);
  if (!compiled.has(key)) compiled.set(key, Uint8Array.from(fromDisk(...given)));
  return compiled.get(key);
}
