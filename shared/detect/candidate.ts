// One dialect that the till may speak: a whole port of its own, which decodes the same bytes as the others.
import { Ascii } from "../base/ascii";
import { boundedProduct, larger, smaller } from "../base/bounds";
import { byteAt } from "../base/bytes/index";
import { Cell } from "../screen/screen";
import { forgetTill } from "../till/actions/forget";
import type { DialectPlan } from "../till/decoder-state";
import { createPosPort, type PosPlan, type PosPort } from "../till/pos-port";
import type { Terminal } from "../till/terminal/terminal";
import { createScore, type Score, type ScorePlan } from "./score";

/** The silence that finishes a screen lasts at least as long as so many bytes. */
export const QUIET_BYTES = 4;
/** Two rows in one command, with its prefix. */
export const LONGEST_COMMAND_BYTES = 48;

export interface CandidatePlan {
  /** Its place in the host's list of dialects. */
  readonly number: number;
  readonly dialect: DialectPlan;
  /** Takes the place of the dialect's `convert` while the till sends UTF-8. */
  readonly convertUtf8: DialectPlan["convert"];
  readonly score: ScorePlan;
  /** Where silence ends a transmission: how long that must be. Else 0. */
  readonly framingUs: number;
}

type Changeable<Plan> = { -readonly [Key in keyof Plan]: Plan[Key] };

export interface Candidate {
  readonly port: PosPort;
  readonly score: Score;
  /** The port's own plan, whose times follow the line's rate. */
  readonly timing: Changeable<PosPlan>;
  /** The decoder's own plan, whose conversion of text follows the encoding. */
  readonly dialect: Changeable<DialectPlan>;
  readonly plan: CandidatePlan;
  /** How far it was behind the best after the last round, as a negative number. */
  total: number;
  /** In this round: what counts of its score, and how it stands with that. */
  points: number;
  standing: number;
  /** It has earned points in an earlier round. */
  hasEvidence: boolean;
  /** It is so far behind that it gets no more bytes in this round. */
  isBenched: boolean;
  /** The version of its screen when the finder last had a look at it. */
  seenVersion: number;
}

export function createCandidate(plan: CandidatePlan, times: PosPlan): Candidate {
  const dialect = { ...plan.dialect };
  const timing = {
    quietUs: times.quietUs,
    holdUs: times.holdUs,
    busyUs: times.busyUs,
    timeoutUs: times.timeoutUs,
    framedBySilence: plan.framingUs > 0,
    dialect,
  };
  const port = createPosPort(timing);
  const score = createScore(plan.score, port.decoder);
  return {
    port,
    score,
    timing,
    dialect,
    plan,
    total: 0,
    points: 0,
    standing: 0,
    hasEvidence: false,
    isBenched: false,
    seenVersion: 0,
  };
}

/** Works out the times that the host would for this dialect at this rate, from those for the fastest rate. */
export function setTimes(candidate: Candidate, times: PosPlan, quietUs: number, byteUs: number): void {
  const timing = candidate.timing;
  const framingUs = candidate.plan.framingUs;
  const holdUs = larger(times.holdUs, quietUs);
  timing.quietUs = quietUs;
  timing.holdUs = framingUs > 0 ? quietUs : holdUs;
  timing.busyUs = larger(larger(times.busyUs, holdUs), boundedProduct(LONGEST_COMMAND_BYTES, byteUs));
  timing.timeoutUs = framingUs > 0 ? smaller(framingUs + byteUs, quietUs) : times.timeoutUs;
}

export function setEncoding(candidate: Candidate, isUtf8: boolean): void {
  candidate.dialect.convert = isUtf8 ? candidate.plan.convertUtf8 : candidate.plan.dialect.convert;
}

/** Another dialect's bytes leave junk on its screen and may change its modes. None of that may outlast them. */
export function restartCandidate(candidate: Candidate): void {
  const port = candidate.port;
  forgetTill(port.decoder);
  port.fresh = port.unpublished = port.expecting = false;
  candidate.isBenched = candidate.hasEvidence = false;
}

/** The first cell from `at` on that shows something, or the screen's size. */
function findWord(terminal: Terminal, at: number): number {
  while (at < terminal.size) {
    const cell = byteAt(terminal.cells, at);
    if (cell !== Ascii.Space && cell !== Cell.Reserved) return at;
    at++;
  }
  return at;
}

/** A row's end ends a word too. */
function endsWord(terminal: Terminal, at: number): boolean {
  return (at + 1) % terminal.columns === 0 || byteAt(terminal.cells, at + 1) === Ascii.Space;
}

export function isBlank(candidate: Candidate): boolean {
  const terminal = candidate.port.decoder.terminal;
  return findWord(terminal, 0) === terminal.size;
}

/** Whether two have the same words and numbers on their screens, in the same order, wherever they stand. */
export function agree(one: Candidate, other: Candidate): boolean {
  const a = one.port.decoder.terminal;
  const b = other.port.decoder.terminal;
  let atA = findWord(a, 0);
  let atB = findWord(b, 0);
  while (atA < a.size && atB < b.size) {
    const cellA = byteAt(a.cells, atA);
    const cellB = byteAt(b.cells, atB);
    if (cellA !== cellB || endsWord(a, atA) !== endsWord(b, atB)) return false;
    atA = findWord(a, atA + 1);
    atB = findWord(b, atB + 1);
  }
  return atA === a.size && atB === b.size;
}
