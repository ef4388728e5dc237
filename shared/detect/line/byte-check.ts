// Checks the bytes that a UART has taken without an error. Seven bits and a parity bit frame just like 8N1.
import { exclusiveOr, shiftRight } from "../../base/arithmetic";
import { likelihoodOf } from "../likelihood";
import { countByte, createVariety, ENOUGH_DIFFERENT_BYTES, type Variety } from "./variety";

export interface ByteCheck {
  bytes: number;
  /** How many had an odd number of ones. It stops counting once there have been both kinds. */
  oddBytes: number;
  isMixed: boolean;
  /** As they are, and with the highest bit taken for parity. */
  likelihood: number;
  sevenBitLikelihood: number;
  readonly variety: Variety;
}

export function createByteCheck(): ByteCheck {
  return {
    bytes: 0,
    oddBytes: 0,
    isMixed: false,
    likelihood: 0,
    sevenBitLikelihood: 0,
    variety: createVariety(),
  };
}

export function clearByteCheck(check: ByteCheck): void {
  check.bytes = check.oddBytes = check.likelihood = check.sevenBitLikelihood = check.variety.count = 0;
  check.isMixed = false;
}

function parityOf(byte: number): number {
  const nibble = exclusiveOr(byte, shiftRight(byte, 4));
  const pair = exclusiveOr(nibble, shiftRight(nibble, 2));
  return exclusiveOr(pair, shiftRight(pair, 1)) % 2;
}

export function checkByte(check: ByteCheck, byte: number): void {
  check.bytes++;
  check.likelihood += likelihoodOf(byte);
  if (check.isMixed) return;
  check.oddBytes += parityOf(byte);
  check.isMixed = check.oddBytes > 0 && check.oddBytes < check.bytes;
  check.sevenBitLikelihood += likelihoodOf(byte % 128);
  countByte(check.variety, byte);
}

export function seemsSevenBits(check: ByteCheck, leastLikelihood: number): boolean {
  return (
    !check.isMixed &&
    check.variety.count === ENOUGH_DIFFERENT_BYTES &&
    check.sevenBitLikelihood >= leastLikelihood &&
    check.sevenBitLikelihood > check.likelihood
  );
}
