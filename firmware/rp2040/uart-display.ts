// Lets a display's frames out through its UART, and takes its answers. Part of the sender interrupt.
import { afterUs, untilUs } from "../../shared/base/arithmetic";
import type { DisplayOutput } from "../../shared/output/display-output";
import { markDrained, markSent, SEND, takeReply } from "../../shared/output/pacer";
import { parseReply, Reply } from "../../shared/output/reply";
import { readClock, wakeWorker, type Clock } from "./interrupts";
import { awaitEndOfGap, LEAD_US, paceAhead } from "./punctuality";
import { isTransmitting, NoByte, readByte, takeOverrun, wireTimeUs, writeBytes, type UartPort } from "./uart";

/** A UART that should have finished is watched for this much longer, and then left alone for as long. */
const DRAIN_POLL_US = 2;

export interface UartDisplay {
  /** A gap comes next. It starts when the UART is seen to be idle, so it cannot be short on any chip. */
  draining: boolean;
  /** When the UART should be idle. */
  idleUs: number;
  readonly output: DisplayOutput;
  readonly uart: UartPort;
  readonly clock: Clock;
}

export function createUartDisplay(output: DisplayOutput, uart: UartPort, clock: Clock): UartDisplay {
  return { draining: false, idleUs: 0, output, uart, clock };
}

function takeReplies(display: UartDisplay, nowUs: number): void {
  for (let byte = readByte(display.uart); byte !== NoByte.Empty; byte = readByte(display.uart)) {
    takeReply(display.output.pacer, byte === NoByte.Damaged ? Reply.None : parseReply(byte), nowUs);
    takeOverrun(display.uart);
  }
}

function writePiece(display: UartDisplay): void {
  const pacer = display.output.pacer;
  const frame = display.output.painter.frame;
  awaitEndOfGap(pacer, display.clock);
  pacer.count = writeBytes(display.uart, frame, pacer.sent, pacer.sent + pacer.count) - pacer.sent;
  if (pacer.count === 0) return;
  const nowUs = readClock(display.clock);
  if (untilUs(display.idleUs, nowUs) < 0) display.idleUs = nowUs;
  display.idleUs = afterUs(display.idleUs, wireTimeUs(display.uart, pacer.count));
  markSent(pacer, nowUs);
  display.draining = untilUs(pacer.readyUs, pacer.freeUs) > 0;
}

/** Returns how long the UART will still be busy, or 0 once it is not. */
function awaitDrain(display: UartDisplay, nowUs: number): number {
  const leftUs = untilUs(display.idleUs, nowUs);
  if (leftUs > LEAD_US) return leftUs - LEAD_US;
  while (isTransmitting(display.uart))
    if (untilUs(readClock(display.clock), nowUs) > LEAD_US + DRAIN_POLL_US)
      return LEAD_US + 2 * DRAIN_POLL_US;
  display.draining = false;
  markDrained(display.output.pacer, readClock(display.clock));
  return 0;
}

function stepUartDisplay(display: UartDisplay, nowUs: number): number {
  const drainUs = display.draining ? awaitDrain(display, nowUs) : 0;
  if (drainUs > 0) return drainUs;
  takeReplies(display, nowUs);
  const waitUs = paceAhead(display.output.pacer, nowUs);
  if (waitUs !== SEND) return waitUs;
  writePiece(display);
  return display.output.pacer.count > 0 ? 0 : wireTimeUs(display.uart, 1);
}

/** Returns when to call again. */
export function serveUartDisplay(display: UartDisplay, nowUs: number): number {
  const hadFrame = display.output.pacer.length > 0;
  const waitUs = stepUartDisplay(display, nowUs);
  if (hadFrame && display.output.pacer.length === 0) wakeWorker();
  return waitUs;
}
