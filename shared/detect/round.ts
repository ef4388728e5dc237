// What the bytes of one round look like, in no dialect. A round ends at a pause, so it is mostly one screen.
import { Ascii } from "../base/ascii";
import { likelihoodOf } from "./likelihood";

/** No display's row is so long, but a receipt's is. */
const RECEIPT_COLUMNS = 28;
/** A till may end its last row, and add an empty line. */
const SPARE_LINES = 2;

export interface Round {
  bytes: number;
  /** The sum of `likelihoodOf` over them. */
  likelihood: number;
  /** Since the screen was last cleared: the line feeds, and the length of the last run of text. */
  lines: number;
  textBytes: number;
  followsClear: boolean;
  /** It has lines that no display could show. */
  isReceipt: boolean;
  /** It has a control byte that is no line end. */
  hasCommand: boolean;
  /** Of the display that the till believes it has. */
  readonly rows: number;
  readonly cells: number;
}

export function createRound(columns: number, rows: number): Round {
  const cells = columns * rows;
  return {
    bytes: 0,
    likelihood: 0,
    lines: 0,
    textBytes: 0,
    followsClear: false,
    isReceipt: false,
    hasCommand: false,
    rows,
    cells,
  };
}

export function clearRound(round: Round): void {
  round.bytes = round.likelihood = round.lines = round.textBytes = 0;
  round.followsClear = round.isReceipt = round.hasCommand = false;
}

export function noteByte(round: Round, byte: number): void {
  round.bytes++;
  round.likelihood += likelihoodOf(byte);
  if (byte < Ascii.Space && byte !== Ascii.LF && byte !== Ascii.CR) round.hasCommand = true;
  if (byte >= Ascii.Space) round.textBytes++;
  else if (byte === Ascii.CLR || byte === Ascii.HOM) {
    round.lines = round.textBytes = 0;
    round.followsClear = true;
  } else if (byte === Ascii.LF) {
    const isLong = round.textBytes >= RECEIPT_COLUMNS;
    round.lines++;
    round.textBytes = 0;
    if (round.lines > round.rows + SPARE_LINES || (isLong && !round.followsClear)) round.isReceipt = true;
  } else if (byte !== Ascii.CR) round.textBytes = 0;
}

export function isLines(round: Round): boolean {
  return round.lines > 0 && !round.hasCommand;
}

/** Some tills send no command at all: each screen is just enough text to fill the display. */
export function isBareScreen(round: Round): boolean {
  return round.bytes === round.cells && round.textBytes === round.cells;
}
