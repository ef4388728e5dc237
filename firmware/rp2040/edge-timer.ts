// For `polebridge trial` only: notes when one pin rises, so that the host can measure a wire's true timing.
import { byteAt, createBytes, type Bytes } from "../../shared/base/bytes/index";
import {
  HEADER_BYTES,
  MOST_PAYLOAD_BYTES,
  NUMBER_BYTES,
  putNumber,
  Request,
  REQUEST_AT,
} from "../../shared/bridge/link/codec";
import type { Responder } from "../../shared/bridge/link/responder";
import { CLOCK_WRAP_US } from "../../shared/base/arithmetic";
import { writeRegister } from "../thumb/registers";
import { EDGE_IRQ, makeWayForEdges, mask, readClock, unmask, type Clock } from "./interrupts";
import { Alias, Base, IoBank0 } from "./registers";
import { setWord, wordAt } from "./words";

/** The pin that is watched. It is among the first eight, which share one register. */
export const TIMED_PIN = 1;
const RISING_EDGE = IoBank0.INTR0_GPIO0_EDGE_HIGH << (4 * TIMED_PIN);
const MOST_EDGES = 255;

export interface EdgeTimer extends Responder {
  edgeCount: number;
  /** A word for each edge. */
  readonly edgeTimes: Bytes;
  readonly clock: Clock;
}

function wrappedTime(timer: EdgeTimer): number {
  return readClock(timer.clock) & (CLOCK_WRAP_US - 1);
}

export function stopEdgeTimer(): void {
  mask(EDGE_IRQ);
  writeRegister(Base.IO_BANK0 + Alias.CLR + IoBank0.PROC0_INTE0, RISING_EDGE);
}

function restartEdgeTimer(timer: EdgeTimer): void {
  timer.edgeCount = 0;
  makeWayForEdges();
  writeRegister(Base.IO_BANK0 + IoBank0.INTR0, RISING_EDGE);
  writeRegister(Base.IO_BANK0 + Alias.SET + IoBank0.PROC0_INTE0, RISING_EDGE);
  unmask(EDGE_IRQ);
}

/** The edge interrupt. */
export function runEdgeTimer(timer: EdgeTimer): void {
  const nowUs = wrappedTime(timer);
  writeRegister(Base.IO_BANK0 + IoBank0.INTR0, RISING_EDGE);
  if (timer.edgeCount === MOST_EDGES) return;
  setWord(timer.edgeTimes, (timer.edgeCount & MOST_EDGES) * 4, nowUs);
  timer.edgeCount++;
}

function describeEdges(timer: EdgeTimer, frame: Bytes, length: number): number {
  if (byteAt(frame, REQUEST_AT) !== Request.Edges) return 0;
  if (length === HEADER_BYTES) {
    restartEdgeTimer(timer);
    return putNumber(frame, HEADER_BYTES, wrappedTime(timer));
  }
  let edge = byteAt(frame, HEADER_BYTES);
  let at = HEADER_BYTES;
  for (; edge < timer.edgeCount && at + NUMBER_BYTES <= MOST_PAYLOAD_BYTES; edge++)
    at = putNumber(frame, at, wordAt(timer.edgeTimes, (edge & MOST_EDGES) * 4));
  return at;
}

export function createEdgeTimer(clock: Clock): EdgeTimer {
  return { respond: describeEdges, edgeCount: 0, edgeTimes: createBytes(4 * MOST_EDGES), clock };
}
