// As much of Espruino's API as the firmware uses. Every property named in this file keeps its name
// through the build.

export type Pin = unknown;

export interface SerialOptions {
  tx?: Pin;
  rx?: Pin;
  bytesize?: number;
  parity?: "e" | "o";
}

export interface Serial {
  setup(baud: number, options: SerialOptions): void;
  write(data: Uint8Array | string): void;
  on(event: "data", listener: (data: string) => void): void;
  removeAllListeners(event: "data"): void;
}

export interface I2cOptions {
  scl: Pin;
  sda: Pin;
  bitrate: number;
}

export interface I2c {
  setup(options: I2cOptions): void;
  writeTo(address: number, data: Uint8Array): void;
}

export interface Utilities {
  setConsole(device: string, options: { force: boolean }): void;
  enableWatchdog(seconds: number, automatic: boolean): void;
  kickWatchdog(): void;
  getErrorFlags(): string[];
  toUint8Array(data: string): Uint8Array;
  toString(data: Uint8Array): string;
  nativeCall?<Routine>(offset: number, signature: string, code: string): Routine;
}

export interface Process {
  env: { BOARD: string };
}

/** Standard members. */
export interface Kept {
  length: unknown;
  push: unknown;
  indexOf: unknown;
  charCodeAt: unknown;
  buffer: unknown;
  set: unknown;
  fill: unknown;
  abs: unknown;
  floor: unknown;
}

declare global {
  const E: Utilities;
  function getTime(): number;
  /** Set by the build. */
  const MEMORY_BYTES: number;
  const THUMB_BOARD: string;
  const THUMB_CODE: string;
  const THUMB_ENTRIES: Record<string, number>;
}
