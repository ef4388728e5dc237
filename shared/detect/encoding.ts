// Tells UTF-8 from a code page. Text in a code page is hardly ever valid UTF-8.
import { Ascii } from "../base/ascii";
import { larger, smaller } from "../base/bounds";
import { byteAt, type Bytes } from "../base/bytes/index";

const FIRST_TRAIL = 0x80;
const LAST_TRAIL = 0xbf;
/** The lowest first bytes of characters of two, three and four bytes. */
const LEAD_OF_TWO = 0xc2;
const LEAD_OF_THREE = 0xe0;
const LEAD_OF_FOUR = 0xf0;
const LAST_LEAD = 0xf4;
/** In CP866 these are small letters, as are the leads of three bytes. So many a Russian word is valid UTF-8. */
const FIRST_CYRILLIC = 0xa0;
const LAST_CYRILLIC = 0xaf;
/** One damaged character does not end UTF-8, and a till that has changed to it is soon believed. */
const HIGHEST_BALANCE = 3;
const LOWEST_BALANCE = -2;
/** So many bytes after ESC or US may be arguments, which can have any value. */
const LONGEST_ARGUMENT_BYTES = 2;
const PADDING_SPACES = 2;
/** A run of text that is longer fills no screen, so its end is not waited for. */
const LONGEST_RUN_BYTES = 128;

/** What is known of the run of text that is being read. */
const enum Run {
  OnlyAscii,
  Utf8,
  /** The till pads its rows by bytes. As UTF-8 they would be short, and two numbers could join at a row's end. */
  PaddedByBytes,
}

export interface EncodingGuess {
  /** Valid characters raise it, and bytes that cannot be UTF-8 lower it. Above 0, the text is UTF-8. */
  balance: number;
  argumentBytes: number;
  run: Run;
  runBytes: number;
  /** How many spaces the run ends in so far, or `PADDING_SPACES` once it has had so many together. */
  spaces: number;
  readonly columns: number;
}

export function createEncodingGuess(columns: number): EncodingGuess {
  return { balance: 0, argumentBytes: 0, run: Run.OnlyAscii, runBytes: 0, spaces: 0, columns };
}

/** A command or a pause ends a run of text. */
export function endRun(guess: EncodingGuess): void {
  guess.run = Run.OnlyAscii;
  guess.runBytes = guess.spaces = 0;
}

/** The length of the valid character at `at`, 1 if there is none, or 0 if its rest has yet to come. */
function lengthOfCharacter(bytes: Bytes, at: number, end: number): number {
  const lead = byteAt(bytes, at);
  if (lead < LEAD_OF_TWO || lead > LAST_LEAD) return 1;
  const length = lead < LEAD_OF_THREE ? 2 : lead < LEAD_OF_FOUR ? 3 : 4;
  for (let i = at + 1; i < at + length; i++) {
    if (i === end) return 0;
    if (byteAt(bytes, i) < FIRST_TRAIL || byteAt(bytes, i) > LAST_TRAIL) return 1;
  }
  return length;
}

function isCyrillic(byte: number): boolean {
  return byte >= FIRST_CYRILLIC && byte <= LAST_CYRILLIC;
}

function countSpaces(spaces: number, byte: number): number {
  if (spaces === PADDING_SPACES) return spaces;
  return byte === Ascii.Space ? spaces + 1 : 0;
}

/** Looks from the run's first character of several bytes to its end. Gives `Run.OnlyAscii` if that has yet to come. */
function judgeRun(guess: EncodingGuess, bytes: Bytes, at: number, end: number, mayWait: boolean): Run {
  let runBytes = guess.runBytes;
  let characters = runBytes;
  let spaces = guess.spaces;
  for (; at < end && byteAt(bytes, at) >= Ascii.Space; at++) {
    const byte = byteAt(bytes, at);
    runBytes++;
    if (byte < FIRST_TRAIL || byte > LAST_TRAIL) characters++;
    spaces = countSpaces(spaces, byte);
  }
  if (at === end && mayWait && runBytes < LONGEST_RUN_BYTES) return Run.OnlyAscii;
  const fillsRows = runBytes % guess.columns === 0 && characters % guess.columns !== 0;
  return fillsRows && spaces === PADDING_SPACES ? Run.PaddedByBytes : Run.Utf8;
}

function weighCharacter(guess: EncodingGuess, bytes: Bytes, at: number, length: number): void {
  const isRussian = length === 3 && isCyrillic(byteAt(bytes, at + 1)) && isCyrillic(byteAt(bytes, at + 2));
  if (guess.run === Run.PaddedByBytes) guess.balance = smaller(guess.balance, 0);
  else if (length > 1 && !isRussian) guess.balance = smaller(guess.balance + 1, HIGHEST_BALANCE);
  else if (length <= 1 && byteAt(bytes, at) >= FIRST_TRAIL && guess.argumentBytes === 0)
    guess.balance = larger(guess.balance - 1, LOWEST_BALANCE);
}

/**
 * Takes the character at `at`, and returns its length. Returns 0 if it must wait: for the rest of the character,
 * which a decoder has to be given whole, or for the end of its run.
 */
export function takeCharacter(
  guess: EncodingGuess,
  bytes: Bytes,
  at: number,
  end: number,
  mayWait: boolean,
): number {
  const first = byteAt(bytes, at);
  const length = lengthOfCharacter(bytes, at, end);
  if (length === 0 && mayWait) return 0;
  if (length > 1 && guess.run === Run.OnlyAscii) {
    guess.run = judgeRun(guess, bytes, at, end, mayWait);
    if (guess.run === Run.OnlyAscii) return 0;
  }
  if (first >= FIRST_TRAIL) weighCharacter(guess, bytes, at, length);
  guess.runBytes = smaller(guess.runBytes + 1, LONGEST_RUN_BYTES);
  guess.spaces = countSpaces(guess.spaces, first);
  if (first < Ascii.Space) endRun(guess);
  if (first === Ascii.ESC || first === Ascii.US) guess.argumentBytes = LONGEST_ARGUMENT_BYTES;
  else guess.argumentBytes = first === Ascii.EOT ? 1 : larger(guess.argumentBytes - 1, 0);
  return larger(length, 1);
}

/** Whether the bytes from `at` to `end` stop inside a character. */
export function endsInCharacter(bytes: Bytes, at: number, end: number): boolean {
  while (at < end) {
    const length = lengthOfCharacter(bytes, at, end);
    if (length === 0) return true;
    at += length;
  }
  return false;
}
