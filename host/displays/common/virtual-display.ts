import type { Size } from "../../support/size";

/** `Own` are the settings that the display's record adds. */
export type VirtualOptions<Own = object> = Size & Own;

/** A byte or a timing that the display's manual forbids. */
export interface Violation {
  atUs: number;
  message: string;
}

export interface Lamps {
  label: "none" | "price" | "total" | "paid" | "change";
  /** These two are absent on a display that has only the labels. */
  currency?: "none" | "cny" | "usd" | "hkd" | "all" | "rotating";
  thanks?: "off" | "on" | "blinking";
}

/** What a shopper sees. */
export interface Appearance {
  /** Rows at full width. A display of digits has one, in which a point takes no cell. */
  screen: string[];
  /** Zero-based; absent while the cursor is hidden. */
  cursor?: { column: number; row: number; blinking: boolean };
  backlight?: boolean;
  brightness?: number;
  blinking?: boolean;
  lamps?: Lamps;
}

/** A strict model of a display, written from its manual and sharing no code with the encoders. */
export interface VirtualDisplay {
  readonly violations: Violation[];
  /** How many commands wrote the display's stored settings. */
  readonly storedWrites: number;
  /** Called with the display's answer, as soon as the command's last byte is in. */
  onReply: (bytes: Uint8Array) => void;
  /** Takes one byte from the UART: when its start bit began and its stop bit ended. */
  receive(byte: number, startUs: number, endUs: number): void;
  /** For a display on a bus: takes one whole I2C write, from start condition to stop condition. */
  receiveI2c?(bytes: Uint8Array, startUs: number, endUs: number): void;
  /** Lets time pass with a silent line, so that a display that waits for a pause acts. */
  advanceTo(nowUs: number): void;
  /** Reports a command left unfinished, for when no more bytes will come. */
  finish(nowUs: number): void;
  /** Back to the power-on state, in which the cells are never blank. Stored settings stay. */
  powerCycle(): void;
  appearance(): Appearance;
}
