// Reads flash. The build proves that none of this can run while flash is written.
import { writeRegister } from "../../thumb/registers";
import { Base } from "../registers";
import { readRam } from "../words";

/** The compiler supplies it. */
declare function peekWord(address: number, at: number): number;

export function flashWord(offset: number): number {
  return peekWord(Base.XIP, offset);
}

/** The count of bytes is rounded up to whole words. */
export function copyFromFlash(toAddress: number, offset: number, count: number): void {
  for (let at = 0; at < count; at += 4) writeRegister(toAddress + at, flashWord(offset + at));
}

export function flashEquals(offset: number, address: number, count: number): boolean {
  for (let at = 0; at < count; at += 4) if (flashWord(offset + at) !== readRam(address + at)) return false;
  return true;
}
