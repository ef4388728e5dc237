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
  on(event: "kill", listener: () => void): void;
  getErrorFlags(): string[];
  toUint8Array(data: string): Uint8Array;
  toString(data: Uint8Array): string;
  getAddressOf(data: string | Uint8Array, flat: true): number;
  memoryArea(address: number, length: number): string;
  CRC32(data: string): number;
  mapInPlace(from: Uint8Array, to: Uint8Array, table: Uint8Array): void;
  nativeCall<Entry>(offset: number, signature: string, code: string): Entry;
}

/** Members of standard objects, listed so that the minifier keeps their names. */
export interface Kept {
  length: unknown;
  push: unknown;
  indexOf: unknown;
  charCodeAt: unknown;
  buffer: unknown;
  set: unknown;
  fill: unknown;
  substring: unknown;
  flash_code_start: unknown;
  stackEndAddress: unknown;
  memory: unknown;
  version: unknown;
}

declare global {
  const E: Utilities;
  function getTime(): number;
  function print(text: string): void;
  /** What the host calls through the console. */
  var pb: (frame?: string) => void;
  /** Where the core runs from interrupts: the host erases flash through it, since an erase keeps them out. */
  var pbBetweenPaints: (action: () => void) => void;
  /** The loader's, or the build's: the stored image of a kind, or "". */
  var pbImage: (kind: number) => string;
  /** Describes all slots. Only the slot `changed` is read again; the others are as they were at boot. */
  var pbSurvey: (changed?: number) => number[][];
  /** Set by the build. */
  const SLOTS: number[][];
  const IMAGE_BYTES: number;
  /** The image, where this script has itself been unpacked from it. */
  const UNPACKED_IMAGE: Uint8Array<ArrayBuffer> | undefined;
  const UNPACKED_BYTES: number;
  const ODDS_BYTES: number;
  const BUS: I2c;
  /** The least time that a byte takes on the bus, if the board does not report a NACK of data. Else 0. */
  const BUS_BYTE_US: number;
  /** Input in a smaller piece is whole. */
  const SUSPECT_BYTES: number;
  /** Short enough that the fastest port cannot fill a polled FIFO during a sleep. */
  const LONGEST_SLEEP_US: number;
  const ENTRIES: Record<string, number>;
}
