// Watches the core from outside, keeps the log, and chooses the signs and the LED's blinks. The core does not know of it,
// so a board that has no diagnosis carries none of its code.
import type { Bridge } from "../bridge/bridge";
import type { PortFaults } from "../bridge/link/port-faults";
import type { Findings } from "../detect/findings";
import type { DisplayOutput } from "../output/display-output";
import { Health } from "../output/pacer";
import { Blinks, isLit } from "./blinks";
import { createDigitsWatch, watchDigits, type DigitsWatch } from "./digits-watch";
import { createEventLog, EventKind, logEvent, logTally, type EventLog } from "./event-log";
import { createSignboard, updateSign, type Signboard, type SignboardPlan } from "./signs";
import {
  createTillWatch,
  isFaulty,
  TillState,
  watchTill,
  type TillWatch,
  type TillWatchPlan,
} from "./till-watch";

export interface DiagnosisPlan {
  /** By display. Empty where signs are off. */
  readonly signboards: readonly SignboardPlan[];
  readonly till: TillWatchPlan;
  /** The core's number for the till's port. */
  readonly posPort: number;
}

export interface DisplayWatch {
  readonly output: DisplayOutput;
  /** A computer sets this while the display's serial port is gone. */
  isUnplugged: boolean;
  isLost: boolean;
}

interface PortWatch {
  readonly faults: PortFaults;
  loggedErrors: number;
}

export interface Diagnosis {
  readonly bridge: Bridge;
  readonly digits: readonly DigitsWatch[];
  readonly log: EventLog;
  readonly till: TillWatch | undefined;
  /** The selector's tick that was worked on last, or -1. */
  tickUs: number;
  isLedLit: boolean;
  readonly displays: readonly DisplayWatch[];
  readonly ports: readonly PortWatch[];
  readonly signboards: readonly Signboard[];
  loggedUnknownBytes: number;
  loggedOverflows: number;
  /** The platform's own number for it. */
  restartCause: number;
}

/** `portFaults` are by port, as far as ports report their errors. */
export function createDiagnosis(
  plan: DiagnosisPlan,
  bridge: Bridge,
  portFaults: readonly PortFaults[],
  findings: Findings,
): Diagnosis {
  const selector = bridge.selector;
  const digits: DigitsWatch[] = [];
  const displays: DisplayWatch[] = [];
  const ports: PortWatch[] = [];
  const signboards: Signboard[] = [];
  for (let i = 0; i < bridge.outputs.length; i++) {
    const output = bridge.outputs[i];
    displays.push({ output, isUnplugged: false, isLost: false });
    if (output.painter.inference !== undefined) digits.push(createDigitsWatch(output));
  }
  for (let i = 0; i < portFaults.length; i++) ports.push({ faults: portFaults[i], loggedErrors: 0 });
  for (let i = 0; i < plan.signboards.length; i++)
    signboards.push(createSignboard(plan.signboards[i], selector.contents[i]));
  const isReported = plan.posPort >= 0 && plan.posPort < portFaults.length;
  const tillFaults = isReported
    ? portFaults[plan.posPort]
    : { framingErrors: 0, parityErrors: 0, overruns: 0 };
  return {
    bridge,
    digits,
    log: createEventLog(),
    till: bridge.pos === undefined ? undefined : createTillWatch(plan.till, bridge.pos, tillFaults, findings),
    tickUs: -1,
    isLedLit: false,
    displays,
    ports,
    signboards,
    loggedUnknownBytes: 0,
    loggedOverflows: 0,
    restartCause: 0,
  };
}

/** A display that is being asked again stays lost until it has answered. */
function watchDisplay(watch: DisplayWatch, log: EventLog): void {
  const health = watch.isUnplugged ? Health.Silent : watch.output.pacer.health;
  const canAnswer = watch.output.pacer.timing.replyTimeoutUs > 0 || watch.output.pacer.timing.byteUs === 0;
  const isLost = health === Health.Unconfirmed ? watch.isLost && canAnswer : health !== Health.Answering;
  if (isLost !== watch.isLost)
    logEvent(log, isLost ? EventKind.DisplayLost : EventKind.DisplayFound, watch.output.index, health);
  watch.isLost = isLost;
}

function logFaults(diagnosis: Diagnosis): void {
  const log = diagnosis.log;
  for (let port = 0; port < diagnosis.ports.length; port++) {
    const watch = diagnosis.ports[port];
    const errors = watch.faults.framingErrors + watch.faults.parityErrors;
    logTally(log, EventKind.LineErrors, port, errors - watch.loggedErrors);
    watch.loggedErrors = errors;
  }
  if (diagnosis.bridge.pos === undefined) return;
  const faults = diagnosis.bridge.pos.decoder.faults;
  logTally(log, EventKind.UnknownBytes, 0, faults.unknownBytes - diagnosis.loggedUnknownBytes);
  logTally(log, EventKind.InputLost, 0, faults.overflows - diagnosis.loggedOverflows);
  diagnosis.loggedUnknownBytes = faults.unknownBytes;
  diagnosis.loggedOverflows = faults.overflows;
}

/** Of several faults, the LED tells the one that comes first here. */
function chooseBlinks(diagnosis: Diagnosis): Blinks {
  const till = diagnosis.till;
  const prices = diagnosis.bridge.selector.prices;
  if (till !== undefined && isFaulty(till)) return Blinks.WrongLine;
  for (let i = 0; i < diagnosis.displays.length; i++)
    if (diagnosis.displays[i].isLost) return Blinks.DisplaySilent;
  if (prices !== undefined && prices.products === 0) return Blinks.NoPriceList;
  return till !== undefined && till.state === TillState.Waiting ? Blinks.WaitingForTill : Blinks.Working;
}

function tick(diagnosis: Diagnosis): void {
  const selector = diagnosis.bridge.selector;
  diagnosis.tickUs = selector.tickUs;
  logFaults(diagnosis);
  for (let i = 0; i < diagnosis.displays.length; i++) watchDisplay(diagnosis.displays[i], diagnosis.log);
  diagnosis.isLedLit = isLit(chooseBlinks(diagnosis), selector.uptimeSeconds, selector.ticks);
}

/** For after the platform has attached settings or a catalogue. Those that the adapter starts with are no event. */
export function logStored(
  diagnosis: Diagnosis,
  kind: EventKind.SettingsPushed | EventKind.PricesChanged,
): void {
  const prices = diagnosis.bridge.selector.prices;
  if (diagnosis.tickUs >= 0) logEvent(diagnosis.log, kind, 0, prices === undefined ? 0 : prices.products);
}

/** The part of `diagnose` that must miss no slice of painting. It reads no stored image. */
export function watchAllDigits(diagnosis: Diagnosis): void {
  for (let i = 0; i < diagnosis.digits.length; i++) watchDigits(diagnosis.digits[i], diagnosis.log);
}

/** Call it after the core has worked on its input, and before each slice of painting. Most calls find nothing to do. */
export function diagnose(diagnosis: Diagnosis): void {
  const selector = diagnosis.bridge.selector;
  const till = diagnosis.till;
  const isTick = diagnosis.tickUs !== selector.tickUs;
  diagnosis.log.seconds = selector.uptimeSeconds;
  if (isTick) tick(diagnosis);
  if (isTick || (till !== undefined && till.version !== till.screen.version)) {
    if (till !== undefined) watchTill(till, diagnosis.log);
    for (let i = 0; i < diagnosis.signboards.length; i++) updateSign(diagnosis.signboards[i], selector, till);
  }
  watchAllDigits(diagnosis);
}
