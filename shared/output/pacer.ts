// Sends one frame at the pace that its display needs, and waits for its acknowledgement.
import { afterUs, quotient, untilUs } from "../base/arithmetic";
import { boundedProduct, larger, smaller } from "../base/bounds";
import { Reply } from "./reply";

/** What `pace` returns when `count` bytes from `sent` are to be written, at `readyUs` or later. */
export const SEND = -1;
export const ATTEMPTS = 3;
const REPLY_POLL_US = 100;

export interface Timing {
  /** 0 on a bus whose writes return only once they have ended. */
  readonly byteUs: number;
  byteGapUs: number;
  /** Never less than `byteGapUs`. */
  frameGapUs: number;
  /** A frame gap also follows every group of this many bytes. */
  readonly unitBytes: number;
  /** How many bytes the port takes without blocking. */
  readonly queueBytes: number;
  /** A caller is woken this early, since timers are late, and waits out the rest on the clock. */
  readonly leadUs: number;
  /** A frame is given up if the line has been idle this long inside it. 0 for no limit. */
  readonly pauseLimitUs: number;
  /** 0 where no answer can come. */
  replyTimeoutUs: number;
  /** How long a display that failed is left alone. */
  readonly restUs: number;
}

export interface OutputFaults {
  naks: number;
  silences: number;
  strayReplies: number;
  busErrors: number;
  stalls: number;
}

export const enum Health {
  /** It has not answered yet, or cannot. */
  Unconfirmed,
  Answering,
  Refusing,
  Silent,
}

export interface Pacer {
  /** 0 when there is no frame. */
  length: number;
  sent: number;
  count: number;
  readonly timing: Timing;
  /** When the last stop bit will have left. */
  freeUs: number;
  /** No byte may start earlier. */
  readyUs: number;
  /** When there is next something to do. */
  wakeUs: number;
  replyAt: number;
  /** The least gap after this frame, if that is more than `frameGapUs`. */
  pauseUs: number;
  awaiting: boolean;
  /** The display's state is no longer known. */
  failed: boolean;
  attempts: number;
  health: Health;
  readonly faults: OutputFaults;
}

export function createPacer(timing: Timing, nowUs: number): Pacer {
  return {
    length: 0,
    sent: 0,
    count: 0,
    timing,
    freeUs: nowUs,
    // Something may have been sent just before a restart.
    readyUs: afterUs(nowUs, timing.frameGapUs),
    wakeUs: afterUs(nowUs, timing.frameGapUs),
    replyAt: 0,
    pauseUs: 0,
    awaiting: false,
    failed: false,
    attempts: 0,
    health: Health.Unconfirmed,
    faults: { naks: 0, silences: 0, strayReplies: 0, busErrors: 0, stalls: 0 },
  };
}

export function loadFrame(pacer: Pacer, length: number, replyAt: number, pauseUs: number): void {
  pacer.replyAt = replyAt;
  pacer.pauseUs = pauseUs;
  pacer.attempts = 1;
  // Last, since from here on an interrupt may send it.
  pacer.length = length;
}

export function giveUp(pacer: Pacer, nowUs: number, restUs: number): void {
  pacer.length = pacer.sent = 0;
  pacer.awaiting = false;
  pacer.failed = true;
  pacer.wakeUs = afterUs(
    untilUs(pacer.freeUs, nowUs) > 0 ? pacer.freeUs : nowUs,
    restUs + pacer.timing.frameGapUs,
  );
}

function retry(pacer: Pacer, nowUs: number, health: Health): void {
  if (pacer.attempts === ATTEMPTS) {
    pacer.health = health;
    return giveUp(pacer, nowUs, pacer.timing.restUs);
  }
  pacer.attempts++;
  pacer.awaiting = false;
  pacer.sent = 0;
  pacer.wakeUs = afterUs(nowUs, pacer.timing.frameGapUs);
}

/** The display may have taken a pause for the end of its transmission, so it is painted afresh. */
export function markStalled(pacer: Pacer, nowUs: number): void {
  pacer.faults.stalls++;
  // A late byte may still be on the wire.
  giveUp(pacer, nowUs, pacer.timing.byteUs);
}

/** After a long pause the display would take the rest for a new transmission, and could show half an amount. */
function abandonIfStalled(pacer: Pacer, nowUs: number, limitUs: number): boolean {
  if (pacer.sent === 0 || limitUs === 0 || untilUs(nowUs, pacer.freeUs) <= limitUs) return false;
  markStalled(pacer, nowUs);
  return true;
}

/** Returns `SEND`, or when to call again. */
export function pace(pacer: Pacer, nowUs: number): number {
  const timing = pacer.timing;
  const waitUs = untilUs(pacer.wakeUs, nowUs);
  // A board that polls its UARTs would sleep through the answer.
  if (waitUs > 0)
    return pacer.awaiting ? smaller(waitUs, larger(untilUs(pacer.freeUs, nowUs), 0) + REPLY_POLL_US) : waitUs;
  const backlogUs = untilUs(pacer.freeUs, nowUs);
  if (pacer.awaiting) {
    pacer.faults.silences++;
    retry(pacer, nowUs, Health.Silent);
    return 0;
  }
  if (abandonIfStalled(pacer, nowUs, timing.pauseLimitUs)) return 0;
  let room = timing.byteGapUs > 0 ? 1 : timing.frameGapUs > 0 ? timing.unitBytes : timing.queueBytes;
  if (room >= timing.queueBytes)
    room = timing.queueBytes - (backlogUs > 0 ? quotient(backlogUs, timing.byteUs) : 0);
  pacer.count = smaller((pacer.sent < pacer.replyAt ? pacer.replyAt : pacer.length) - pacer.sent, room);
  return pacer.count > 0 ? SEND : timing.byteUs;
}

/** `nowUs` is read after the write, so that the computed end is never before the true one. */
export function markSent(pacer: Pacer, nowUs: number): void {
  const timing = pacer.timing;
  // With byte gaps nothing is queued, so a slow write is itself a pause. The display's limit is twice ours.
  if (timing.byteGapUs > 0 && abandonIfStalled(pacer, nowUs, 2 * timing.pauseLimitUs)) return;
  const sent = (pacer.sent += pacer.count);
  const gapUs =
    sent === pacer.length || sent === pacer.replyAt || sent % timing.unitBytes === 0
      ? larger(timing.frameGapUs, pacer.pauseUs)
      : timing.byteGapUs;
  const freeUs = (pacer.freeUs = afterUs(
    untilUs(pacer.freeUs, nowUs) > 0 ? pacer.freeUs : nowUs,
    boundedProduct(pacer.count, timing.byteUs),
  ));
  if (gapUs > 0) {
    // The clock is read in whole microseconds, rounded down.
    pacer.readyUs = afterUs(freeUs, gapUs + 1);
    pacer.wakeUs = afterUs(pacer.readyUs, -timing.leadUs);
  } else {
    pacer.readyUs = nowUs;
    // Wakes once a quarter of the queue is free, so that the wire never runs dry.
    pacer.wakeUs = afterUs(freeUs, quotient(timing.queueBytes * 3, 4) * -timing.byteUs);
  }
  if (sent === pacer.replyAt && timing.replyTimeoutUs > 0) {
    pacer.awaiting = true;
    pacer.wakeUs = afterUs(freeUs, timing.replyTimeoutUs);
  } else if (sent === pacer.length) pacer.length = pacer.sent = 0;
}

/** The UART was seen to be idle. The gap is counted from now, in place of the computed end. */
export function markDrained(pacer: Pacer, nowUs: number): void {
  const errorUs = untilUs(nowUs, pacer.freeUs);
  pacer.readyUs = afterUs(pacer.readyUs, errorUs);
  pacer.wakeUs = afterUs(pacer.wakeUs, errorUs);
}

/** An I2C write was acknowledged, or not. */
export function markTransferred(pacer: Pacer, nowUs: number, acknowledged: boolean): void {
  markSent(pacer, nowUs);
  pacer.health = acknowledged ? Health.Answering : Health.Silent;
  if (acknowledged) return;
  pacer.faults.busErrors++;
  giveUp(pacer, nowUs, pacer.timing.restUs);
}

export function takeReply(pacer: Pacer, reply: Reply, nowUs: number): void {
  if (!pacer.awaiting || reply === Reply.None) {
    pacer.faults.strayReplies++;
    // This NAK may be the real answer to a frame, if a repeated ACK was mistaken for that answer.
    if (reply === Reply.Nak && !pacer.failed) giveUp(pacer, nowUs, pacer.timing.restUs);
  } else if (reply === Reply.Nak) {
    pacer.faults.naks++;
    retry(pacer, nowUs, Health.Refusing);
  } else {
    pacer.awaiting = false;
    pacer.health = Health.Answering;
    pacer.wakeUs = afterUs(pacer.readyUs, -pacer.timing.leadUs);
    if (pacer.sent === pacer.length) pacer.length = pacer.sent = 0;
  }
}
