import { PolebridgeError } from "../support/errors";

/** How a model of a board refuses what the real one would not take. */
export function misuse(fault: string): PolebridgeError {
  return new PolebridgeError("BUILD_FAILED", `The firmware misused the board: ${fault}.`);
}

export function demand(condition: boolean, fault: string): asserts condition {
  if (!condition) throw misuse(fault);
}
