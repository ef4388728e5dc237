// Chooses among the candidates. Each has a standing: its points in this round, plus what it was behind before.
// Those near the best are contenders, and a screen is shown only if they all agree on it.
import { shiftRight } from "../base/arithmetic";
import { boundedProduct, larger } from "../base/bounds";
import { Mode } from "../till/decoder-state";
import { loseInput } from "../till/pos-port";
import { agree, restartCandidate, type Candidate } from "./candidate";
import { clearRound, isBareScreen, isLines, type Round } from "./round";
import { clearPoints, noteSilence } from "./score";

/** A candidate that is this far behind the best is ruled out. One typical command of two bytes does that. */
const MARGIN_POINTS = 4;
/** No candidate starts a round further behind, so that a till that has changed is noticed at once. */
const MEMORY_POINTS = 8;
/** A candidate that is this far behind within one round cannot win it. */
const BENCH_POINTS = 16;
/** Even the dialect that was found shows nothing of a round that it reads as badly as this. */
const GARBAGE_POINTS = -8;
/** A round counts only for a candidate that has so many points for each byte that it does not know. */
const POINTS_AN_UNKNOWN_BYTE = 3;
/** In the bits of `likelihoodOf`: a round counts against the leader only if it is more than a command or two. */
const LIKELIHOOD_TO_CHALLENGE = 8;
/** A receipt may come line by line, and its short lines look like a screen's. They follow a long one closely. */
const ROUNDS_AFTER_A_RECEIPT = 4;
/** No receipt has so many rounds. The till has changed to plain text with long lines. */
const LONGEST_RECEIPT_ROUNDS = 40;

export interface Contest {
  /** The commonest come first. */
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
  /** How many more rounds may still be part of a receipt, and how many it has had. */
  receiptRoundsLeft: number;
  receiptRounds: number;
}

export function createContest(candidates: readonly Candidate[], round: Round): Contest {
  return {
    candidates,
    round,
    leader: undefined,
    speaker: candidates[0],
    bestStanding: 0,
    isTrusted: false,
    hasPrinted: false,
    receiptRoundsLeft: 0,
    receiptRounds: 0,
  };
}

/** Puts it as far ahead of all others as a dialect can be. */
export function appointLeader(contest: Contest, leader: Candidate): void {
  for (let i = 0; i < contest.candidates.length; i++) contest.candidates[i].total = 0 - MEMORY_POINTS;
  leader.total = 0;
  leader.hasEvidence = true;
  contest.leader = contest.speaker = leader;
}

function isContender(contest: Contest, candidate: Candidate): boolean {
  return !candidate.isBenched && candidate.standing > contest.bestStanding - MARGIN_POINTS;
}

function readsWell(contest: Contest, candidate: Candidate): boolean {
  const points = candidate.points;
  if (candidate.isBenched || points < boundedProduct(POINTS_AN_UNKNOWN_BYTE, candidate.score.unknownBytes))
    return false;
  return points > 0 || candidate.hasEvidence || isBareScreen(contest.round);
}

/** Whether the leader's till is printing. Where that sends plain text, only a printer's commands show it. */
function isReceipt(contest: Contest): boolean {
  const leader = contest.leader;
  if (leader === undefined || (leader.score.plan.isPlainText && leader.score.unknownBytes === 0))
    return false;
  return contest.round.isReceipt || (contest.receiptRoundsLeft > 0 && isLines(contest.round));
}

/** Whether the round is not meant for the display at all. */
export function isNoiseOrPrint(contest: Contest): boolean {
  return contest.round.likelihood < LIKELIHOOD_TO_CHALLENGE || contest.hasPrinted || isReceipt(contest);
}

/** Returns whether any reads the round well. Lines say nothing while the leader knows that they are a printer's. */
function countPoints(contest: Contest): boolean {
  let isRead = false;
  for (let i = 0; i < contest.candidates.length; i++) {
    const candidate = contest.candidates[i];
    const score = candidate.score;
    if (!candidate.isBenched) {
      const isVoid = contest.hasPrinted && score.plan.isPlainText;
      candidate.points = isVoid ? 0 : score.points - shiftRight(score.ignoredBytes, 2);
      isRead = isRead || readsWell(contest, candidate);
    }
  }
  return isRead;
}

/**
 * A till that only clears and writes fits many dialects, so one that has no more than a commoner one is put back.
 * Noise or a line of a receipt costs the leader points, but that makes no other dialect more likely.
 */
function standingOf(contest: Contest, candidate: Candidate, isUnproven: boolean): number {
  const points = candidate.points;
  if (candidate !== contest.leader) return candidate.total + points - (isUnproven ? MARGIN_POINTS : 0);
  return candidate.total + (contest.isTrusted && !isLines(contest.round) ? points : larger(points, 0));
}

/** Of equals, the one that reads this round better is the best, and then the commoner. */
function findBest(contest: Contest): Candidate {
  let best: Candidate | undefined = undefined;
  let mostPoints = 0;
  for (let i = 0; i < contest.candidates.length; i++) {
    const candidate = contest.candidates[i];
    if (!candidate.isBenched) {
      const isUnproven = best !== undefined && candidate.points <= mostPoints;
      if (!isUnproven) mostPoints = candidate.points;
      candidate.standing = standingOf(contest, candidate, isUnproven);
      const lead = best === undefined ? 1 : candidate.standing - best.standing;
      if (lead > 0 || (lead === 0 && !isUnproven)) best = candidate;
    }
  }
  return best === undefined ? contest.speaker : best;
}

function benchStragglers(contest: Contest): void {
  const leastPoints = contest.speaker.points - BENCH_POINTS;
  for (let i = 0; i < contest.candidates.length; i++) {
    const candidate = contest.candidates[i];
    if (!candidate.isBenched && candidate !== contest.leader && candidate.points < leastPoints)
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
  const isLikely = contest.round.likelihood >= (leader === undefined ? 1 : LIKELIHOOD_TO_CHALLENGE);
  contest.isTrusted = countPoints(contest) && isLikely && !isReceipt(contest);
  const best = findBest(contest);
  contest.bestStanding = best.standing;
  const stays =
    leader !== undefined && (isContender(contest, leader) || !contest.isTrusted || !readsWell(contest, best));
  contest.speaker = stays ? leader : best;
  benchStragglers(contest);
}

/** However far behind it is, a dialect that knows what the speaker does not may be the till's new one. */
function readsBetter(contest: Contest, candidate: Candidate): boolean {
  const speaker = contest.speaker;
  return (
    speaker.score.unknownBytes > 0 &&
    readsWell(contest, candidate) &&
    candidate.points > larger(speaker.points, 0)
  );
}

/** Whether the speaker's screen may be shown. */
export function isSure(contest: Contest): boolean {
  const speaker = contest.speaker;
  const isCredible =
    speaker === contest.leader
      ? speaker.points > GARBAGE_POINTS
      : contest.isTrusted && readsWell(contest, speaker);
  if (!isCredible) return false;
  for (let i = 0; i < contest.candidates.length; i++) {
    const candidate = contest.candidates[i];
    const hasSay = isContender(contest, candidate) || readsBetter(contest, candidate);
    if (candidate !== speaker && hasSay && !agree(candidate, speaker)) return false;
  }
  return true;
}

/** A candidate's answer is sent if it is the leader's, or if the till has plainly asked in that dialect. */
export function mayAnswer(contest: Contest, candidate: Candidate): boolean {
  if (candidate === contest.leader) return true;
  const score = candidate.score;
  return score.isTypical && score.unknownBytes === 0 && !contest.hasPrinted && !contest.round.isReceipt;
}

function hasMisread(contest: Contest, candidate: Candidate): boolean {
  if (candidate.isBenched) return true;
  const isWorse = candidate.points < contest.speaker.points || candidate.score.unknownBytes > 0;
  return isWorse && !agree(candidate, contest.speaker);
}

/** On a line that never pauses the leader soon works alone. The others come back when it is in trouble. */
function goOnWithoutPause(contest: Contest, candidate: Candidate): void {
  const speaker = contest.speaker;
  if (speaker === contest.leader && speaker.points > 0 && speaker.score.unknownBytes === 0)
    candidate.isBenched = true;
  else if (candidate.isBenched) {
    restartCandidate(candidate);
    loseInput(candidate.port);
  }
}

/** A rival that has not gained on the leader falls back a little, so that chance gains never add up. */
function carryOver(contest: Contest, candidate: Candidate): void {
  const leader = contest.leader;
  let behind = candidate.isBenched ? MEMORY_POINTS : contest.bestStanding - candidate.standing;
  if (leader !== undefined && candidate !== leader && candidate.points <= leader.points) behind++;
  candidate.hasEvidence = behind < MARGIN_POINTS && (candidate.hasEvidence || candidate.points > 0);
  candidate.total = larger(0 - behind, 0 - MEMORY_POINTS);
}

/** What the first lines of a receipt have earned is taken back. */
function followReceipt(contest: Contest): void {
  const leader = contest.leader;
  if (leader === undefined || !isReceipt(contest)) {
    contest.receiptRoundsLeft = contest.receiptRounds = 0;
    return;
  }
  contest.receiptRoundsLeft = contest.round.isReceipt
    ? ROUNDS_AFTER_A_RECEIPT
    : contest.receiptRoundsLeft - 1;
  if (!contest.hasPrinted) contest.receiptRounds++;
  appointLeader(contest, leader);
  if (contest.receiptRounds >= LONGEST_RECEIPT_ROUNDS) contest.leader = undefined;
}

export function closeRound(contest: Contest, isPause: boolean): void {
  const candidates = contest.candidates;
  for (let i = 0; i < candidates.length; i++) {
    const candidate = candidates[i];
    const isOut =
      candidate !== contest.speaker && candidate !== contest.leader && !isContender(contest, candidate);
    if (contest.isTrusted) carryOver(contest, candidate);
    if (isOut && !isPause) goOnWithoutPause(contest, candidate);
    else if (isOut && hasMisread(contest, candidate)) restartCandidate(candidate);
  }
  if (candidates.length > 1) followReceipt(contest);
  for (let i = 0; i < candidates.length; i++) {
    clearPoints(candidates[i].score);
    if (isPause) noteSilence(candidates[i].score);
  }
  contest.hasPrinted = false;
  clearRound(contest.round);
}
