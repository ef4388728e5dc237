// Starts a display's bytes on the microsecond. The way through JavaScript would take most of a millisecond.
import { afterUs, shiftRight, untilUs } from "../../shared/base/arithmetic";
import { boundedProduct, smaller } from "../../shared/base/bounds";
import { byteAt } from "../../shared/base/bytes/index";
import type { Job } from "../core";
import { readRegister, writeRegister } from "../thumb/registers";
import { isBefore, readClock, type Clock } from "./clock";
import { Usart, UsartStatus } from "./registers";

/** One is shifted out while the other waits. */
const BYTES_IN_USART = 2;
/** If those last this long, JavaScript can queue the rest of the job before the wire runs dry. */
const HANDOVER_US = 2000;

/** The part of a job that was written by register. */
export interface Head {
  readonly clock: Clock;
  count: number;
  byteUs: number;
  /** When the job began, or would have to have begun to end when it does with no pause. Never too early. */
  startUs: number;
}

export function createHead(clock: Clock): Head {
  return { clock, count: 0, byteUs: 0, startUs: 0 };
}

/** The byte after the head has just been handed over. If the wire had run dry, the job ends that much later. */
export function noteNextByte(head: Head): void {
  // A byte waits for the next bit's time to begin, and that is less than an eighth of a byte's.
  const earlierUs = boundedProduct(head.count, head.byteUs) - shiftRight(head.byteUs, 3);
  const startUs = afterUs(readClock(head.clock), -earlierUs);
  if (untilUs(startUs, head.startUs) > 0) head.startUs = startUs;
}

function awaitRoom(head: Head, base: number): void {
  const limitUs = afterUs(readClock(head.clock), head.byteUs + head.byteUs);
  while ((readRegister(base + Usart.Status) & UsartStatus.Empty) === 0 && isBefore(head.clock, limitUs));
}

/** Takes what it writes off the job. That is nothing unless the USART is idle, with Espruino's queue empty. */
export function writeHead(head: Head, base: number, job: Job, byteUs: number): void {
  if ((readRegister(base + Usart.Status) & UsartStatus.Complete) === 0) return;
  writeRegister(base + Usart.Data, byteAt(job.bytes, job.from));
  head.byteUs = byteUs;
  awaitRoom(head, base);
  head.startUs = readClock(head.clock);
  const count = BYTES_IN_USART * byteUs < HANDOVER_US ? job.count : smaller(job.count, BYTES_IN_USART);
  for (head.count = 1; head.count < count; head.count++) {
    awaitRoom(head, base);
    writeRegister(base + Usart.Data, byteAt(job.bytes, job.from + head.count));
    noteNextByte(head);
  }
  job.from += count;
  job.count -= count;
}
