// Judges the till's line: whether the till has been heard, and whether what it sends can be read.
import { Ascii } from "../base/ascii";
import { boundedProduct } from "../base/bounds";
import { findInRange } from "../base/bytes/index";
import type { PortFaults } from "../bridge/link/port-faults";
import { NO_DIALECT, type Findings } from "../detect/findings";
import { isSameLineSetting, type LineSetting } from "../detect/line-setting";
import type { Screen } from "../screen/screen";
import type { PosPort } from "../till/pos-port";
import { EventKind, logEvent, type EventLog } from "./event-log";

/** Pulling a cable out and plugging it in again gives line errors in two different seconds. */
const SECONDS_WITH_ERRORS = 3;
/** Detection needs about three screens. */
const SECONDS_OF_SEARCHING = 10;
/** Noise can give one or two characters, but hardly more without a line error. */
const LEAST_LEGIBLE_CELLS = 3;
const LONG_AGO = -1_000_000;
/** In an event's value, a line is its rate times this, plus twice its format, plus 1 if it is inverted. */
export const LINE_RADIX = 16;

export const enum TillState {
  /** No screen has come since the start, or since the till changed its settings. */
  Waiting,
  Working,
  /** From here on the till sends something that cannot be shown. Here line errors keep coming, and no screen. */
  Garbled,
  /** Its line was measured, and is not the fixed one. */
  LineDiffers,
  /** Detection has listened for long, and has not found a screen. */
  NotUnderstood,
}

export interface TillWatchPlan {
  /** These two are `baud: auto` and `dialect: auto`. */
  readonly findsLine: boolean;
  readonly findsDialect: boolean;
}

export interface TillWatch {
  readonly screen: Screen;
  /** Of the screen that was judged last. */
  version: number;
  state: TillState;
  /** That screen has something to read, and came without a line error. */
  isGood: boolean;
  /** This firmware has had a good screen. The platform sets it if that was before the last power cut. */
  wasHeard: boolean;
  /** The line was active since the call before. */
  isBusy: boolean;
  /** When the line was last active, and when it last had an error, in seconds since the start. */
  activeSeconds: number;
  errorSeconds: number;
  /** In how many different seconds each happened since the last good screen. */
  secondsActive: number;
  secondsWithErrors: number;
  /** What has been taken into account so far. */
  receivedUs: number;
  edges: number;
  errors: number;
  errorsAtLastScreen: number;
  foundLine: number;
  foundDialect: number;
  differingLine: number;
  readonly pos: PosPort;
  readonly faults: PortFaults;
  readonly findings: Findings;
  readonly plan: TillWatchPlan;
}

export function createTillWatch(
  plan: TillWatchPlan,
  pos: PosPort,
  faults: PortFaults,
  findings: Findings,
): TillWatch {
  return {
    screen: pos.decoder.terminal.screen,
    version: 0,
    state: TillState.Waiting,
    isGood: false,
    wasHeard: false,
    isBusy: false,
    activeSeconds: LONG_AGO,
    errorSeconds: LONG_AGO,
    secondsActive: 0,
    secondsWithErrors: 0,
    receivedUs: 0,
    edges: 0,
    errors: 0,
    errorsAtLastScreen: 0,
    foundLine: 0,
    foundDialect: 0,
    differingLine: 0,
    pos,
    faults,
    findings,
    plan,
  };
}

export function isFaulty(watch: TillWatch): boolean {
  return watch.state >= TillState.Garbled;
}

export function isSearching(watch: TillWatch): boolean {
  const findings = watch.findings;
  return (
    (watch.plan.findsLine && findings.line.baud === 0) ||
    (watch.plan.findsDialect && (findings.dialect === NO_DIALECT || findings.isWithholding))
  );
}

function packLine(line: LineSetting): number {
  return line.baud === 0
    ? 0
    : boundedProduct(line.baud, LINE_RADIX) + 2 * line.format + (line.isInverted ? 1 : 0);
}

function isLegible(screen: Screen): boolean {
  const size = boundedProduct(screen.columns, screen.rows);
  let at = -1;
  for (let found = 0; found < LEAST_LEGIBLE_CELLS && at < size; found++)
    at = findInRange(screen.cells, at + 1, size, Ascii.Zero, Ascii.LeftBrace);
  return at < size;
}

function countSeconds(watch: TillWatch, seconds: number): void {
  const errors = watch.faults.framingErrors + watch.faults.parityErrors;
  watch.isBusy = watch.pos.receivedUs !== watch.receivedUs || watch.findings.edges !== watch.edges;
  if (watch.isBusy && watch.activeSeconds !== seconds) {
    watch.activeSeconds = seconds;
    watch.secondsActive++;
  }
  if (errors !== watch.errors && watch.errorSeconds !== seconds) {
    watch.errorSeconds = seconds;
    watch.secondsWithErrors++;
  }
  watch.receivedUs = watch.pos.receivedUs;
  watch.edges = watch.findings.edges;
  watch.errors = errors;
}

function followDetection(watch: TillWatch, log: EventLog): void {
  const findings = watch.findings;
  const line = watch.plan.findsLine ? packLine(findings.line) : 0;
  const dialect = watch.plan.findsDialect
    ? 2 * (findings.dialect - NO_DIALECT) + (findings.isUtf8 ? 1 : 0)
    : 0;
  if (line !== watch.foundLine) {
    logEvent(log, EventKind.LineFound, 0, line);
    // The errors that led to this were those of another setting.
    watch.secondsWithErrors = 0;
    watch.errorsAtLastScreen = watch.errors;
    if (line === 0) watch.state = TillState.Waiting;
  }
  if (dialect !== watch.foundDialect) logEvent(log, EventKind.DialectFound, 0, dialect);
  watch.foundLine = line;
  watch.foundDialect = dialect;
}

function judgeScreen(watch: TillWatch): void {
  watch.version = watch.screen.version;
  watch.isGood = watch.errors === watch.errorsAtLastScreen && isLegible(watch.screen);
  watch.errorsAtLastScreen = watch.errors;
}

/** The till's line as it was last measured, or 0 if that is the one with which it is read. */
function differingLineOf(watch: TillWatch): number {
  const findings = watch.findings;
  const isAlike = findings.measurements === 0 || isSameLineSetting(findings.line, findings.measured);
  return watch.plan.findsLine || isAlike ? 0 : packLine(findings.measured);
}

function startWorking(watch: TillWatch, log: EventLog): void {
  if (watch.state !== TillState.Working) logEvent(log, EventKind.TillHeard, 0, 0);
  watch.state = TillState.Working;
  watch.secondsActive = watch.secondsWithErrors = 0;
  watch.wasHeard = true;
}

/** Call it at each tick, and whenever the till's screen has changed. */
export function watchTill(watch: TillWatch, log: EventLog): void {
  const isNewScreen = watch.version !== watch.screen.version;
  const differingLine = differingLineOf(watch);
  countSeconds(watch, log.seconds);
  followDetection(watch, log);
  if (isNewScreen) judgeScreen(watch);
  if (differingLine > 0) {
    if (differingLine !== watch.differingLine) logEvent(log, EventKind.LineDiffers, 0, differingLine);
    watch.differingLine = differingLine;
    watch.state = TillState.LineDiffers;
  } else if (watch.state === TillState.LineDiffers) {
    // While a screen is on its way, the last one may still be junk.
    if (watch.pos.unpublished && !isNewScreen) return;
    watch.differingLine = watch.secondsWithErrors = 0;
    watch.state = TillState.Waiting;
    if (watch.isGood) startWorking(watch, log);
  } else if (isNewScreen && watch.isGood) startWorking(watch, log);
  else if (isSearching(watch)) {
    if (watch.secondsActive >= SECONDS_OF_SEARCHING) watch.state = TillState.NotUnderstood;
  } else if (watch.secondsWithErrors >= SECONDS_WITH_ERRORS) watch.state = TillState.Garbled;
}
