// Chooses among the candidates. Each has a standing: its points in this round, plus what it was behind before.
// Those near the best are contenders, and a screen is shown only if they all agree on it.
import { shiftRight } from "../base/arithmetic";
import { boundedProduct, larger } from "../base/bounds";
import { Mode } from "../till/decoder";
import { loseInput } from "../till/pos-port";
import { agree, restartCandidate, type Candidate } from "./candidate";
import { clearRound, isBareScreen, type Round } from "./round";
import { clearPoints, noteSilence } from "./score";

/** A candidate that is this far behind the best is ruled out. One typical command of two bytes does that. */
export const MARGIN_POINTS = 4;
/** No candidate starts a round further behind, so that a till that has changed is noticed at once. */
const MEMORY_POINTS = 8;
/** A candidate that is this far behind within one round cannot win it. */
const BENCH_POINTS = 16;
/** Even the dialect that was found shows nothing of a round that it reads as badly as this. */
const GARBAGE_POINTS = -8;
/** A round counts only for a candidate that has so many points for each byte that it does not know. */
const POINTS_AN_UNKNOWN_BYTE = 3;

export interface Contest {
  readonly candidates: readonly Candidate[];
  readonly round: Round;
  /** The dialect that was found. It stays until another has ruled it out and shown a screen. */
  leader: Candidate | undefined;
  /** The one whose screen is shown next, if the contenders agree. */
  speaker: Candidate;
  bestStanding: number;
  /** Some candidate reads this round well. Noise and receipts are not like that, and change no standing. */
  isTrusted: boolean;
  /** In this round the leader was told to pass bytes to a printer. */
  hasPrinted: boolean;
}

export function createContest(candidates: readonly Candidate[], round: Round): Contest {
  const speaker = candidates[0];
  return {
    candidates,
    round,
    leader: undefined,
    speaker,
    bestStanding: 0,
    isTrusted: false,
    hasPrinted: false,
  };
}

/** Starts from a dialect that was found on an earlier day. */
export function appointLeader(contest: Contest, leader: Candidate): void {
  for (let i = 0; i < contest.candidates.length; i++) contest.candidates[i].total = 0 - MEMORY_POINTS;
  leader.total = 0;
  leader.hasEvidence = true;
  contest.leader = contest.speaker = leader;
}

/** Every receipt has lines, so they say nothing while the leader knows that they are a printer's. */
function pointsOf(contest: Contest, candidate: Candidate): number {
  const score = candidate.score;
  if (contest.hasPrinted && score.plan.isPlainText) return 0;
  return score.points - shiftRight(score.ignoredBytes, 2);
}

/** Noise costs the leader points, but that makes no other dialect more likely. */
function standingOf(contest: Contest, candidate: Candidate): number {
  const points = pointsOf(contest, candidate);
  return candidate.total + (candidate === contest.leader && !contest.isTrusted ? larger(points, 0) : points);
}

function isContender(contest: Contest, candidate: Candidate): boolean {
  return !candidate.isBenched && standingOf(contest, candidate) > contest.bestStanding - MARGIN_POINTS;
}

function readsWell(contest: Contest, candidate: Candidate): boolean {
  const points = pointsOf(contest, candidate);
  if (candidate.isBenched || points < boundedProduct(POINTS_AN_UNKNOWN_BYTE, candidate.score.unknownBytes))
    return false;
  return points > 0 || candidate.hasEvidence || isBareScreen(contest.round);
}

function isTrusted(contest: Contest): boolean {
  const leader = contest.leader;
  if (contest.round.likelihood <= 0) return false;
  if (contest.round.isReceipt && leader !== undefined && !leader.score.plan.isPlainText) return false;
  for (let i = 0; i < contest.candidates.length; i++)
    if (readsWell(contest, contest.candidates[i])) return true;
  return false;
}

/** Of equals, the one that reads this round better is the best, and then the one that is listed first. */
function findBest(contest: Contest): Candidate {
  let best = contest.speaker;
  for (let i = contest.candidates.length - 1; i >= 0; i--) {
    const candidate = contest.candidates[i];
    const lead = standingOf(contest, candidate) - standingOf(contest, best);
    if (
      !candidate.isBenched &&
      (lead > 0 || (lead === 0 && pointsOf(contest, candidate) >= pointsOf(contest, best)))
    )
      best = candidate;
  }
  return best;
}

function benchStragglers(contest: Contest): void {
  const leastPoints = pointsOf(contest, contest.speaker) - BENCH_POINTS;
  for (let i = 0; i < contest.candidates.length; i++) {
    const candidate = contest.candidates[i];
    if (!candidate.isBenched && candidate !== contest.leader && pointsOf(contest, candidate) < leastPoints)
      candidate.isBenched = candidate.score.unknownBytes > 0 || !agree(candidate, contest.speaker);
  }
}

/** Call it whenever all candidates have read the same bytes. */
export function chooseSpeaker(contest: Contest): void {
  const leader = contest.leader;
  if (leader !== undefined) {
    const mode = leader.port.decoder.mode;
    if (mode === Mode.Printer || mode === Mode.PrinterUntilEscS) contest.hasPrinted = true;
  }
  contest.isTrusted = isTrusted(contest);
  const best = findBest(contest);
  contest.bestStanding = standingOf(contest, best);
  const staysInOffice =
    leader !== undefined && (isContender(contest, leader) || !contest.isTrusted || !readsWell(contest, best));
  contest.speaker = staysInOffice ? leader : best;
  benchStragglers(contest);
}

/** Whether the speaker's screen may be shown. */
export function isSure(contest: Contest): boolean {
  const speaker = contest.speaker;
  const isCredible =
    speaker === contest.leader
      ? speaker.score.points > GARBAGE_POINTS
      : contest.isTrusted && readsWell(contest, speaker);
  if (!isCredible) return false;
  for (let i = 0; i < contest.candidates.length; i++) {
    const candidate = contest.candidates[i];
    if (candidate !== speaker && isContender(contest, candidate) && !agree(candidate, speaker)) return false;
  }
  return true;
}

/** A candidate's answer is sent if it is the leader's, or if the till has plainly asked in that dialect. */
export function mayAnswer(contest: Contest, candidate: Candidate): boolean {
  if (candidate === contest.leader) return true;
  return (
    candidate.score.isTypical &&
    candidate.score.unknownBytes === 0 &&
    !contest.hasPrinted &&
    !contest.round.isReceipt
  );
}

function hasMisread(contest: Contest, candidate: Candidate): boolean {
  const speaker = contest.speaker;
  if (candidate === speaker || candidate === contest.leader) return false;
  if (candidate.isBenched) return true;
  const isWorse =
    pointsOf(contest, candidate) < pointsOf(contest, speaker) || candidate.score.unknownBytes > 0;
  return isWorse && !isContender(contest, candidate) && !agree(candidate, speaker);
}

/** On a line that never pauses the leader soon works alone. The others come back when it is in trouble. */
function prepareForMore(contest: Contest, candidate: Candidate): void {
  const speaker = contest.speaker;
  if (speaker === contest.leader && speaker.score.points > 0 && speaker.score.unknownBytes === 0)
    candidate.isBenched = candidate !== speaker && !isContender(contest, candidate);
  else if (candidate.isBenched) {
    restartCandidate(candidate);
    loseInput(candidate.port);
  }
}

export function closeRound(contest: Contest, isPause: boolean): void {
  const candidates = contest.candidates;
  for (let i = 0; i < candidates.length; i++) {
    const candidate = candidates[i];
    const behind = candidate.isBenched
      ? MEMORY_POINTS
      : contest.bestStanding - standingOf(contest, candidate);
    const hasEarned = isContender(contest, candidate) && candidate.score.points > 0;
    if (!isPause) prepareForMore(contest, candidate);
    else if (hasMisread(contest, candidate)) restartCandidate(candidate);
    if (contest.isTrusted) {
      candidate.total = larger(0 - behind, 0 - MEMORY_POINTS);
      candidate.hasEvidence = hasEarned || (candidate.hasEvidence && behind < MARGIN_POINTS);
    }
  }
  for (let i = 0; i < candidates.length; i++) {
    clearPoints(candidates[i].score);
    if (isPause) noteSilence(candidates[i].score);
  }
  contest.hasPrinted = false;
  clearRound(contest.round);
}
