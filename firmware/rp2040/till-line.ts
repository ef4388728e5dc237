// Measures the till's line: an interrupt logs the edges on its receive pin, and the worker runs the meter.
import { finderOf, restartFinder, type Finder } from "../../shared/detect/finder";
import type { Findings } from "../../shared/detect/findings";
import type { Format } from "../../shared/detect/line-setting";
import { logEdge } from "../../shared/detect/line/edge-log";
import {
  createMeter,
  doubtLine,
  handOver,
  MeterEvent,
  needsEdges,
  pollMeter,
  Source,
  type Meter,
} from "../../shared/detect/line/meter";
import { receiveInput, spoilInput, type Core } from "../core";
import { readRegister, writeRegister } from "../thumb/registers";
import { PIN_CONTROL_BYTES } from "./chip";
import { EDGE_IRQ, makeWayForEdges, mask, readClock, RECEIVER_IRQ, unmask, type Clock } from "./interrupts";
import { drainFifosNow, dropInput, type InputRing, type Receiver } from "./receiver";
import { Alias, Base, IoBank0 } from "./registers";
import { reopenUart } from "./uart";

/** Each pin has four bits in the registers of the pins' interrupt. */
const PINS_A_REGISTER = 8;
const BITS_A_PIN = 4;

export interface TillLinePlan {
  /** 0 with `baud: auto`. */
  readonly baud: number;
  readonly format: Format;
  /** By `Format`: whether it may be found. */
  readonly formats: readonly boolean[];
}

export interface TillLine {
  /** The addresses of the pin's state and of its interrupt's flags and enables, and its bits in those two. */
  readonly status: number;
  readonly flags: number;
  readonly enables: number;
  readonly edgeBits: number;
  isLogging: boolean;
  readonly meter: Meter;
  /** Absent where the rate is fixed. */
  readonly finder: Finder | undefined;
  readonly input: InputRing;
  readonly receiver: Receiver;
  readonly core: Core;
  readonly clock: Clock;
}

export function createTillLine(
  plan: TillLinePlan,
  findings: Findings,
  core: Core,
  receiver: Receiver,
): TillLine {
  const input = receiver.inputs.find(({ port }) => port === core.plan.posPort)!;
  const pin = input.uart.plan.rxPin;
  const register = Base.IO_BANK0 + 4 * Math.floor(pin / PINS_A_REGISTER);
  const isFixed = plan.baud > 0;
  Object.assign(findings.line, { baud: plan.baud, format: plan.format });
  input.meter = createMeter(findings, isFixed, plan.formats);
  return {
    status: Base.IO_BANK0 + IoBank0.GPIO0_STATUS + pin * PIN_CONTROL_BYTES,
    flags: register + IoBank0.INTR0,
    enables: register + IoBank0.PROC0_INTE0,
    edgeBits:
      (IoBank0.INTR0_GPIO0_EDGE_LOW | IoBank0.INTR0_GPIO0_EDGE_HIGH) <<
      (BITS_A_PIN * (pin % PINS_A_REGISTER)),
    isLogging: false,
    meter: input.meter,
    finder: isFixed ? undefined : finderOf(core.bridge.pos),
    input,
    receiver,
    core,
    clock: receiver.clock,
  };
}

/** The edge interrupt. It clears its flags before it reads the level, so that no edge can pass unseen. */
export function runEdgeLogger(line: TillLine): void {
  const nowUs = readClock(line.clock);
  writeRegister(line.flags, line.edgeBits);
  // This bit has the pad's own level, whether or not the UART's input is inverted.
  logEdge(line.meter.log, (readRegister(line.status) & IoBank0.GPIO0_STATUS_INFROMPAD) !== 0, nowUs);
}

function setLogging(line: TillLine, isLogging: boolean): void {
  if (isLogging === line.isLogging) return;
  line.isLogging = isLogging;
  if (isLogging) {
    writeRegister(line.flags, line.edgeBits);
    line.meter.log.isHigh = (readRegister(line.status) & IoBank0.GPIO0_STATUS_INFROMPAD) !== 0;
  }
  writeRegister(line.enables + (isLogging ? Alias.SET : Alias.CLR), line.edgeBits);
}

function followSetting(line: TillLine): void {
  const setting = line.meter.findings.line;
  // The receiver would never come back from a UART that is held in reset, since its FIFO does not read as empty.
  mask(RECEIVER_IRQ);
  reopenUart(line.input.uart, setting);
  unmask(RECEIVER_IRQ);
}

/** Call it once the driver has started, with the worker masked. */
export function startTillLine(line: TillLine): void {
  makeWayForEdges();
  if (line.meter.findings.line.baud === 0) doubtLine(line.meter);
  else if (line.finder !== undefined) followSetting(line);
  setLogging(line, true);
  unmask(EDGE_IRQ);
}

export function stopTillLine(line: TillLine): void {
  setLogging(line, false);
}

/** For the worker, after it has taken the UART's bytes. Returns when to call again. */
export function pollTillLine(line: TillLine, nowUs: number): number {
  const meter = line.meter;
  const core = line.core;
  const event = pollMeter(meter, core.inbox, nowUs);
  if (event === MeterEvent.Damage) spoilInput(core, core.plan.posPort);
  if (event === MeterEvent.Damage || event === MeterEvent.Bytes)
    receiveInput(core, core.plan.posPort, meter.count, nowUs);
  else if (event === MeterEvent.NewSetting && line.finder !== undefined) {
    followSetting(line);
    restartFinder(line.finder);
  } else if (event === MeterEvent.Rest) {
    drainFifosNow(line.receiver);
    dropInput(line.input);
    handOver(meter);
  }
  line.input.uart.isInUse = meter.source === Source.Uart;
  setLogging(line, needsEdges(meter));
  return meter.waitUs;
}
