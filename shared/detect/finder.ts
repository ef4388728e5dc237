// The till's port with `dialect: auto` or `baud: auto`. To the rest of the core it is an ordinary port. Behind it,
// each candidate decodes the same bytes, and the contest says whose screen is shown.
import { afterUs, shiftRight, untilUs } from "../base/arithmetic";
import { boundedProduct, larger, smaller } from "../base/bounds";
import { byteAt, copyBytes } from "../base/bytes/index";
import { LONGEST_WAIT_US } from "../base/waiting";
import { createKnownAmount } from "../screen/known-amount";
import { createBlankCells } from "../screen/screen";
import { addClock, setTime } from "../till/effects/clock";
import { admitInput, createPosPort, loseInput, pollPos, type PosPlan, type PosPort } from "../till/pos-port";
import {
  createCandidate,
  isBlank,
  QUIET_BYTES,
  restartCandidate,
  setEncoding,
  setTimes,
  type Candidate,
  type CandidatePlan,
} from "./candidate";
import {
  appointLeader,
  chooseSpeaker,
  closeRound,
  createContest,
  isNoiseOrPrint,
  isSure,
  mayAnswer,
  type Contest,
} from "./contest";
import { createEncodingGuess, endRun, endsInCharacter, takeCharacter, type EncodingGuess } from "./encoding";
import { createFindings, type Findings } from "./findings";
import { confirmFindings, createKeeper, restoreKept, type Keeper } from "./kept";
import { byteUsOf } from "./line-setting";
import { blankScreen, copyScreen, hasSameCells, passOutbox } from "./output";
import { createRound, noteByte } from "./round";

/** The candidates read about so many bytes at a time, each in a slice of its own. */
export const CHUNK_BYTES = 32;
/** On a line that never pauses, a round ends after so many. */
const LONGEST_ROUND_BYTES = 256;
/** The head of a receipt looks like plain text, so that dialect must last a while before it is kept. */
const ROUNDS_TO_KEEP_TEXT = 4;

/** Its times are those for the fastest rate. Its `dialect` has no commands, and only sizes the buffers. */
export interface FinderPlan extends PosPlan {
  /** With a fixed dialect there is one, whose screens are always shown. */
  readonly candidates: readonly CandidatePlan[];
  readonly findsEncoding: boolean;
  readonly hasDigitDisplay: boolean;
  /** `pos.quietMs` is set, and so does not follow the rate. */
  readonly isQuietFixed: boolean;
}

export interface Finder extends PosPort {
  readonly plan: FinderPlan;
  readonly contest: Contest;
  readonly findings: Findings;
  readonly keeper: Keeper;
  readonly guess: EncodingGuess;
  /** The bytes that are being read, from `decoder.next` on, and how many candidates have yet to read them. */
  chunkBytes: number;
  turnsLeft: number;
  /** The candidate whose turn it is has been given the chunk. */
  isReading: boolean;
  /** No screen has been judged since the last bytes came. */
  isUnjudged: boolean;
  /** The screen of the port has something on it that a candidate published. */
  isShowing: boolean;
  /** When those other than the speaker next have work without input. */
  othersDueUs: number;
}

function createFinder(plan: FinderPlan): Finder {
  const port = createPosPort(plan);
  const terminal = port.decoder.terminal;
  const candidates: Candidate[] = [];
  for (let i = 0; i < plan.candidates.length; i++) candidates.push(createCandidate(plan.candidates[i], plan));
  const first = plan.candidates[0].dialect;
  const contest = createContest(candidates, createRound(first.columns, first.rows));
  if (candidates.length === 1) appointLeader(contest, candidates[0]);
  terminal.screen.amount = createKnownAmount();
  if (plan.hasDigitDisplay) terminal.screen.steadyCells = createBlankCells(terminal.size);
  addClock(port.decoder);
  return {
    ...port,
    plan,
    contest,
    findings: createFindings(),
    keeper: createKeeper(),
    guess: createEncodingGuess(first.columns),
    chunkBytes: 0,
    turnsLeft: 0,
    isReading: false,
    isUnjudged: false,
    isShowing: false,
    othersDueUs: 0,
  };
}

/** For start-up only. */
export function finderOf(port: PosPort | undefined): Finder | undefined {
  return port !== undefined && "contest" in port ? (port as Finder) : undefined;
}

/** Starts from the number that `keeper.kept` was before the power went. */
export function restoreFindings(finder: Finder, kept: number): void {
  const dialect = restoreKept(finder.keeper, kept, finder.findings.line);
  const candidates = finder.contest.candidates;
  for (let i = 0; i < candidates.length && candidates.length > 1; i++)
    if (candidates[i].plan.number === dialect) {
      appointLeader(finder.contest, candidates[i]);
      finder.findings.dialect = dialect;
    }
}

function blank(finder: Finder): void {
  if (finder.isShowing) blankScreen(finder.decoder.terminal.screen);
  finder.isShowing = false;
}

function dropInput(finder: Finder): void {
  finder.decoder.next = finder.decoder.length = finder.turnsLeft = 0;
  finder.isReading = false;
  finder.fresh = true;
}

/** The line was read with a wrong setting until now. What comes next is the start of a screen. */
export function restartFinder(finder: Finder): void {
  const contest = finder.contest;
  dropInput(finder);
  blank(finder);
  contest.isTrusted = false;
  closeRound(contest, true);
  for (let i = 0; i < contest.candidates.length; i++) restartCandidate(contest.candidates[i]);
  finder.guess.balance = 0;
  endRun(finder.guess);
}

function passLossOn(finder: Finder): void {
  const candidates = finder.contest.candidates;
  dropInput(finder);
  for (let i = 0; i < candidates.length; i++) loseInput(candidates[i].port);
}

function admitToFinder(finder: Finder, count: number, nowUs: number): number {
  const at = admitInput(finder, count, nowUs);
  if (at < 0) passLossOn(finder);
  return at;
}

/** Polls a candidate until it has read all, or has made something to send. Returns when to poll it again. */
function drive(finder: Finder, candidate: Candidate, nowUs: number): number {
  const contest = finder.contest;
  const front = finder.decoder;
  const decoder = candidate.port.decoder;
  const isInOffice = candidate === (contest.leader === undefined ? contest.speaker : contest.leader);
  for (;;) {
    const unknownBytes = decoder.faults.unknownBytes;
    const timeouts = decoder.faults.timeouts;
    const waitUs = pollPos(candidate.port, nowUs);
    if (candidate === contest.leader) {
      front.faults.unknownBytes += decoder.faults.unknownBytes - unknownBytes;
      front.faults.timeouts += decoder.faults.timeouts - timeouts;
    }
    const hasAnswered =
      decoder.replies.length > 0 && passOutbox(front.replies, decoder.replies, mayAnswer(contest, candidate));
    const hasPrinted = decoder.printed.length > 0 && passOutbox(front.printed, decoder.printed, isInOffice);
    if (hasAnswered || hasPrinted || !candidate.port.fresh) return waitUs;
  }
}

/** Noise or a receipt may make others look likely, but is no reason to take away a screen that it left alone. */
function mayShow(finder: Finder): boolean {
  const contest = finder.contest;
  if (contest.candidates.length === 1 || isSure(contest)) return true;
  const screen = contest.speaker.port.decoder.terminal.screen;
  return finder.isShowing && isNoiseOrPrint(contest) && hasSameCells(finder.decoder.terminal.screen, screen);
}

/** A blank screen proves nothing: every dialect can make one. */
function judgeScreen(finder: Finder): void {
  const contest = finder.contest;
  finder.isUnjudged = false;
  finder.findings.isWithholding = !mayShow(finder);
  if (finder.findings.isWithholding || contest.speaker === contest.leader || isBlank(contest.speaker)) return;
  contest.leader = contest.speaker;
  finder.findings.dialect = contest.speaker.plan.number;
}

function showNewScreen(finder: Finder): void {
  const speaker = finder.contest.speaker;
  const screen = speaker.port.decoder.terminal.screen;
  if (screen.version === speaker.seenVersion) return;
  speaker.seenVersion = screen.version;
  if (finder.isUnjudged) judgeScreen(finder);
  if (finder.findings.isWithholding || speaker !== finder.contest.leader) return blank(finder);
  copyScreen(finder.decoder.terminal.screen, screen);
  finder.isShowing = true;
}

function endRound(finder: Finder, isPause: boolean): void {
  const contest = finder.contest;
  const hasProof = contest.isTrusted && finder.isShowing && contest.speaker === contest.leader;
  const leastRounds = contest.speaker.score.plan.isPlainText ? ROUNDS_TO_KEEP_TEXT : 1;
  if (hasProof) confirmFindings(finder.keeper, finder.findings, leastRounds);
  // A receipt's pictures are no text.
  if ((contest.hasPrinted || !contest.isTrusted) && finder.guess.balance < 0) finder.guess.balance = 0;
  if (isPause) endRun(finder.guess);
  closeRound(contest, isPause);
}

/** The settings can be pushed, and the rate can be found anew, at any time. */
function updateTimes(finder: Finder): void {
  const plan = finder.plan;
  const line = finder.findings.line;
  const byteUs = line.baud > 0 ? byteUsOf(line) : 0;
  const quietUs = plan.isQuietFixed
    ? plan.quietUs
    : larger(plan.quietUs, boundedProduct(QUIET_BYTES, byteUs));
  for (let i = 0; i < finder.contest.candidates.length; i++)
    setTimes(finder.contest.candidates[i], plan, quietUs, byteUs);
}

function followEncoding(finder: Finder): void {
  const isUtf8 = finder.guess.balance > 0;
  if (isUtf8 === finder.findings.isUtf8) return;
  finder.findings.isUtf8 = isUtf8;
  for (let i = 0; i < finder.contest.candidates.length; i++)
    setEncoding(finder.contest.candidates[i], isUtf8);
}

function beginChunk(finder: Finder, mayWait: boolean): void {
  const decoder = finder.decoder;
  const round = finder.contest.round;
  if (round.bytes >= LONGEST_ROUND_BYTES) endRound(finder, false);
  if (round.bytes === 0) updateTimes(finder);
  let at = decoder.next;
  let length = 1;
  while (length > 0 && at < decoder.length && at < decoder.next + CHUNK_BYTES) {
    length = finder.plan.findsEncoding
      ? takeCharacter(finder.guess, decoder.input, at, decoder.length, mayWait)
      : 1;
    for (const end = at + length; at < end; at++) noteByte(round, byteAt(decoder.input, at));
  }
  followEncoding(finder);
  finder.chunkBytes = at - decoder.next;
  finder.fresh = length > 0 && at < decoder.length;
  finder.turnsLeft = finder.contest.candidates.length;
}

function endChunk(finder: Finder): void {
  const decoder = finder.decoder;
  decoder.next += finder.chunkBytes;
  if (decoder.next === decoder.length) decoder.next = decoder.length = 0;
  chooseSpeaker(finder.contest);
  finder.isUnjudged = true;
  finder.othersDueUs = afterUs(
    finder.receivedUs,
    boundedProduct(2, finder.contest.candidates[0].timing.quietUs),
  );
  showNewScreen(finder);
}

/** Time stands at the last byte's arrival, so that no candidate takes the wait for its turn for a silence. */
function takeTurn(finder: Finder, candidate: Candidate): void {
  const port = candidate.port;
  if (!finder.isReading) {
    const at = admitInput(port, finder.chunkBytes, finder.receivedUs);
    if (at >= 0)
      copyBytes(port.decoder.input, at, finder.decoder.input, finder.decoder.next, finder.chunkBytes);
    candidate.seenVersion = port.decoder.terminal.screen.version;
  }
  drive(finder, candidate, finder.receivedUs);
  finder.isReading = port.fresh;
}

function skipBenched(finder: Finder): void {
  const candidates = finder.contest.candidates;
  while (finder.turnsLeft > 0 && candidates[candidates.length - finder.turnsLeft].isBenched)
    finder.turnsLeft--;
}

function readChunk(finder: Finder): void {
  const candidates = finder.contest.candidates;
  skipBenched(finder);
  takeTurn(finder, candidates[candidates.length - finder.turnsLeft]);
  if (finder.isReading) return;
  finder.turnsLeft--;
  skipBenched(finder);
  if (finder.turnsLeft === 0) endChunk(finder);
}

/** They wait until the speaker's screen is on its way, so that they add nothing to its latency. */
function pollOthers(finder: Finder, nowUs: number): number {
  const contest = finder.contest;
  let waitUs = untilUs(finder.othersDueUs, nowUs);
  if (waitUs > 0) return waitUs;
  waitUs = LONGEST_WAIT_US;
  for (let i = 0; i < contest.candidates.length; i++) {
    const candidate = contest.candidates[i];
    if (candidate !== contest.speaker && !candidate.isBenched)
      waitUs = smaller(waitUs, drive(finder, candidate, nowUs));
  }
  finder.othersDueUs = afterUs(nowUs, waitUs);
  return waitUs;
}

/** Returns the time left before a silence ends the round, or the wait for the rest of some text. */
function awaitPause(finder: Finder, nowUs: number): number {
  const timing = finder.contest.candidates[0].timing;
  const silenceUs = untilUs(nowUs, finder.receivedUs);
  const decoder = finder.decoder;
  if (decoder.length > decoder.next) {
    const isRestDue = finder.findings.isUtf8 && endsInCharacter(decoder.input, decoder.next, decoder.length);
    const patienceUs = shiftRight(isRestDue ? timing.holdUs : timing.quietUs, 1);
    if (silenceUs < patienceUs) return patienceUs - silenceUs;
    beginChunk(finder, false);
    return 0;
  }
  if (finder.contest.round.bytes === 0) return LONGEST_WAIT_US;
  const pauseUs = larger(finder.plan.holdUs, timing.quietUs);
  if (silenceUs < pauseUs) return pauseUs - silenceUs;
  if (!finder.contest.speaker.port.unpublished) endRound(finder, true);
  return LONGEST_WAIT_US;
}

/** The host sets the clock of the port's own decoder, which has no other use for it. */
function passClockOn(finder: Finder, nowUs: number): void {
  const clock = finder.decoder.effects.clock!;
  clock.effect.on = false;
  for (let i = 0; i < finder.contest.candidates.length; i++) {
    const decoder = finder.contest.candidates[i].port.decoder;
    if (decoder.effects.clock !== undefined) {
      decoder.nowUs = nowUs;
      setTime(decoder, 0, 0);
      decoder.effects.clock.seconds = clock.seconds;
    }
  }
}

function pollFinder(finder: Finder, nowUs: number): number {
  if (finder.decoder.effects.clock!.effect.on) passClockOn(finder, nowUs);
  if (finder.turnsLeft === 0 && finder.fresh) beginChunk(finder, true);
  if (finder.turnsLeft > 0) {
    finder.unpublished = true;
    readChunk(finder);
    return 0;
  }
  const speaker = finder.contest.speaker;
  const waitUs = drive(finder, speaker, nowUs);
  showNewScreen(finder);
  finder.unpublished = speaker.port.unpublished;
  finder.expecting = speaker.port.expecting || finder.contest.round.bytes > 0;
  return smaller(waitUs, smaller(pollOthers(finder, nowUs), awaitPause(finder, nowUs)));
}

/** A plan names this in place of `POS_DRIVER`. */
export const FINDER_DRIVER = {
  create: createFinder,
  admit: admitToFinder,
  poll: pollFinder,
  lose: passLossOn,
};
