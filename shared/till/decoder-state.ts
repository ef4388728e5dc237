// All that a decoder remembers, with the state of each action and effect that needs some.
// These types refer to each other, so they share a file that imports none of the code.
import type { Bytes } from "../base/bytes/index";
import type { Currency, Label, Thanks } from "../screen/lamps";
import type { ScrollMode } from "../screen/scroll-mode";
import type { ParityCheck } from "./parity";
import type { Decoration, SlideWatcher, Terminal } from "./terminal/terminal";

/** Runs a command, which is `decoder.input` from `decoder.at` to `decoder.next`. */
export type Action = (terminal: Terminal, value: number, decoder: Decoder) => void;

/** Which grammar is in force. */
export const enum Mode {
  Commands,
  /** Passing over the data of a command that has no meaning here. */
  Payload,
  /** Bytes were lost: text is not to be trusted before the next command. */
  Discarding,
  Printer,
  PrinterUntilEscS,
  GlyphWidth,
  /** Waiting for an attention code. */
  Inattentive,
  /** After an attention code, or inside a Horter transmission. */
  Addressed,
}

export interface DialectPlan {
  readonly actions: readonly Action[];
  /** Turns a run of the till's text into cells in `decoder.text`, and returns their number. */
  readonly convert: (decoder: Decoder, from: number, end: number) => number;
  /** By `Mode`. */
  readonly grammars: readonly Bytes[];
  /** Each adds the state of a feature that the dialect has. */
  readonly features: readonly ((decoder: Decoder) => void)[];
  /** The cell for each byte at power-on. */
  readonly glyphs: Bytes;
  /** 128 cells for each code page. */
  readonly pages: Bytes;
  /** The twelve bytes that national sets change, then twelve cells for each set. */
  readonly nationalSets: Bytes;
  /** For UTF-8 and GBK: a grammar whose token values are cells. */
  readonly characters: Bytes;
  /** For a till that may select Shift JIS: the two bytes and the cell of each character that is known. */
  readonly shiftJis: Bytes;
  readonly numbers: Bytes;
  /** For the `cd109` dialect: the words that stand for its lamps. */
  readonly words: Bytes;
  readonly columns: number;
  readonly rows: number;
  readonly firstMode: Mode;
  readonly scrollMode: ScrollMode;
  /** A screen of this dialect starts with its text, and not with a command. */
  readonly opensWithText: boolean;
  readonly strictWrap: boolean;
  readonly attention: number;
  readonly inputBytes: number;
  readonly hasPrinter: boolean;
}

/** Bytes for the platform to send and then forget. */
export interface Outbox {
  length: number;
  readonly bytes: Bytes;
}

export interface InputFaults {
  unknownBytes: number;
  timeouts: number;
  overflows: number;
}

/**
 * Hears of each command of the till after it has run. `kind` is its action's place in the plan.
 * @noSelf
 */
export interface CommandListener {
  hear(listener: CommandListener, kind: number): void;
}

export interface Decoder {
  next: number;
  at: number;
  length: number;
  input: Bytes;
  grammar: Bytes;
  /** The mode whose grammar that is. */
  grammarMode: Mode;
  readonly terminal: Terminal;
  readonly plan: DialectPlan;
  /** Sees each command before it runs. */
  before: ((decoder: Decoder) => void) | undefined;
  listener: CommandListener | undefined;
  alsoToPrinter: boolean;
  readonly text: Bytes;
  readonly glyphs: Bytes;
  nowUs: number;
  /** The lasting mode. A detour puts another grammar in force for a while, and then returns to this. */
  mode: Mode;
  /** What the current detour or mode still has to count. */
  payloadBytes: number;
  glyphsLeft: number;
  attention: number;
  /** The first byte of the command before this one, for the few commands whose meaning depends on it. */
  previousCommand: number;
  /** The till has sent a control byte, so it will send more of them. */
  sendsCommands: boolean;
  /** There is a printer, or this till is known to select the display again. Otherwise a silence does that. */
  mayStayAtPrinter: boolean;
  /** IBM's glyphs are longer than those of Logic Controls. */
  isIbmMode: boolean;
  /** The letter by which `ESC Q` names the first row. */
  firstRowLetter: number;
  /** Plain text: the byte that ended the last line, or 0 within one. */
  lineEnd: number;
  /** UTC: the first cell of a row that is full and has had no CR, or `NO_CELL`. */
  openRow: number;
  /** The first byte of a Shift JIS character whose second is due, or 0. It is -1 until Shift JIS is selected. */
  leadByte: number;
  parityCheck: ParityCheck | undefined;
  readonly replies: Outbox;
  readonly printed: Outbox;
  readonly effects: Effects;
  /** What the `mcrs232a`, `cd109` and `adm787` dialects remember. */
  lcd: Lcd | undefined;
  figures: Figures | undefined;
  field: Field | undefined;
  readonly faults: InputFaults;
}

export interface Lcd {
  /** Into `memory`, where the second line follows the first. */
  address: number;
  shift: number;
  readonly memory: Bytes;
}

/** Some tills clear the display and then send digits with no command. See bare-digits.ts. */
export const enum BareDigits {
  /** Until the next clear, digits may be the rest of a number whose start was lost. */
  Refused,
  Awaited,
  Arriving,
  /** A space has followed them. */
  Padded,
  /** This till sends its numbers by command. */
  Never,
}

export interface Figures {
  readonly amount: Bytes;
  length: number;
  label: Label;
  currency: Currency;
  thanks: Thanks;
  showsClock: boolean;
  /** This till sends a lamp before its number, so a lamp begins a redraw. */
  lampFirst: boolean;
  /** The screen's version when the last label lamp was lit. */
  lampVersion: number;
  /** The argument of the last `ESC s`, until a number or a clear follows it. */
  lampNumber: number;
  /** The thanks were lit in passing, and go out with the next number. */
  isGreeting: boolean;
  bareDigits: BareDigits;
  /** The count of unknown bytes when bare digits were last awaited. */
  unknownBefore: number;
}

export interface Field {
  start: number;
  width: number;
  /** All that was sent for it, which may be more than fits. */
  readonly text: Bytes;
  length: number;
  /** The till has put a point into the first row, and no manual says exactly where. */
  hasPoint: boolean;
}

export interface Effect {
  on: boolean;
  /** 0 for an effect that does not move. */
  periodUs: number;
  dueUs: number;
  /** Returns whether the picture changed. */
  readonly tick: ((decoder: Decoder) => boolean) | undefined;
  readonly draw: ((decoder: Decoder) => void) | undefined;
}

/** Each named part is there if the dialect has a command that uses it. */
export interface Effects {
  running: boolean;
  /** In drawing order. */
  readonly all: Effect[];
  decoration: EffectsDecoration | undefined;
  scrolling: Scrolling | undefined;
  marks: Effect | undefined;
  marquee: Marquee | undefined;
  clock: Clock | undefined;
  layers: Layers | undefined;
  macro: Macro | undefined;
  blink: Blink | undefined;
}

export interface EffectsDecoration extends Decoration {
  readonly decoder: Decoder;
}

export interface Scrolling extends SlideWatcher {
  readonly decoder: Decoder;
  readonly effect: Effect;
  /** The cells as they were last seen, and the same with the numbers cut that have begun to leave. */
  readonly written: Bytes;
  readonly shown: Bytes;
  /** By row. */
  readonly motions: Bytes;
  steppedUs: number;
  /** One step alone may be chance, as from 12.50 to 2.50. */
  isCertain: boolean;
}

export interface Marquee {
  readonly effect: Effect;
  readonly text: Bytes;
  readonly scratch: Bytes;
  length: number;
  /** Which cell of the text is in the first column; negative while it enters from the right. */
  offset: number;
  rowStart: number;
  repeats: boolean;
}

export interface Clock {
  readonly effect: Effect;
  seconds: number;
  shown: boolean;
}

export interface Layers {
  readonly effect: Effect;
  readonly cells: Bytes;
  /** One bit a layer, and never 0. */
  playing: number;
  current: number;
}

export interface Macro {
  readonly effect: Effect;
  readonly bytes: Bytes;
  length: number;
  playedTo: number;
  playedOnce: boolean;
  characterUs: number;
  pauseUs: number;
}

export interface Blink {
  readonly effect: Effect;
  dark: boolean;
}
