import type { Kind } from "../../../firmware/slots";
import type { Configuration } from "../../config/configuration";
import type { Warn } from "../../toolchain/images/images";
import type { Lengths } from "../../toolchain/images/layout";

/** Told how many more bytes have been written. */
export type Progress = (bytes: number) => void;

export interface Identity {
  /** Such as "Espruino 2v29". */
  interpreter: string;
  memory: { used: number; total: number; unit: string };
}

/** A board, through its console. Slots are as `firmware/slots.ts` describes them, and go by their index. */
export interface Device {
  readonly path: string;
  identify(): Promise<Identity>;
  /** Throws unless it is the configured board, with an interpreter that will do. */
  check(configuration: Configuration): Promise<void>;
  /** The image for a firmware slot. Throws if this board has too little memory for it. */
  build(configuration: Configuration, warn?: Warn): Promise<Uint8Array>;
  /** Empty without the loader. */
  survey(): Promise<number[][]>;
  /** Files that are not the adapter's, and that `format` would remove. */
  foreignFiles(): Promise<string[]>;
  /** Throws unless a formatted board would hold images of these lengths. */
  requireRoom(configuration: Configuration, lengths: Lengths): Promise<void>;
  /** Stops the adapter, removes everything, and installs the loader with empty slots. */
  format(configuration: Configuration, lengths: Lengths): Promise<void>;
  /** Whether writing so many bytes there leaves every other slot as it is. */
  canWrite(slot: number, bytes: number): Promise<boolean>;
  /** Writes a record, and makes the loader check that slot again. */
  write(slot: number, record: Uint8Array, progress: Progress): Promise<void>;
  /** The image in use, or nothing. */
  read(kind: Kind): Promise<Uint8Array>;
  restart(): Promise<void>;
  /** Why the firmware failed at its last start, if it did. */
  startFailure(): Promise<string | undefined>;
  /** Makes the running adapter load the newest settings and catalogue. */
  reload(): Promise<void>;
  /** Sends a frame of the link, as text. Gives the frame that answers it, or nothing if none does in time. */
  exchange(frame: string, timeoutMs: number): Promise<string | undefined>;
}
