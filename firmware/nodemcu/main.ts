// Runs the core on NodeMCU. Each piece of work is a task of the lowest priority, so that all input and
// all timer ticks that were waiting when it was posted have been handled before it runs.
import { afterUs } from "../../shared/base/arithmetic";
import { setByte } from "../../shared/base/bytes/index";
import { SEND } from "../../shared/output/pacer";
import type { Store } from "../../shared/base/store/store";
import {
  advance,
  attachCatalog,
  attachSettings,
  createCore,
  finishJob,
  FIRST_ADDRESS,
  receive,
  LINK_PORT,
  missInput,
  recover,
  type Core,
  type CorePlan,
  type Job,
} from "../core";
import { transfer } from "./bus";
import type { PortPlan } from "./port-plan";
import { textOf } from "./ports";
import { createStore, openStore } from "./store";

/** A pause after each fault, so that one that keeps recurring cannot lock the console out. */
const REST_AFTER_FAULT_US = 100_000;

/** What differs between the ESP8266 and the ESP32. */
export interface Chip {
  /** Sets up the UARTs, starts the clock at 0, and arranges for `wake` to be called. */
  readonly open: () => void;
  /** Makes a pin an input with a pull-up resistor. */
  readonly pullUp: (pin: number) => void;
  readonly nowUs: () => number;
  /** How far that clock can be behind, once waiting ticks have been counted. */
  readonly clockLagUs: number;
  /** Arranges for `wake` to be called after this time. */
  readonly sleep: (forUs: number) => void;
  readonly write: (job: Job) => void;
  /** The host is at the console. */
  readonly keepConsole: () => void;
}

export let portPlan: PortPlan;
let chip: Chip;
let core: Core;
const settings = createStore();
const catalog = createStore();
/** Received since the last task. */
export let bytesInARow = 0;
let isPosted = false;
let polledUs = 0;
let isWritten = false;
let acknowledged = false;

/** Runs at build time. */
export function prepare(plan: CorePlan, givenPorts: PortPlan, givenChip: Chip): void {
  core = createCore(plan);
  portPlan = givenPorts;
  chip = givenChip;
}

/** A gap counts from the latest time at which the write can have ended. */
function finishWrite(): void {
  isWritten = false;
  finishJob(core, afterUs(chip.nowUs(), chip.clockLagUs), acknowledged);
}

function send(job: Job): void {
  acknowledged = true;
  if (job.route >= FIRST_ADDRESS) acknowledged = transfer(portPlan.bus!, job);
  // `print` ends the line itself.
  else if (job.route === LINK_PORT) print(textOf(job.bytes, job.from, job.count - 1));
  else chip.write(job);
  // A clock that counts ticks stood still during the write. It catches up before the next task.
  if (chip.clockLagUs > 0) isWritten = true;
  else finishWrite();
}

function work(): void {
  if (isWritten) finishWrite();
  const waitUs = advance(core, polledUs, chip.nowUs());
  if (waitUs === SEND) send(core.job);
  if (waitUs > 0) chip.sleep(waitUs);
  // eslint-disable-next-line @typescript-eslint/no-use-before-define -- the loop closes here
  else wake();
}

function startAfresh(): void {
  isWritten = false;
  recover(core, chip.nowUs());
  chip.sleep(REST_AFTER_FAULT_US);
}

/** Catches errors, since one that escaped would restart the board. */
function runTask(): void {
  isPosted = false;
  bytesInARow = 0;
  if (!pbCall(work)) pbCall(startAfresh);
}

/** If the task queue is full, the timer tries again. */
export function wake(): void {
  if (isPosted) return;
  polledUs = chip.nowUs();
  isPosted = pcall(node.task.post, node.task.LOW_PRIORITY, runTask);
}

function admit(port: number, byte: number): void {
  setByte(core.inbox, 0, byte);
  receive(core, port, 1, chip.nowUs());
  wake();
}

export function receiveByte(port: number, byte: number): void {
  bytesInARow++;
  if (!pbCall(admit, port, byte)) pbCall(startAfresh);
}

/** Bytes of this port have been dropped. */
export function miss(port: number): void {
  missInput(core, port);
  wake();
}

function receiveFromConsole(frame: string | undefined): void {
  chip.keepConsole();
  if (frame === undefined) return;
  const text = `${frame}\n`;
  for (let i = 1; i <= string.len(text); i++) receiveByte(LINK_PORT, string.byte(text, i));
}

function attachFiles(
  settingsName: string,
  settingsLength: number,
  catalogName: string,
  catalogLength: number,
): void {
  openStore(settings, settingsName, settingsLength);
  openStore(catalog, catalogName, catalogLength);
  attachCatalog(core, catalog as unknown as Store, catalogLength);
  attachSettings(core, settings as unknown as Store, settingsLength);
}

function attach(
  settingsName: string,
  settingsLength: number,
  catalogName: string,
  catalogLength: number,
): void {
  assert(pbCall(attachFiles, settingsName, settingsLength, catalogName, catalogLength));
}

/** The ports come last, so that a failure before them leaves the console as it was. */
export function start(
  settingsName: string,
  settingsLength: number,
  catalogName: string,
  catalogLength: number,
): void {
  attach(settingsName, settingsLength, catalogName, catalogLength);
  if (portPlan.bus !== undefined) chip.pullUp(portPlan.bus.scl);
  chip.open();
  _G.pb = receiveFromConsole;
  _G.pbAttach = attach;
}
