// The receiver interrupt: moves the till's and the scanner's bytes from the UARTs' small FIFOs to rings,
// from which the worker takes them. Each field has one writer, so neither has to lock the other out.
import { afterUs } from "../../shared/base/arithmetic";
import { byteAt, createBytes, setByte, type Bytes } from "../../shared/base/bytes/index";
import { doubtLine, isWaitingForEdges, noteBytes, Source, type Meter } from "../../shared/detect/line/meter";
import { INBOX_BYTES, missInput, receiveInput, spoilInput, type Core } from "../core";
import {
  readClock,
  RECEIVER_IRQ,
  ringAlarm,
  stopRinging,
  setAlarm,
  silenceAlarm,
  wakeWorker,
  type Clock,
} from "./interrupts";
import { NoByte, readByte, takeOverrun, type UartPort } from "./uart";

/** 11 ms at 921600 baud. A power of two. */
const RING_BYTES = 1024;

export interface InputRing {
  /** Written by the receiver: where the next byte goes, and when the last one was found. */
  head: number;
  foundUs: number;
  /** Written by the receiver: how often bytes went missing, and where the bytes after the last loss start. */
  losses: number;
  afterLoss: number;
  /** Written by the receiver: how many of the losses were for want of room, and not damage on the line. */
  overflows: number;
  /** Written by the worker. */
  tail: number;
  lossesTaken: number;
  overflowsTaken: number;
  /** For a till whose line is measured. It is set at start-up. */
  meter: Meter | undefined;
  readonly ring: Bytes;
  readonly uart: UartPort;
  /** The core's number for the port. */
  readonly port: number;
}

export interface Receiver {
  readonly inputs: readonly InputRing[];
  /** Every byte that arrived before this time is in its ring. */
  drainedUs: number;
  hasRun: boolean;
  /** Set by the worker, which is then running already. */
  isAwaited: boolean;
  readonly clock: Clock;
  readonly intervalUs: number;
}

export function createInputRing(uart: UartPort, port: number): InputRing {
  const ring = createBytes(RING_BYTES);
  return {
    head: 0,
    foundUs: 0,
    losses: 0,
    afterLoss: 0,
    overflows: 0,
    tail: 0,
    lossesTaken: 0,
    overflowsTaken: 0,
    meter: undefined,
    ring,
    uart,
    port,
  };
}

function noteLoss(input: InputRing): void {
  input.afterLoss = input.head;
  input.losses++;
}

function noteOverflow(input: InputRing): void {
  input.overflows++;
  noteLoss(input);
}

/** Returns whether the FIFO had anything. */
function drainFifo(input: InputRing, clock: Clock): boolean {
  let byte = readByte(input.uart);
  if (byte === NoByte.Empty) return false;
  for (; byte !== NoByte.Empty; byte = readByte(input.uart)) {
    const next = (input.head + 1) & (RING_BYTES - 1);
    if (byte === NoByte.Damaged) noteLoss(input);
    else if (next === input.tail) noteOverflow(input);
    else {
      setByte(input.ring, input.head, byte);
      input.head = next;
    }
  }
  if (takeOverrun(input.uart)) noteOverflow(input);
  input.foundUs = readClock(clock);
  return true;
}

function drainFifos(receiver: Receiver): boolean {
  let found = false;
  receiver.drainedUs = readClock(receiver.clock);
  for (let i = 0; i < receiver.inputs.length; i++) {
    const input = receiver.inputs[i];
    if (drainFifo(input, receiver.clock) || (input.meter !== undefined && isWaitingForEdges(input.meter)))
      found = true;
  }
  return found;
}

export function runReceiver(receiver: Receiver): void {
  // A turn that the worker has asked for leaves the alarm alone, and does not show that the alarm works.
  if (receiver.isAwaited) {
    receiver.isAwaited = false;
    stopRinging(RECEIVER_IRQ);
    drainFifos(receiver);
    return;
  }
  silenceAlarm(RECEIVER_IRQ);
  receiver.hasRun = true;
  if (drainFifos(receiver)) wakeWorker();
  setAlarm(RECEIVER_IRQ, receiver.clock, afterUs(receiver.drainedUs, receiver.intervalUs));
}

/**
 * For the worker, so that it can judge a silence without waiting for the receiver's next turn. It does not mask the
 * receiver and drain the FIFOs itself: USB could interrupt it meanwhile, for longer than a FIFO lasts.
 */
export function drainFifosNow(receiver: Receiver): void {
  receiver.isAwaited = true;
  ringAlarm(RECEIVER_IRQ);
  // If the receiver has not yet run, it will wake the worker again, which does no harm.
  receiver.isAwaited = false;
}

/** Hands over the bytes up to `head`. */
function deliver(input: InputRing, core: Core, head: number): void {
  let tail = input.tail;
  let count = 0;
  for (; tail !== head && count < INBOX_BYTES; count++) {
    setByte(core.inbox, count, byteAt(input.ring, tail));
    tail = (tail + 1) & (RING_BYTES - 1);
  }
  input.tail = tail;
  if (input.meter !== undefined) noteBytes(input.meter, core.inbox, count);
  receiveInput(core, input.port, count, input.foundUs);
}

/** What came before a loss is dropped with it. */
function takeLoss(input: InputRing, core: Core): void {
  const overflows = input.overflows;
  input.lossesTaken = input.losses;
  input.tail = input.afterLoss;
  if (overflows !== input.overflowsTaken) missInput(core, input.port);
  else {
    spoilInput(core, input.port);
    if (input.meter !== undefined) doubtLine(input.meter);
  }
  input.overflowsTaken = overflows;
  // The line was busy at that time, even if none of its bytes is left.
  receiveInput(core, input.port, 0, input.foundUs);
}

/** For the worker, while the till's bytes do not come from its UART. */
export function dropInput(input: InputRing): void {
  input.lossesTaken = input.losses;
  input.overflowsTaken = input.overflows;
  input.tail = input.head;
}

/** For the worker: gives the core all that the ring has. */
export function takeInput(input: InputRing, core: Core): void {
  // `head` is read before `losses`, so that no loss can lie unnoticed among the bytes that are delivered.
  for (let head = input.head; input.losses !== input.lossesTaken || head !== input.tail; head = input.head)
    if (input.meter !== undefined && input.meter.source !== Source.Uart) dropInput(input);
    else if (input.losses === input.lossesTaken) deliver(input, core, head);
    else takeLoss(input, core);
}
