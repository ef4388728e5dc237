// Lets the frames of the displays on I2C out, one transfer at a time. Part of the sender interrupt.
import { afterUs, untilUs } from "../../shared/base/arithmetic";
import { smaller } from "../../shared/base/bounds";
import { LONGEST_WAIT_US } from "../../shared/base/waiting";
import type { DisplayOutput } from "../../shared/output/display-output";
import { markStalled, markTransferred, SEND } from "../../shared/output/pacer";
import {
  addressDevice,
  closeI2c,
  FREEING_STEPS,
  I2C_FIFO_BYTES,
  openI2c,
  queueBytes,
  queuedBytes,
  stepFreeing,
  Transfer,
  transferState,
  type I2cPort,
} from "./i2c";
import { readClock, wakeWorker, type Clock } from "./interrupts";
import { awaitEndOfGap, paceAhead } from "./punctuality";

/** A bus on which no byte moves for this long is stuck. */
const STUCK_US = 50_000;
/** Half a clock period of the slowest bus. */
const FREEING_STEP_US = 10;
/** The FIFO is filled again when about this many bytes are left in it. */
const RESERVE_BYTES = 4;
/**
 * The gap after a transfer starts when its end is seen, so its last byte is watched: this long at a time, with
 * a rest in between in which the receiver can empty its FIFOs.
 */
const END_WATCH_US = 60;
const END_REST_US = 5;
/** A byte that takes this long is being held up. It is no longer watched, and is looked at ever less often. */
const HELD_BYTE_US = 500;
const BACK_OFF_BITS = 6;

const enum BusState {
  Freeing,
  Idle,
  Writing,
}

export interface BusDisplay {
  readonly output: DisplayOutput;
  readonly address: number;
}

export interface Bus {
  state: BusState;
  /** While it is not idle: when there is next something to do. */
  dueUs: number;
  freeingStep: number;
  /** The display that is written to, or was last. */
  turn: number;
  /** Offsets in its frame: of the next byte for the FIFO, and of the next that was seen waiting in there. */
  queuedTo: number;
  movedTo: number;
  movedUs: number;
  /** The FIFO ran dry for so long that the display may have taken the transmission for ended. */
  paused: boolean;
  readonly displays: readonly BusDisplay[];
  readonly i2c: I2cPort;
  readonly clock: Clock;
}

/** It starts by freeing the bus, since a restart may have cut a transfer short. */
export function createBus(displays: readonly BusDisplay[], i2c: I2cPort, clock: Clock): Bus {
  return {
    state: BusState.Freeing,
    dueUs: 0,
    freeingStep: 0,
    turn: 0,
    queuedTo: 0,
    movedTo: 0,
    movedUs: 0,
    paused: false,
    displays,
    i2c,
    clock,
  };
}

function freeBus(bus: Bus): number {
  if (bus.freeingStep < FREEING_STEPS) {
    stepFreeing(bus.i2c, bus.freeingStep);
    bus.freeingStep++;
    return FREEING_STEP_US;
  }
  openI2c(bus.i2c);
  bus.state = BusState.Idle;
  return 0;
}

function endTransfer(bus: Bus, outcome: Transfer): number {
  const pacer = bus.displays[bus.turn].output.pacer;
  const nowUs = readClock(bus.clock);
  markTransferred(pacer, nowUs, outcome === Transfer.Acknowledged);
  if (bus.paused && outcome === Transfer.Acknowledged) markStalled(pacer, nowUs);
  wakeWorker();
  bus.state = BusState.Idle;
  if (outcome === Transfer.Jammed) {
    closeI2c(bus.i2c);
    bus.state = BusState.Freeing;
    bus.freeingStep = 0;
  }
  return 0;
}

function watchLastByte(bus: Bus, nowUs: number, freeUs: number): number {
  const watchUs = smaller(freeUs, END_WATCH_US);
  let outcome = Transfer.Running;
  while (outcome === Transfer.Running && untilUs(readClock(bus.clock), nowUs) < watchUs)
    outcome = transferState(bus.i2c);
  if (outcome !== Transfer.Running) return endTransfer(bus, outcome);
  return watchUs < END_WATCH_US ? watchUs : END_WATCH_US + END_REST_US;
}

function continueTransfer(bus: Bus, nowUs: number, freeUs: number): number {
  const output = bus.displays[bus.turn].output;
  const end = output.pacer.sent + output.pacer.count;
  if (bus.queuedTo < end) {
    const limitUs = output.pacer.timing.pauseLimitUs;
    if (limitUs > 0 && untilUs(nowUs, bus.dueUs) > limitUs) bus.paused = true;
    bus.queuedTo = queueBytes(bus.i2c, output.painter.frame, bus.queuedTo, end);
  }
  const waiting = queuedBytes(bus.i2c);
  const outcome = transferState(bus.i2c);
  if (outcome !== Transfer.Running) return endTransfer(bus, outcome);
  if (bus.queuedTo - waiting !== bus.movedTo) {
    bus.movedTo = bus.queuedTo - waiting;
    bus.movedUs = nowUs;
  }
  const stillUs = untilUs(nowUs, bus.movedUs);
  if (stillUs > STUCK_US) return endTransfer(bus, Transfer.Jammed);
  if (waiting === 0)
    return stillUs > HELD_BYTE_US ? stillUs >> BACK_OFF_BITS : watchLastByte(bus, nowUs, freeUs);
  return (bus.queuedTo < end ? I2C_FIFO_BYTES - RESERVE_BYTES : waiting) * bus.i2c.plan.byteUs;
}

function beginTransfer(bus: Bus, display: BusDisplay, nowUs: number): void {
  const pacer = display.output.pacer;
  addressDevice(bus.i2c, display.address);
  bus.state = BusState.Writing;
  bus.movedTo = pacer.sent;
  bus.dueUs = bus.movedUs = nowUs;
  bus.paused = false;
  awaitEndOfGap(pacer, bus.clock);
  bus.queuedTo = queueBytes(bus.i2c, display.output.painter.frame, pacer.sent, pacer.sent + pacer.count);
}

/** The displays take turns. Returns when the first of them will be ready, or 0 if one is. */
function chooseDisplay(bus: Bus, nowUs: number): number {
  let soonestUs = LONGEST_WAIT_US;
  for (let left = bus.displays.length; left > 0; left--) {
    bus.turn = bus.turn + 1 === bus.displays.length ? 0 : bus.turn + 1;
    const waitUs = paceAhead(bus.displays[bus.turn].output.pacer, nowUs);
    if (waitUs === SEND) {
      beginTransfer(bus, bus.displays[bus.turn], nowUs);
      return 0;
    }
    soonestUs = smaller(soonestUs, waitUs);
  }
  return soonestUs;
}

/** `freeUs` is how long no other display needs the sender. Returns when to call again. */
export function serveBus(bus: Bus, nowUs: number, freeUs: number): number {
  const waitUs = bus.state === BusState.Idle ? chooseDisplay(bus, nowUs) : untilUs(bus.dueUs, nowUs);
  if (waitUs > 0 || bus.state === BusState.Idle) return waitUs;
  const nextUs = bus.state === BusState.Freeing ? freeBus(bus) : continueTransfer(bus, nowUs, freeUs);
  bus.dueUs = afterUs(nowUs, nextUs);
  return nextUs;
}
