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
  mapInPlace(from: Uint8Array, to: Uint8Array, table: Uint8Array): void;
  nativeCall<Entry>(offset: number, signature: string, code: string): Entry;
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
  substring: unknown;
}

declare global {
  const E: Utilities;
  function getTime(): number;
  /** Set by the build. */
  const IMAGE_BYTES: number;
  const ENTRIES: Record<string, number>;
}
