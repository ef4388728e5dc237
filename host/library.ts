// The package's entry. Its types are written out here, so that what is inside may change and they do not.
import { openConsole } from "./devices/adapter/connect";
import { openSession } from "./devices/adapter/open-session";
import type { AdapterStatus, DisplayStatus } from "./devices/adapter/status-types";
import { requireFirmware } from "./config/configuration";
import { loadConfiguration } from "./config/load";
import { DirectDisplay } from "./devices/direct/direct-display";
import { configureTarget } from "./devices/direct/target";
import { PolebridgeError } from "./support/errors";
import type { DisplayType as ListedType } from "./displays/index";

export type { AdapterStatus, DisplayStatus };
export { PolebridgeError, type ErrorCode } from "./support/errors";

export type DisplayType =
  | "cd109"
  | "mcrs232a"
  | "horter"
  | "cdp"
  | "bd202"
  | "bd202-escpos"
  | "escpos"
  | "cd5220"
  | "logic-controls"
  | "aedex"
  | "vt100"
  | "led8"
  | "hd44780";
/** A type error while a listed display is missing above. */
type _EveryType<Listed extends DisplayType = ListedType> = Listed;

/** A line for each row. A line end within a text starts a new row. */
export type Lines = string | readonly string[];

export interface DisplayOptions {
  type: DisplayType;
  /** Its serial port, or with `i2c` its bus. The default bus is /dev/i2c-1. */
  port?: string;
  /** Its address on I2C, as in a configuration. */
  i2c?: number;
  /** Columns x rows, such as "16x2". */
  size?: string;
  baud?: number;
  /** Any other setting that a configuration gives a display, such as `{ rom: "A02" }`. */
  settings?: Readonly<Record<string, string | number | boolean>>;
}

export interface Display {
  /** Resolves once the text has been sent, and acknowledged by a display that can do so. */
  show(lines: Lines): Promise<void>;
  clear(): Promise<void>;
  /** The text stays. */
  close(): Promise<void>;
}

export interface AdapterOptions {
  /** The board's serial port. Default: the only adapter, or else the only USB serial port. */
  port?: string;
}

export interface WriteOptions {
  onProgress?: (doneBytes: number, totalBytes: number) => void;
  onWarning?: (text: string) => void;
}

export interface FlashOptions extends AdapterOptions, WriteOptions {
  /** Allows removing other files from the board if they are in the way. */
  erase?: boolean;
}

/** `display` is a place in the configuration's list, from 0. Default: all. */
export interface Adapter {
  /** The text stays until something else comes, or for `seconds`. Gives the state of each display chosen. */
  show(lines: Lines, options?: { display?: number; seconds?: number }): Promise<DisplayStatus[]>;
  /** Takes the text down again. */
  clear(options?: { display?: number }): Promise<void>;
  setClock(time?: Date): Promise<void>;
  replaceCatalog(path: string, options?: WriteOptions): Promise<void>;
  status(): Promise<AdapterStatus>;
  /** For each display, the rows that it has been given. */
  screens(): Promise<string[][]>;
  close(): Promise<void>;
}

function rowsOf(lines: Lines): readonly string[] {
  const rows: unknown = typeof lines === "string" ? [lines] : lines;
  if (Array.isArray(rows) && rows.every((row) => typeof row === "string")) return rows;
  throw new PolebridgeError("BAD_USAGE", "That is no text. Give a string, or an array of strings.");
}

/** Opens a display that is wired to this computer. */
export async function openDisplay(options: DisplayOptions): Promise<Display> {
  const { settings, ...target } = { ...options };
  const display = await DirectDisplay.open(configureTarget({ ...settings, ...target }));
  return {
    show: async (lines) => display.show(rowsOf(lines)),
    clear: () => display.show([]),
    close: () => display.close(),
  };
}

/** Opens a board that runs polebridge. */
export async function openAdapter({ port }: AdapterOptions = {}): Promise<Adapter> {
  const session = await openSession(await openConsole(port));
  return {
    show: async (lines, options) => session.show(rowsOf(lines), options),
    clear: (options) => session.clear(options),
    setClock: async (time) => session.setClock(time),
    replaceCatalog: (path, options) => session.replaceCatalog(path, options),
    status: () => session.status(),
    screens: () => session.screens(),
    close: () => session.close(),
  };
}

/** Builds the firmware for a configuration file, installs it, and gives the status of what then runs. */
export async function flash(path: string, { port, ...options }: FlashOptions = {}): Promise<AdapterStatus> {
  const configuration = requireFirmware(loadConfiguration(path, options.onWarning));
  const installer = await import("./devices/adapter/flash");
  const link = await openConsole(port);
  try {
    return await installer.flash(configuration, link, options);
  } finally {
    await link.close();
  }
}
