// The worker interrupt: runs the core. It decodes, chooses and paints, up to where a frame is ready for
// the sender. That can take long, so every other interrupt may interrupt it.
import { afterUs, untilUs } from "../../shared/base/arithmetic";
import { smaller } from "../../shared/base/bounds";
import { LONGEST_WAIT_US } from "../../shared/base/waiting";
import { poll, pollTill } from "../../shared/bridge/bridge";
import { prepareFrame, type DisplayOutput } from "../../shared/output/display-output";
import { watchAllDigits } from "../../shared/diagnosis/diagnosis";
import type { Outbox } from "../../shared/till/decoder-state";
import type { Core } from "../core";
import { runDiagnosis, type BoardDiagnosis } from "./board-diagnosis";
import { readClock, type Clock } from "./interrupts";
import { drainFifosNow, takeInput, type Receiver } from "./receiver";
import { wakeSender, wakeWorkerAt, type Sender } from "./sender";
import { pollTillLine, type TillLine } from "./till-line";
import { FIFO_BYTES, wireTimeUs, writeBytes, type UartPort } from "./uart";
import { passAnswers, takePacket, type UsbTill } from "./usb-till";

/** Input that never lets the worker finish must still leave some time for the console and the watchdog. */
const LONGEST_RUN_US = 20_000;
const REST_US = 2000;
/** More than most paints take before their first frame. */
const SLICES_BEFORE_A_TURN = 24;

/** The answers to the till, or what it sends to its printer. Neither has gaps to keep. */
export interface Outlet {
  written: number;
  readonly outbox: Outbox;
  readonly uart: UartPort;
}

export interface Worker {
  hasRun: boolean;
  /** It finishes the paints that it has begun, and begins no other. */
  holding: boolean;
  /** Nothing wakes it before `dueUs`. */
  resting: boolean;
  dueUs: number;
  slicesWithoutFrame: number;
  /** The display that was last let go first. */
  turn: number;
  /** While it is false the till is still bridged, and scans and idle pages wait. */
  canReadFlash: boolean;
  readonly diagnosis: BoardDiagnosis | undefined;
  readonly tillLine: TillLine | undefined;
  readonly usbTill: UsbTill | undefined;
  readonly core: Core;
  readonly outlets: readonly Outlet[];
  /** Those on a UART first, since they can keep pace with the worker. */
  readonly outputs: readonly DisplayOutput[];
  readonly receiver: Receiver;
  readonly sender: Sender;
  readonly clock: Clock;
}

/** Returns 0 once its outbox is empty, or else how long the FIFO needs to make room. */
function flushOutlet(outlet: Outlet): number {
  const outbox = outlet.outbox;
  outlet.written = writeBytes(outlet.uart, outbox.bytes, outlet.written, outbox.length);
  if (outlet.written < outbox.length) return wireTimeUs(outlet.uart, FIFO_BYTES >> 1);
  outlet.written = outbox.length = 0;
  return 0;
}

function flushOutlets(worker: Worker): number {
  let waitUs = 0;
  for (let i = 0; i < worker.outlets.length && waitUs === 0; i++)
    if (worker.outlets[i].outbox.length > 0) waitUs = flushOutlet(worker.outlets[i]);
  return waitUs;
}

/** The build proves that no handler reads flash except under this test. */
export function isFlashReadable(worker: Worker): boolean {
  return worker.canReadFlash;
}

/** Returns when to call again. */
function pollCore(worker: Worker, polledUs: number): number {
  const bridge = worker.core.bridge;
  const waitUs = isFlashReadable(worker) ? poll(bridge, polledUs) : pollTill(bridge, polledUs);
  return worker.usbTill === undefined ? waitUs : passAnswers(worker.usbTill, waitUs);
}

/** Returns the time of its next work. An outbox takes the output of one slice, so decoding waits for it. */
function workOnInput(worker: Worker): number {
  const inputs = worker.receiver.inputs;
  let polledUs = worker.receiver.drainedUs;
  for (let i = 0; i < inputs.length; i++) takeInput(inputs[i], worker.core);
  if (worker.usbTill !== undefined) polledUs = takePacket(worker.usbTill, worker.core, polledUs);
  const lineUs = worker.tillLine === undefined ? LONGEST_WAIT_US : pollTillLine(worker.tillLine, polledUs);
  let blockedUs = flushOutlets(worker);
  if (blockedUs === 0) {
    const waitUs = pollCore(worker, polledUs);
    blockedUs = flushOutlets(worker);
    if (blockedUs === 0) return afterUs(polledUs, smaller(waitUs, lineUs));
  }
  return afterUs(readClock(worker.clock), smaller(blockedUs, lineUs));
}

/** Taking a sign down may draw an idle page, so the signs wait for flash. */
function workOnDiagnosis(worker: Worker, board: BoardDiagnosis): void {
  if (isFlashReadable(worker)) runDiagnosis(board);
  else watchAllDigits(board.diagnosis);
}

function following(worker: Worker, index: number): number {
  return index + 1 === worker.outputs.length ? 0 : index + 1;
}

/** Which display is asked first. A display may be waiting for the fitter that a later one has, so each gets a turn. */
function firstInLine(worker: Worker): number {
  if (worker.slicesWithoutFrame < SLICES_BEFORE_A_TURN) return 0;
  worker.slicesWithoutFrame = 0;
  worker.turn = following(worker, worker.turn);
  return worker.turn;
}

/** Does a slice of work for the first display that has any, and then returns 0. Else returns when one will have. */
function workOnOutput(worker: Worker, nowUs: number): number {
  let waitUs = LONGEST_WAIT_US;
  let index = firstInLine(worker);
  for (let left = worker.outputs.length; left > 0 && waitUs > 0; left--) {
    const output = worker.outputs[index];
    if (output.pacer.length === 0 && !(worker.holding && output.painter.done)) {
      waitUs = smaller(waitUs, prepareFrame(output, nowUs));
      if (output.pacer.length > 0) {
        worker.slicesWithoutFrame = 0;
        wakeSender();
      } else if (waitUs === 0) worker.slicesWithoutFrame++;
    }
    index = following(worker, index);
  }
  return waitUs;
}

/** Works until nothing is left to do, or for `LONGEST_RUN_US`. Returns when to go on. */
function workWhileDue(worker: Worker): number {
  const startUs = worker.receiver.drainedUs;
  for (;;) {
    const polledUs = worker.receiver.drainedUs;
    const inputDueUs = workOnInput(worker);
    if (worker.diagnosis !== undefined) workOnDiagnosis(worker, worker.diagnosis);
    const nowUs = readClock(worker.clock);
    const outputUs = workOnOutput(worker, nowUs);
    if (outputUs > 0 && untilUs(inputDueUs, polledUs) > 0)
      return afterUs(nowUs, smaller(outputUs, untilUs(inputDueUs, nowUs)));
    worker.resting = untilUs(nowUs, startUs) > LONGEST_RUN_US;
    if (worker.resting) return afterUs(nowUs, REST_US);
  }
}

export function runWorker(worker: Worker): void {
  worker.hasRun = true;
  if (worker.resting && untilUs(worker.dueUs, readClock(worker.clock)) > 0) return;
  worker.resting = false;
  drainFifosNow(worker.receiver);
  worker.dueUs = workWhileDue(worker);
  wakeWorkerAt(worker.sender, worker.dueUs);
}
