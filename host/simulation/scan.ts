import type { Configuration } from "../config/configuration";
import { PolebridgeError } from "../support/errors";

const SCAN_LIMIT = 4096;

/** What the configured scanner sends for a code. */
export function scanBytes(code: string, { settings: { scanner } }: Configuration): Uint8Array {
  if (!scanner)
    throw new PolebridgeError(
      "BAD_USAGE",
      "A scan needs a scanner. Add `scanner` and `catalog` to the configuration.",
    );
  if (code.length > SCAN_LIMIT)
    throw new PolebridgeError(
      "BAD_USAGE",
      `A simulated scan has ${SCAN_LIMIT} characters at most. Shorten it.`,
    );
  return Buffer.from(`${code.replaceAll("<GS>", "\x1d")}\r`);
}
