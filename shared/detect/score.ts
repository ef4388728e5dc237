// The one scorer: counts how well a till's bytes read in a dialect, by listening to that dialect's decoder.
// The board, `run` and `detect` all use it.
import { Ascii } from "../base/ascii";
import { smaller } from "../base/bounds";
import { byteAt, matchFinalToken, tokenKind, type Bytes } from "../base/bytes/index";
import { BareDigits, type CommandListener, type Decoder } from "../till/decoder-state";
import { isOnDetour } from "../till/decoder";

/** What an action does, as far as it matters here. */
export const enum Role {
  /** It is passed over or given to the printer, which any bytes might be. */
  Hidden,
  Command,
  Text,
  /** The end of a line of plain text. */
  LineEnd,
  /** Looks for an attention code, and drops what is not one. */
  Attention,
}

/** The decoders forgive each other's commands, so a dialect says which ones speak for it. */
export const enum Sign {
  Ordinary = 1,
  Typical,
  /** It follows the command, but that speaks for another dialect. */
  Borrowed,
}

export interface ScorePlan {
  /** The `Role` of each of the dialect's actions. */
  readonly roles: Bytes;
  /** A grammar for the start of a command, whose tokens are `Sign`s. */
  readonly signs: Bytes;
  /** It has hardly any commands, so an unknown one counts strongly against it. */
  readonly isPlainText: boolean;
}

export interface Score extends CommandListener {
  points: number;
  unknownBytes: number;
  /** Text that it had to drop, for want of the attention code or of room in a field. */
  ignoredBytes: number;
  /** The last command was a typical one. */
  isTypical: boolean;
  /** The decoder's own count of unknown bytes, before the last command. */
  countedBytes: number;
  /** Plain text: the length of the line so far, and the line ends since the screen was cleared. */
  lineBytes: number;
  linesSinceClear: number;
  /** What the last line earned, while only the LF that ended it has followed. */
  lastLinePoints: number;
  /** The till moves to the next row with LF and then CR. */
  movesCursor: boolean;
  /** A command that plain text lacks came before these lines, so they may well be a receipt's. */
  followsCommand: boolean;
  readonly decoder: Decoder;
  readonly plan: ScorePlan;
}

/** A command is less likely to be chance the longer it is, up to this. */
const TELLING_BYTES = 4;
const TYPICAL_WEIGHT = 2;
const UNKNOWN_WEIGHT = 2;
const NOT_TEXT_WEIGHT = 10;
/** Other dialects follow CR and LF too, and get a point for each. */
const LINE_POINTS = 7;
/** A line that is longer than a row may be a receipt's. */
const LONG_LINE_POINTS = 4;
/** After so many lines, a clear no longer says anything about them. */
const MOST_LINES_A_SCREEN = 6;

/** A till that clears the screen and ends rows with LF and then CR is moving a cursor, and not printing lines. */
function scoreLineEnd(score: Score, byte: number): void {
  const followsClear = score.linesSinceClear <= MOST_LINES_A_SCREEN;
  const length = score.lineBytes;
  const terminal = score.decoder.terminal;
  let points = length <= terminal.columns || length === terminal.size ? LINE_POINTS : LONG_LINE_POINTS;
  if (length === 0 || score.followsCommand || (followsClear && score.movesCursor)) points = 0;
  if (followsClear && byte === Ascii.CR && score.lastLinePoints > 0) {
    score.movesCursor = true;
    points = 0 - score.lastLinePoints;
  }
  score.points += points;
  score.lastLinePoints = byte === Ascii.LF ? points : 0;
  score.lineBytes = 0;
  if (followsClear && length > 0) score.linesSinceClear++;
}

/** Most dialects take any text. But a field has room for only so much, and a display of digits wants a number. */
function scoreText(score: Score, length: number): void {
  const decoder = score.decoder;
  score.lineBytes += length;
  if (decoder.field !== undefined && decoder.field.length > decoder.field.width) score.ignoredBytes += length;
  if (decoder.figures === undefined || byteAt(decoder.input, decoder.at) === Ascii.Space) return;
  score.points += decoder.figures.bareDigits === BareDigits.Arriving ? 1 : -1;
}

function scoreCommand(score: Score, weight: number): void {
  const decoder = score.decoder;
  const sign = tokenKind(matchFinalToken(score.plan.signs, decoder.input, decoder.at, decoder.next));
  score.isTypical = sign === Sign.Typical;
  if (sign === Sign.Borrowed) score.points -= weight;
  else score.points += score.isTypical ? TYPICAL_WEIGHT * weight : weight;
  if (byteAt(decoder.input, decoder.at) !== Ascii.CLR) return;
  score.linesSinceClear = score.lineBytes = 0;
  score.followsCommand = false;
}

function hearCommand(score: Score, kind: number): void {
  const decoder = score.decoder;
  const length = decoder.next - decoder.at;
  if (length <= 0) return;
  const weight = smaller(length, TELLING_BYTES);
  const role = byteAt(score.plan.roles, kind);
  score.isTypical = false;
  if (decoder.faults.unknownBytes !== score.countedBytes) {
    score.countedBytes = decoder.faults.unknownBytes;
    score.unknownBytes += length;
    if (byteAt(decoder.input, decoder.at) === Ascii.ESC) score.followsCommand = true;
    score.points -= (score.plan.isPlainText ? NOT_TEXT_WEIGHT : UNKNOWN_WEIGHT) * weight;
  } else if (role === Role.LineEnd) return scoreLineEnd(score, byteAt(decoder.input, decoder.at));
  else if (role === Role.Text) scoreText(score, length);
  else if (role === Role.Command) scoreCommand(score, weight);
  else if (role === Role.Attention && isOnDetour(decoder)) score.points += TYPICAL_WEIGHT * weight;
  else if (role === Role.Attention) score.ignoredBytes += length;
  score.lastLinePoints = 0;
}

/** From now on it hears every command of the decoder. */
export function createScore(plan: ScorePlan, decoder: Decoder): Score {
  const score: Score = {
    hear: hearCommand,
    points: 0,
    unknownBytes: 0,
    ignoredBytes: 0,
    isTypical: false,
    countedBytes: 0,
    lineBytes: 0,
    linesSinceClear: MOST_LINES_A_SCREEN + 1,
    lastLinePoints: 0,
    movesCursor: false,
    followsCommand: false,
    decoder,
    plan,
  };
  decoder.listener = score;
  return score;
}

export function clearPoints(score: Score): void {
  score.points = score.unknownBytes = score.ignoredBytes = score.lastLinePoints = 0;
}

/** Text that a silence ends is no line: the CR before the next text only moves the cursor. */
export function noteSilence(score: Score): void {
  score.lineBytes = 0;
  score.followsCommand = false;
}
