// What firmware with no interpreter under it needs of the processor. The Thumb compiler knows each by name.
import type { Bytes } from "../../shared/base/bytes/index";

function onlyCompiled(): never {
  throw new Error("Only compiled code can use the processor");
}

/** Where the buffer's first byte lies in RAM. It is a multiple of 4. */
export function ramAddressOf(_bytes: Bytes): number {
  return onlyCompiled();
}

/** Calls code outside this image. The lowest bit of the address must be 1, as in every Thumb function's. */
export function callAddress(_address: number, _a: number, _b: number, _c: number, _d: number): number {
  return onlyCompiled();
}

/** Sleeps until an interrupt has run. It returns at once if one has run since the last call, so none is missed. */
export function waitForEvent(): void {
  onlyCompiled();
}

/** Finishes every write before the next instruction is fetched: for new code in RAM, and a new vector table. */
export function synchronize(): void {
  onlyCompiled();
}
