// Runs the core on the RP2040 from three interrupts, which the receiver, the sender and the worker
// describe. This file puts them together at start-up.
import { createBytes, type Bytes } from "../../shared/base/bytes/index";
import { FRAME_TEXT_BYTES } from "../../shared/bridge/link/codec";
import { createFindingsReport } from "../../shared/bridge/link/findings-report";
import { createPortReport } from "../../shared/bridge/link/port-faults";
import { addResponder } from "../../shared/bridge/link/responder";
import { finderOf, type Finder } from "../../shared/detect/finder";
import { createFindings, type Findings } from "../../shared/detect/findings";
import type { DiagnosisPlan } from "../../shared/diagnosis/diagnosis";
import { createCore, type Core, type CorePlan } from "../core";
import { createBoardDiagnosis } from "./board-diagnosis";
import { createBus } from "./bus";
import { createEdgeTimer, type EdgeTimer } from "./edge-timer";
import { createI2cPort, type I2cPlan } from "./i2c";
import type { Clock } from "./interrupts";
import { createInputRing, type Receiver } from "./receiver";
import type { Sender } from "./sender";
import { createTillLine, type TillLinePlan } from "./till-line";
import { createPortFaults, createUartPort, type UartPlan, type UartPort } from "./uart";
import { createUartDisplay } from "./uart-display";
import { createUsbTill } from "./usb-till";
import type { Outlet, Worker } from "./worker";

export interface DriverPlan {
  readonly core: CorePlan;
  /** By the core's number for the port. A till on USB has none. */
  readonly uarts: readonly (UartPlan | undefined)[];
  readonly i2c: I2cPlan | undefined;
  /** Where the till's line is measured. */
  readonly tillLine: TillLinePlan | undefined;
  readonly diagnosis: DiagnosisPlan | undefined;
  /** For `polebridge trial`. */
  readonly timesEdges: boolean;
  /** A bit for each pin of a port. */
  readonly pinsInUse: number;
  /** How often the receiver empties the FIFOs. */
  readonly receiveIntervalUs: number;
}

export interface Driver {
  readonly receiver: Receiver;
  readonly sender: Sender;
  readonly worker: Worker;
  readonly core: Core;
  readonly findings: Findings;
  /** The till's port, where it finds its own settings. */
  readonly finder: Finder | undefined;
  readonly edgeTimer: EdgeTimer | undefined;
  readonly clock: Clock;
  readonly uarts: readonly UartPort[];
  readonly pinsInUse: number;
  /** Where the platform puts the host's request. The core's inbox is the worker's. */
  readonly request: Bytes;
  running: boolean;
}

type UartsByPort = readonly (UartPort | undefined)[];

function createReceiver(plan: DriverPlan, uarts: UartsByPort, clock: Clock): Receiver {
  const ports = [plan.core.posPort, plan.core.scannerPort].filter((port) => uarts[port] !== undefined);
  const inputs = ports.map((port) => createInputRing(uarts[port]!, port));
  return { inputs, drainedUs: 0, hasRun: false, isAwaited: false, clock, intervalUs: plan.receiveIntervalUs };
}

function createSender(plan: DriverPlan, core: Core, uarts: UartsByPort, clock: Clock): Sender {
  const routed = core.bridge.outputs.map((output, i) => ({ output, address: plan.core.routes[i] }));
  const uartDisplays = routed
    .filter(({ address }) => address < uarts.length)
    .map(({ output, address }) => createUartDisplay(output, uarts[address]!, clock));
  const onBus = routed.filter(({ address }) => address >= uarts.length);
  const bus = plan.i2c && createBus(onBus, createI2cPort(plan.i2c), clock);
  return { alarmUs: 0, workerDueUs: 0, hasRun: false, uartDisplays, bus, clock };
}

function createOutlets({ bridge, plan }: Core, uarts: UartsByPort): Outlet[] {
  if (bridge.pos === undefined) return [];
  const { replies, printed } = bridge.pos.decoder;
  return [
    { outbox: replies, uart: uarts[plan.posPort] },
    { outbox: printed, uart: uarts[plan.printerPort] },
  ].flatMap(({ outbox, uart }) => (uart ? [{ written: 0, outbox, uart }] : []));
}

export function createDriver(plan: DriverPlan): Driver {
  const core = createCore(plan.core);
  const clock = { originUs: 0 };
  const uarts = plan.uarts.map((uart) => uart && createUartPort(uart));
  const pos = core.bridge.pos;
  const receiver = createReceiver(plan, uarts, clock);
  const sender = createSender(plan, core, uarts, clock);
  const outputs = [...sender.uartDisplays, ...(sender.bus?.displays ?? [])].map(({ output }) => output);
  const outlets = createOutlets(core, uarts);
  const faults = uarts.map((uart) => uart?.faults ?? createPortFaults());
  const finder = finderOf(pos);
  const findings = finder?.findings ?? createFindings();
  const tillLine = plan.tillLine && createTillLine(plan.tillLine, findings, core, receiver);
  const worker = {
    hasRun: false,
    holding: false,
    resting: false,
    dueUs: 0,
    slicesWithoutFrame: 0,
    turn: 0,
    canReadFlash: true,
    diagnosis: plan.diagnosis && createBoardDiagnosis(plan.diagnosis, core, faults, findings),
    tillLine,
    usbTill: pos && !uarts[plan.core.posPort] ? createUsbTill(pos.decoder.replies) : undefined,
    core,
    outlets,
    outputs,
    receiver,
    sender,
    clock,
  };
  addResponder(core.link, createPortReport(faults));
  if (finder ?? tillLine) addResponder(core.link, createFindingsReport(findings));
  const edgeTimer = plan.timesEdges ? createEdgeTimer(clock) : undefined;
  if (edgeTimer) addResponder(core.link, edgeTimer);
  return {
    edgeTimer,
    receiver,
    sender,
    worker,
    core,
    findings,
    finder,
    clock,
    uarts: uarts.filter((uart) => uart !== undefined),
    pinsInUse: plan.pinsInUse,
    request: createBytes(FRAME_TEXT_BYTES),
    running: false,
  };
}
