// Fits a line setting to the logged pulses. It reads them with every setting that their lengths allow, and takes
// the one whose last run of sound frames looks most like a till's bytes.
import { quotient } from "../../base/arithmetic";
import { boundedProduct, smaller } from "../../base/bounds";
import { likelihoodOf } from "../likelihood";
import { copyLineSetting, createLineSetting, FORMATS, RATES, type LineSetting } from "../line-setting";
import {
  isHighPulse,
  lengthUsOf,
  PAUSE_US,
  placeAfter,
  placeBefore,
  pulseAt,
  pulsesBetween,
  type EdgeLog,
} from "./edge-log";
import {
  createFrameReader,
  isInFrame,
  NoFrame,
  readPulse,
  restOfFrameUs,
  setFrameReader,
  type FrameReader,
} from "./frame-reader";
import { countByte, createVariety, type Variety } from "./variety";

/** A run that begins within a byte has found the true start bits by the time that it has so many different bytes. */
const LEAST_DIFFERENT_BYTES = 6;
/** The rates to try are chosen from the last pulses alone, since noise may have come before them. */
const RECENT_PULSES = 40;
/**
 * A high pulse and a low one together are whole bits, however a level shifter skews them. The shortest such pair
 * in any text is two to four bits. These are tenths of a bit, and allow for the clock's step.
 */
const SHORTEST_PAIR_TENTHS = 15;
const LONGEST_PAIR_TENTHS = 45;
const BOTH_PARITY_BITS = 3;

/** The sound frames since the last damaged one. */
export interface Run {
  frames: number;
  likelihood: number;
  /** 1 once the parity bit has been 0, plus 2 once it has been 1. Until both, another format reads the same. */
  parityBits: number;
  /** The place from which its bytes can be trusted, or -1, and whether a pause came before that. */
  from: number;
  followsPause: boolean;
}

export interface Fit {
  readonly rates: readonly number[];
  /** By `Format`: whether it may be found. */
  readonly formats: readonly boolean[];
  /** The pulses that are fitted, and how long the one after them has lasted. */
  from: number;
  end: number;
  lastUs: number;
  isLastHigh: boolean;
  /** The settings that are still to be tried, numbered by rate, then format, then polarity. */
  next: number;
  last: number;
  readonly tried: LineSetting;
  readonly run: Run;
  readonly best: LineSetting;
  readonly bestRun: Run;
  readonly reader: FrameReader;
  readonly variety: Variety;
}

function createRun(): Run {
  return { frames: 0, likelihood: 0, parityBits: 0, from: -1, followsPause: false };
}

export function createFit(formats: readonly boolean[]): Fit {
  return {
    rates: RATES,
    formats,
    from: 0,
    end: 0,
    lastUs: 0,
    isLastHigh: true,
    next: 0,
    last: 0,
    tried: createLineSetting(),
    run: createRun(),
    best: createLineSetting(),
    bestRun: createRun(),
    reader: createFrameReader(),
    variety: createVariety(),
  };
}

function clearRun(run: Run): void {
  run.frames = run.likelihood = run.parityBits = 0;
  run.from = -1;
  run.followsPause = false;
}

function shortestPairUs(log: EdgeLog, from: number, end: number): number {
  let shortestUs = PAUSE_US;
  for (let back = smaller(pulsesBetween(from, end), RECENT_PULSES); back >= 2; back--) {
    const pairUs =
      lengthUsOf(pulseAt(log, placeBefore(end, back))) + lengthUsOf(pulseAt(log, placeBefore(end, back - 1)));
    shortestUs = smaller(shortestUs, pairUs);
  }
  return shortestUs;
}

/** Set `lastUs` and `isLastHigh` too. */
export function beginFit(fit: Fit, log: EdgeLog, from: number, end: number): void {
  const pairUs = shortestPairUs(log, from, end);
  fit.from = from;
  fit.end = end;
  fit.next = fit.last = 0;
  for (let rate = 0; rate < fit.rates.length; rate++) {
    const tenths = quotient(boundedProduct(pairUs, quotient(fit.rates[rate], 100)), 1000);
    const settings = boundedProduct(2 * FORMATS, rate + 1);
    if (tenths < SHORTEST_PAIR_TENTHS) fit.next = settings;
    if (tenths <= LONGEST_PAIR_TENTHS) fit.last = settings;
  }
  clearRun(fit.bestRun);
}

export function isFitting(fit: Fit): boolean {
  return fit.next < fit.last;
}

/** `place` is that of the pulse in which the frame ended. */
function takeFrame(fit: Fit, frame: number, place: number): void {
  const run = fit.run;
  if (frame === NoFrame.Damaged) {
    clearRun(run);
    fit.variety.count = 0;
    return;
  }
  run.frames++;
  run.likelihood += likelihoodOf(frame);
  if (run.parityBits !== BOTH_PARITY_BITS && run.parityBits !== fit.reader.parityBit + 1)
    run.parityBits += fit.reader.parityBit + 1;
  countByte(fit.variety, frame);
  if (run.from < 0 && fit.variety.count >= LEAST_DIFFERENT_BYTES) run.from = placeAfter(place, 1);
}

function readRun(fit: Fit, log: EdgeLog): void {
  const reader = fit.reader;
  const run = fit.run;
  setFrameReader(reader, fit.tried);
  takeFrame(fit, NoFrame.Damaged, 0);
  for (let place = fit.from; place !== fit.end; place = placeAfter(place, 1)) {
    const pulse = pulseAt(log, place);
    const frame = readPulse(reader, isHighPulse(pulse), lengthUsOf(pulse));
    if (frame !== NoFrame.Unfinished) takeFrame(fit, frame, place);
    if (lengthUsOf(pulse) === PAUSE_US && frame !== NoFrame.Damaged && !run.followsPause) {
      run.from = placeAfter(place, 1);
      run.followsPause = true;
    }
  }
  const isResting = fit.isLastHigh !== fit.tried.isInverted;
  if (isResting ? isInFrame(reader) && fit.lastUs >= restOfFrameUs(reader) : fit.lastUs >= PAUSE_US)
    takeFrame(fit, readPulse(reader, fit.isLastHigh, fit.lastUs), placeBefore(fit.end, 1));
}

/** Every sound frame counts for something, so that a part of a run is never better than the whole. */
function meritOf(run: Run): number {
  return run.likelihood + run.frames + run.frames;
}

/** Tries the next setting. That is a slice of work. */
export function stepFit(fit: Fit, log: EdgeLog): void {
  const tried = fit.tried;
  const run = fit.run;
  const bestRun = fit.bestRun;
  tried.isInverted = fit.next % 2 === 1;
  tried.format = quotient(fit.next, 2) % FORMATS;
  tried.baud = fit.rates[quotient(fit.next, 2 * FORMATS)];
  fit.next++;
  if (!fit.formats[tried.format]) return;
  readRun(fit, log);
  const isProven = fit.variety.count >= LEAST_DIFFERENT_BYTES && run.parityBits === BOTH_PARITY_BITS;
  const lead = meritOf(run) - meritOf(bestRun);
  if (lead < 0 || (lead === 0 && !isProven)) return;
  copyLineSetting(fit.best, tried);
  bestRun.frames = run.frames;
  bestRun.likelihood = run.likelihood;
  bestRun.from = isProven ? run.from : -1;
  bestRun.followsPause = run.followsPause;
}

/** Whether a finished fit has found `best`. `leastLikelihood` is in the bits of `likelihoodOf`. */
export function hasFound(fit: Fit, leastLikelihood: number): boolean {
  return fit.bestRun.from >= 0 && fit.bestRun.likelihood >= leastLikelihood;
}
