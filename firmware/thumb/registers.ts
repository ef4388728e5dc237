// The compiled subset's access to a chip's registers. The Thumb compiler knows these two by name, and makes
// each call one load or store of a word: in the order of the source, and never left out. A word is a
// signed number, so an address from 2^31 up is written as `0xe0000000 | 0`.

export function readRegister(_address: number): number {
  throw new Error("Only compiled code can read a register");
}

export function writeRegister(_address: number, _value: number): void {
  throw new Error("Only compiled code can write a register");
}
