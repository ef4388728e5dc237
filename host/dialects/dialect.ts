import type { Action, Mode } from "../../shared/till/decoder-state";
import type { CodePage, GlyphTable } from "../text/characters/code-pages";
import type { Hd44780Rom } from "../text/characters/roms";
import type { ScrollMode } from "../../shared/screen/scroll-mode";

export interface Command {
  /** A pattern, in which `n` stands for each key of `choices`. */
  bytes: string;
  meaning: string;
  action: Action;
  value?: number;
  /** From a pattern to the action's value. */
  choices?: Record<string, number>;
  streams?: boolean;
  backtracks?: boolean;
  /** A stray or broken command, which speaks against the dialect and is left out of the manual. */
  stray?: boolean;
}

/** What a table of commands may depend on. */
export interface Vocabulary {
  /** The pattern for one character that is not ASCII. */
  beyondAscii: string;
  /** The pattern for the bytes that fill one cell. */
  cell: string;
  /** Of the display that the till believes it has. */
  columns: number;
  cells: number;
  /** A command may change the till's text from code pages to Shift JIS. */
  maySelectShiftJis: boolean;
  /** The page that applies until the till selects one. */
  firstPage: CodePage;
  /** Code pages by Epson's numbers, as the configuration has them. */
  pageNumbers: Record<number, CodePage>;
  /** These two give the value for `selectPage` and `selectNationalSet`, and so put the table on the board. */
  page(name: CodePage): number;
  nationalSet(epsonNumber: number): number;
}

/** The decoders forgive each other's commands, so the scorer needs to know which ones speak for a dialect. */
export interface DialectEvidence {
  /** The pattern of how its own commands begin. Where several of these patterns match, the longest counts. */
  typical: string;
  /** Those among them that other dialects have just as well. */
  ordinary?: string;
  /** Commands that it follows, but that speak for another dialect. */
  borrowed?: string;
  /** It has hardly any commands, so an unknown one counts strongly against it. */
  isPlainText?: boolean;
}

export interface Dialect {
  title: string;
  evidence: DialectEvidence;
  /** The mode at power-on comes first. */
  modes(vocabulary: Vocabulary, hasPrinter?: boolean): [Mode, Command[]][];
  scrollMode?: ScrollMode;
  /** For a display with a fixed character table. */
  glyphs?(rom: Hd44780Rom): GlyphTable;
  /** Where silence ends a transmission: how long it must be. */
  framingSilenceUs?: number;
  /** A screen starts with its text, and not with a command. */
  opensWithText?: boolean;
  /** Where text can be trusted again after lost bytes. Default: at any control byte. */
  resumeAt?: string;
  /** The till waits for answers, so the board's transmit line must be wired. */
  answers?: boolean;
  /** What such a till is usually set to, where that is not the default. `init` writes it out. */
  usualSettings?: { encoding?: "utf8"; parity?: "odd" };
  /** What the dialect always works on, whatever the configuration says. */
  fixedSize?: string;
}

/** Values for an argument that tills send either as a byte or as an ASCII digit, from `first` up. */
export function eitherDigit(first: number, values: readonly number[]): Record<string, number> {
  return Object.fromEntries(values.map((value, index) => [`[0${first + index} 3${first + index}]`, value]));
}

/** Values for consecutive bytes from `first` up. */
export function fromByte(first: number, values: readonly number[]): Record<string, number> {
  const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");
  return Object.fromEntries(values.map((value, index) => [`[${hex(first + index)}]`, value]));
}
