// Measures the till's line. A platform logs the edges, tells the meter what its UART has read, and does what
// `pollMeter` asks. While the UART's bytes are sound the meter only counts. When they are in doubt it fits a
// setting to the log. With `baud: auto` it then reads the bytes from the log itself, so that the screen from which
// it learnt the setting is not lost, until a pause lets the UART take over.
import { afterUs, untilUs } from "../../base/arithmetic";
import { boundedProduct, larger, smaller } from "../../base/bounds";
import { byteAt, setByte, sizeOf, type Bytes } from "../../base/bytes/index";
import { LONGEST_WAIT_US } from "../../base/waiting";
import type { Findings } from "../findings";
import { byteUsOf, copyLineSetting, Format, isSameLineSetting, type LineSetting } from "../line-setting";
import { checkByte, clearByteCheck, createByteCheck, seemsSevenBits, type ByteCheck } from "./byte-check";
import {
  createEdgeLog,
  isHighPulse,
  lengthUsOf,
  LOG_PULSES,
  PAUSE_US,
  placeAfter,
  placeBefore,
  pulseAt,
  pulsesBetween,
  type EdgeLog,
} from "./edge-log";
import { beginFit, createFit, hasFound, isFitting, stepFit, type Fit } from "./fit";
import {
  createFrameReader,
  isInFrame,
  NoFrame,
  readPulse,
  restOfFrameUs,
  setFrameReader,
  type FrameReader,
} from "./frame-reader";

/** In the bits of `likelihoodOf`. It takes more to give up a setting than to find the first. */
export const LIKELIHOOD_TO_FIND = 14;
const LIKELIHOOD_TO_CHANGE = 20;
/** A fit takes the last so many pulses at most, and is repeated after so many new ones or at a lull. */
const WINDOW_PULSES = 640;
const PULSES_A_FIT = 160;
const LULL_US = 2000;
/** The log is read in batches, about as often as a UART is emptied. */
const BATCH_US = 250;
/** The interrupt goes on writing while a pulse is read. */
const MOST_UNREAD_PULSES = LOG_PULSES - 256;
/** A frame of 11 bits has no more. */
const MOST_PULSES_A_FRAME = 12;
/** On a line that never pauses, the bytes are checked in blocks of this size. */
const CHECKED_BYTES = 64;
/** A pause in the log is played as this, which is long enough to end a transmission and shorter than the pause. */
const REPLAYED_PAUSE_US = 20_000;

/** Where the till's bytes come from. */
export const enum Source {
  Uart,
  /** The setting is unknown or in doubt, so the UART's bytes are dropped. */
  Nowhere,
  Log,
}

export const enum MeterEvent {
  /** Nothing is to be done for `waitUs`, unless an edge or a byte comes. */
  Wait,
  /** The buffer has `count` bytes of the till. */
  Bytes,
  /** Bytes are missing or damaged. */
  Damage,
  /** Set the UART to `findings.line`. The till's port starts afresh, and a whole screen follows. */
  NewSetting,
  /** The line rests. Empty the UART, and then call `handOver`. */
  Rest,
}

export interface Meter {
  readonly log: EdgeLog;
  readonly findings: Findings;
  /** It only reports what it measures, and the bytes always come from the UART. */
  readonly isFixed: boolean;
  source: Source;
  isInDoubt: boolean;
  /** Damage that has yet to be reported. */
  hasDamage: boolean;
  /** Edges have come since the last pause. */
  isBusy: boolean;
  /** Places in the log: the first pulse that no setting has read soundly, and the ends at the last poll and fit. */
  windowFrom: number;
  seenEnd: number;
  fittedEnd: number;
  /** The UART's bytes since `windowFrom`. */
  windowBytes: number;
  /** How long the line had been still at the last fit. */
  fittedStillUs: number;
  readonly fit: Fit;
  readonly check: ByteCheck;
  /** For `Source.Log`: the next pulse, and when it may be read. */
  readonly reader: FrameReader;
  readFrom: number;
  isStalled: boolean;
  resumeUs: number;
  /** When the reader last came to the end of the log. */
  caughtUpUs: number;
  count: number;
  waitUs: number;
}

/** `formats` says for each `Format` whether it may be found. */
export function createMeter(findings: Findings, isFixed: boolean, formats: readonly boolean[]): Meter {
  return {
    log: createEdgeLog(),
    findings,
    isFixed,
    source: Source.Uart,
    isInDoubt: false,
    hasDamage: false,
    isBusy: false,
    windowFrom: 0,
    seenEnd: 0,
    fittedEnd: 0,
    windowBytes: 0,
    fittedStillUs: 0,
    fit: createFit(formats),
    check: createByteCheck(),
    reader: createFrameReader(),
    readFrom: 0,
    isStalled: false,
    resumeUs: 0,
    caughtUpUs: -1,
    count: 0,
    waitUs: 0,
  };
}

/** For a damaged byte of the UART, and at the start where no setting is known. */
export function doubtLine(meter: Meter): void {
  meter.isInDoubt = true;
  if (!meter.isFixed) meter.source = Source.Nowhere;
  clearByteCheck(meter.check);
}

/** For bytes that have been passed on, and then turn out to be wrong. */
function refuseBytes(meter: Meter): void {
  meter.hasDamage = !meter.isFixed;
  doubtLine(meter);
}

function noteMeasurement(findings: Findings, measured: LineSetting): void {
  copyLineSetting(findings.measured, measured);
  findings.measurements++;
}

/** A fixed line that has proved right costs nothing, until it is in doubt again. */
export function needsEdges(meter: Meter): boolean {
  return (
    !meter.isFixed || meter.isInDoubt || !isSameLineSetting(meter.findings.measured, meter.findings.line)
  );
}

/** Whether new edges are a reason to poll it before its time. While the UART reads a burst, its bytes are enough. */
export function isWaitingForEdges(meter: Meter): boolean {
  return (
    meter.log.head !== meter.seenEnd && (!meter.isBusy || meter.isInDoubt || meter.source !== Source.Uart)
  );
}

function clearWindow(meter: Meter, from: number): void {
  meter.windowFrom = meter.fittedEnd = from;
  meter.windowBytes = 0;
}

/** Bytes that are sound and look like a till's show that the setting is right, with no fit. */
function checkBytes(meter: Meter, isOver: boolean): void {
  const check = meter.check;
  const findings = meter.findings;
  if (findings.line.format === Format.EightNone && seemsSevenBits(check, LIKELIHOOD_TO_FIND))
    return refuseBytes(meter);
  if (!isOver) return;
  const isSound = !meter.isInDoubt && check.isMixed && check.likelihood >= LIKELIHOOD_TO_CHANGE;
  if (isSound && !isSameLineSetting(findings.measured, findings.line))
    noteMeasurement(findings, findings.line);
  clearByteCheck(check);
}

/** For the bytes that the UART has read without an error. */
export function noteBytes(meter: Meter, bytes: Bytes, count: number): void {
  meter.windowBytes = smaller(meter.windowBytes + count, LOG_PULSES);
  for (let i = 0; i < count; i++) checkByte(meter.check, byteAt(bytes, i));
  if (meter.check.bytes >= CHECKED_BYTES) checkBytes(meter, true);
}

/** A UART that is far too slow takes a whole screen for a byte or two, or for nothing, and may see no error. */
function countPulses(meter: Meter, end: number): void {
  if (pulsesBetween(meter.windowFrom, end) <= boundedProduct(MOST_PULSES_A_FRAME, meter.windowBytes + 1))
    return;
  meter.isInDoubt = true;
  if (meter.windowBytes > 0) refuseBytes(meter);
}

function concludeFit(meter: Meter): MeterEvent {
  const fit = meter.fit;
  const findings = meter.findings;
  const isSame = isSameLineSetting(fit.best, findings.line);
  const isOverwritten = pulsesBetween(fit.from, meter.log.head) > MOST_UNREAD_PULSES;
  const least = isSame || findings.line.baud === 0 ? LIKELIHOOD_TO_FIND : LIKELIHOOD_TO_CHANGE;
  if (isOverwritten || !hasFound(fit, least)) return MeterEvent.Wait;
  noteMeasurement(findings, fit.best);
  meter.isInDoubt = false;
  clearWindow(meter, fit.end);
  clearByteCheck(meter.check);
  if (meter.isFixed || (isSame && meter.source === Source.Uart)) return MeterEvent.Wait;
  copyLineSetting(findings.line, fit.best);
  setFrameReader(meter.reader, fit.best);
  meter.source = Source.Log;
  meter.readFrom = larger(fit.bestRun.from, 0);
  meter.isStalled = false;
  meter.hasDamage = !fit.bestRun.followsPause;
  return isSame ? MeterEvent.Wait : MeterEvent.NewSetting;
}

/** Fits again when there is enough that is new, or when the line has been still for long enough to end a frame. */
function isFitDue(meter: Meter, end: number, stillUs: number): boolean {
  const newPulses = pulsesBetween(meter.fittedEnd, end);
  if (newPulses >= PULSES_A_FIT) return true;
  return newPulses > 0 ? stillUs >= LULL_US : stillUs >= PAUSE_US && meter.fittedStillUs < PAUSE_US;
}

function startFit(meter: Meter, end: number, stillUs: number, isHigh: boolean): void {
  meter.fittedEnd = end;
  meter.fit.lastUs = meter.fittedStillUs = smaller(stillUs, PAUSE_US);
  meter.fit.isLastHigh = isHigh;
  beginFit(meter.fit, meter.log, meter.windowFrom, end);
}

function takeFrame(meter: Meter, frame: number, out: Bytes): void {
  if (frame === NoFrame.Damaged) refuseBytes(meter);
  else if (frame !== NoFrame.Unfinished) {
    setByte(out, meter.count, frame);
    meter.count++;
  }
}

/** Reads frames into `out`, up to a pause that is not the last thing in the log. */
function readLog(meter: Meter, out: Bytes, end: number, nowUs: number): void {
  if (pulsesBetween(meter.readFrom, end) > MOST_UNREAD_PULSES) return takeFrame(meter, NoFrame.Damaged, out);
  if (meter.isStalled && untilUs(meter.resumeUs, nowUs) > 0) return;
  meter.isStalled = false;
  while (
    meter.readFrom !== end &&
    meter.count < sizeOf(out) &&
    meter.source === Source.Log &&
    !meter.isStalled
  ) {
    const pulse = pulseAt(meter.log, meter.readFrom);
    meter.readFrom = placeAfter(meter.readFrom, 1);
    takeFrame(meter, readPulse(meter.reader, isHighPulse(pulse), lengthUsOf(pulse)), out);
    meter.isStalled = lengthUsOf(pulse) === PAUSE_US;
  }
  meter.resumeUs = afterUs(nowUs, REPLAYED_PAUSE_US);
}

function pollLog(
  meter: Meter,
  out: Bytes,
  end: number,
  stillUs: number,
  isHigh: boolean,
  nowUs: number,
): MeterEvent {
  const reader = meter.reader;
  // Taking each byte as it ends would keep the core from ever resting.
  if (nowUs === meter.caughtUpUs) {
    meter.waitUs = BATCH_US;
    return MeterEvent.Wait;
  }
  readLog(meter, out, end, nowUs);
  const isAtEnd = meter.source === Source.Log && meter.readFrom === end && meter.count < sizeOf(out);
  if (isAtEnd && isInFrame(reader) && stillUs >= restOfFrameUs(reader))
    takeFrame(meter, readPulse(reader, isHigh, smaller(stillUs, PAUSE_US)), out);
  if (isAtEnd && meter.count > 0) meter.caughtUpUs = nowUs;
  if (meter.count > 0) return MeterEvent.Bytes;
  const frameUs = byteUsOf(meter.findings.line);
  if (meter.isStalled) meter.waitUs = larger(untilUs(meter.resumeUs, nowUs), 0);
  else if (!isAtEnd || meter.source !== Source.Log) meter.waitUs = 0;
  else if (isInFrame(reader)) meter.waitUs = restOfFrameUs(reader) - stillUs;
  else if (stillUs < frameUs) meter.waitUs = frameUs - stillUs;
  else return MeterEvent.Rest;
  return MeterEvent.Wait;
}

/** An unsettled doubt keeps its pulses, so that short bursts add up. */
function endBurst(meter: Meter, end: number): MeterEvent {
  meter.isBusy = false;
  checkBytes(meter, true);
  if (!meter.isInDoubt) clearWindow(meter, end);
  if (meter.findings.line.baud === 0) return MeterEvent.Wait;
  meter.windowBytes = meter.isInDoubt ? pulsesBetween(meter.windowFrom, end) : 0;
  meter.isInDoubt = false;
  return meter.source === Source.Nowhere ? MeterEvent.Rest : MeterEvent.Wait;
}

function watchUart(meter: Meter, end: number, stillUs: number): void {
  const lullUs = larger(2 * byteUsOf(meter.findings.line), LULL_US);
  if (stillUs < lullUs) meter.waitUs = lullUs - stillUs;
  else {
    countPulses(meter, end);
    checkBytes(meter, false);
  }
}

function followLog(meter: Meter, end: number): void {
  const newPulses = pulsesBetween(meter.seenEnd, end);
  meter.seenEnd = end;
  meter.findings.edges = placeAfter(meter.findings.edges, newPulses);
  if (newPulses > 0) meter.isBusy = true;
  if (pulsesBetween(meter.windowFrom, end) > WINDOW_PULSES)
    meter.windowFrom = placeBefore(end, WINDOW_PULSES);
}

/** Does a slice of work. Every edge before `nowUs` must be in the log, and every byte of the UART noted. */
export function pollMeter(meter: Meter, out: Bytes, nowUs: number): MeterEvent {
  const log = meter.log;
  // In this order, an edge that comes meanwhile only makes the line seem less still.
  const isHigh = log.isHigh;
  const end = log.head;
  const stillUs = larger(untilUs(nowUs, log.edgeUs), 0);
  meter.count = meter.waitUs = 0;
  followLog(meter, end);
  if (meter.hasDamage) {
    meter.hasDamage = false;
    return MeterEvent.Damage;
  }
  if (isFitting(meter.fit)) {
    stepFit(meter.fit, log);
    return isFitting(meter.fit) ? MeterEvent.Wait : concludeFit(meter);
  }
  if (meter.source === Source.Log) return pollLog(meter, out, end, stillUs, isHigh, nowUs);
  meter.waitUs = meter.isBusy ? larger(PAUSE_US - stillUs, 0) : LONGEST_WAIT_US;
  if (!meter.isBusy) return MeterEvent.Wait;
  if (!meter.isInDoubt) watchUart(meter, end, stillUs);
  if (meter.isInDoubt && isFitDue(meter, end, stillUs)) {
    startFit(meter, end, stillUs, isHigh);
    meter.waitUs = 0;
  } else if (stillUs >= PAUSE_US) return endBurst(meter, end);
  else if (meter.isInDoubt && stillUs < LULL_US) meter.waitUs = LULL_US - stillUs;
  if (meter.hasDamage) meter.waitUs = 0;
  return MeterEvent.Wait;
}

/** The UART takes over, unless a frame has begun since `MeterEvent.Rest`: it may have emptied that too. */
export function handOver(meter: Meter): void {
  if (meter.log.head === meter.seenEnd) {
    if (meter.source === Source.Log) clearWindow(meter, meter.seenEnd);
    meter.source = Source.Uart;
  } else if (meter.source === Source.Nowhere) doubtLine(meter);
}
