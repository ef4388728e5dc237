// Whole words in RAM, the lowest byte first. Every address and offset must be a multiple of 4.
import type { Bytes } from "../../shared/base/bytes/index";
import { ramAddressOf } from "../thumb/processor";
import { readRegister, writeRegister } from "../thumb/registers";
import { Base } from "./registers";

const RAM_OFFSET_MASK = 0x7_ffff;

/** The mask changes no address in RAM. It lets the build prove that flash is not read. */
export function readRam(address: number): number {
  return readRegister(Base.SRAM + (address & RAM_OFFSET_MASK));
}

export function wordAt(bytes: Bytes, at: number): number {
  return readRam(ramAddressOf(bytes) + at);
}

export function setWord(bytes: Bytes, at: number, word: number): void {
  writeRegister(ramAddressOf(bytes) + at, word);
}

/** The count of bytes is rounded up to whole words. */
export function copyFromRam(toAddress: number, fromAddress: number, count: number): void {
  for (let at = 0; at < count; at += 4) writeRegister(toAddress + at, readRam(fromAddress + at));
}
