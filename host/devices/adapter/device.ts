import type { Kind } from "../../../firmware/slots";
import type { ShrinkOptions } from "../../catalog/index";
import type { Configuration } from "../../config/configuration";
import type { Warn } from "../../support/errors";
import type { CatalogListeners } from "../../toolchain/images/catalog-image";

/** By `Kind`. What is absent stays as it is; an empty image is none. */
export type ImageUpdate = (Uint8Array | undefined)[];

export interface StoreOptions extends CatalogListeners, ShrinkOptions {
  /** Allows removing files that are not the adapter's. */
  erase?: boolean;
  /** Told, before anything is written, where a power cut would need another try. */
  onWarning?: Warn;
  onProgress?: (doneBytes: number, totalBytes: number) => void;
}

export interface Identity {
  /** What runs below the adapter, such as "Espruino 2v29". */
  interpreter: string;
  memory: { used: number; total: number; unit: string };
}

/** A board that answers on a link, whether or not an adapter runs on it. */
export interface Device {
  readonly path: string;
  identify(): Promise<Identity>;
  /** Throws unless this is the configured board, and it can run the configuration. */
  check(configuration: Configuration): Promise<void>;
  /** Builds the firmware's image. Throws if this board has too little memory for it. */
  build(configuration: Configuration, warn?: Warn): Promise<Uint8Array>;
  /** Stores the images, and makes the adapter load them. Flash wears out, so settings or a catalogue that it has already are not written again. */
  store(configuration: Configuration, update: ImageUpdate, options: StoreOptions): Promise<void>;
  /** The image in use. It is empty if there is none. */
  read(kind: Kind): Promise<Uint8Array>;
  /** Why the firmware failed at its last start, if it did. */
  startFailure(): Promise<string | undefined>;
  /** Sends a frame of the link, as text. Gives the frame that answers it, or nothing if none does in time. */
  exchange(frame: string, timeoutMs: number): Promise<string | undefined>;
}
