import { EncodeError } from "../../../shared/base/bytes/put";
import { PolebridgeError } from "../../support/errors";

const MOST_BYTES = 1024;

/** For callers with no buffer of their own: gives what `write` has written, and throws where it fails. */
export function encode(write: (out: Uint8Array, at: number) => number): Uint8Array {
  const out = new Uint8Array(MOST_BYTES);
  const end = write(out, 0);
  if (end >= 0) return out.slice(0, end);
  throw new PolebridgeError(
    "BAD_USAGE",
    end === EncodeError.NoRoom
      ? "That is too long for one command. Send it in pieces."
      : "The display's manual does not allow these arguments. Check their range and their order.",
  );
}
