import type { DisplayType } from "../../../shared/displays/index";
import type { Hd44780Rom } from "../../text/characters/display-glyphs";

export interface VirtualOptions {
  type: DisplayType;
  columns: number;
  rows: number;
  /** MCRS232A and Horter: the LCD's character ROM. Default A00. */
  rom?: Hd44780Rom;
  /** MCRS232A and Horter: a 16x1 module wired as two halves of eight. */
  split?: boolean;
  /** CD109: the form that this unit wants for `ESC s` and `US s`. Default ascii. */
  lampDigits?: "ascii" | "binary";
  /** CD109: the form for `ESC _`, `ESC l`, `US p` and brightness. Default binary. */
  argumentDigits?: "ascii" | "binary";
  /** CD109: the form of the four digits of `ESC T`. Default ascii. */
  clockDigits?: "ascii" | "binary";
  /** CD109: the second byte of `US p`. Default 0x50. */
  thanksByte?: number;
}

/** A byte or a timing that the display's manual forbids. */
export interface Violation {
  atUs: number;
  message: string;
}

export interface Lamps {
  label: "none" | "price" | "total" | "paid" | "change";
  currency: "none" | "cny" | "usd" | "hkd" | "all" | "rotating";
  thanks: "off" | "on" | "blinking";
}

/** What a shopper sees. */
export interface Appearance {
  /** Rows at full width. A CD109 has one, of nine cells, and its point takes no cell. */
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
  /** Horter only: takes one whole I2C write, from start condition to stop condition. */
  receiveI2c?(bytes: Uint8Array, startUs: number, endUs: number): void;
  /** Lets time pass with a silent line, so that a Horter executes what it has. */
  advanceTo(nowUs: number): void;
  /** Reports a command left unfinished, for when no more bytes will come. */
  finish(nowUs: number): void;
  /** Back to the power-on state, in which the cells are never blank. Stored settings stay. */
  powerCycle(): void;
  appearance(): Appearance;
}
