// What the server tells the page. The server imports this; the page imports nothing from outside its folder.

export const KEPT_BYTES = 20_000;
export const KEPT_COMMANDS = 500;
export const KEPT_NOTICES = 20;
export const UPLOAD_LIMIT_BYTES = 2 ** 20;

export interface Setup {
  board: string;
  /** Each says what its port is set to, and is absent where there is none. */
  till?: string;
  scanner?: string;
  /** Examples of what to type for each. */
  sampleBytes?: string;
  sampleScan?: string;
  displays: DisplaySetup[];
  lanes: string[];
}

export interface DisplayLook {
  /** `plain-segments` have only the row of labels. */
  style: "vfd" | "lcd" | "segments" | "plain-segments";
  columns: number;
  rows: number;
}

export interface DisplaySetup extends DisplayLook {
  title: string;
  port: string;
}

export interface DisplayState {
  plugged: boolean;
  screen: string[];
  cursor?: { column: number; row: number; blinking: boolean };
  backlight?: boolean;
  brightness?: number;
  blinking?: boolean;
  lamps?: { label: string; currency?: string; thanks?: string };
}

export interface Span {
  startUs: number;
  endUs: number;
}

export interface WireByte extends Span {
  lane: number;
  value: number;
  /** I2C: the first byte of a write is an address, which a display answers or not. */
  address?: "answered" | "unanswered";
}

export interface ListedCommand {
  hex: string;
  /** The bytes as text, where they are that. */
  text?: string;
  meaning: string;
  support: string;
}

export interface AmountLine {
  outcome: "shown" | "withheld" | "none";
  text: string;
}

/** Why the saved files are not the ones that run. */
export interface Problem {
  file: "configuration" | "price list";
  text: string;
}

export interface WorkbenchState {
  displays: DisplayState[];
  waitingSteps: number;
  /** When the latest input was on its wire. */
  input?: Span;
  /** Why the displays of digits show what they do. */
  amount?: AmountLine;
  /** Why the firmware no longer runs. */
  failure?: string;
  problem?: Problem;
  /** A file has been saved, and its firmware does not run yet. */
  isRebuilding?: boolean;
}

/** The lists hold only what is new since the last update. */
export interface PageUpdate {
  state: WorkbenchState;
  bytes: WireByte[];
  commands: ListedCommand[];
  notices: string[];
}
