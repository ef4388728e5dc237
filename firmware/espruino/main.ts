// Runs an adapter on Espruino: input handlers, the timer and the watchdog.
import { untilUs } from "../../shared/arithmetic";
import { admitInput, loseInput } from "../../shared/pos-line";
import {
  createAdapter,
  hearDisplay,
  recoverFromException,
  runSlice,
  type Adapter,
  type AdapterPlan,
} from "../adapter";
import { nowUs, openPorts, type Ports } from "./hardware";
import { storeString } from "./memory";

type Listener = (data: string) => void;

const WATCHDOG_SECONDS = 5;
const HEALTH_CHECK_US = 400_000;
/** Lets a few bytes gather, since a run costs little more to decode than one byte. */
const GATHER_US = 3000;
/** So many exceptions between two health checks, and the watchdog is left to restart the board. */
const TOLERATED_EXCEPTIONS = 3;
/** Input in larger pieces has waited, so some of it may have been dropped. */
const SUSPECT_BYTES = 32;

let adapter: Adapter;
let ports: Ports;
const listeners: Listener[] = [];
let timer: ReturnType<typeof setTimeout>;
let sleepUs = 0;
let checkedUs = 0;
let recentExceptions = 0;

function attachListeners(): void {
  for (let line = 0; line < listeners.length; line++) {
    ports.uarts[line].device.removeAllListeners("data");
    ports.uarts[line].device.on("data", listeners[line]);
  }
}

/** Espruino removes a handler that is interrupted, and drops what a full queue cannot take. */
function hasLostInput(): boolean {
  const flags = E.getErrorFlags();
  if (flags.indexOf("CALLBACK") < 0) return flags.indexOf("FIFO_FULL") >= 0;
  adapter.exceptions++;
  attachListeners();
  return true;
}

function checkHealth(): void {
  checkedUs = adapter.sliceStartUs;
  if (hasLostInput()) loseInput(adapter.bridge.pos);
  if (recentExceptions >= TOLERATED_EXCEPTIONS) return;
  recentExceptions = 0;
  E.kickWatchdog();
}

function loop(): void {
  try {
    sleepUs = runSlice(adapter);
    if (untilUs(adapter.sliceStartUs, checkedUs) > HEALTH_CHECK_US) checkHealth();
  } catch {
    recentExceptions++;
    recoverFromException(adapter);
    sleepUs = GATHER_US;
  }
  timer = setTimeout(loop, sleepUs / 1000);
}

function wakeWithin(delayUs: number): void {
  if (sleepUs <= delayUs) return;
  sleepUs = delayUs;
  clearTimeout(timer);
  timer = setTimeout(loop, delayUs / 1000);
}

/** A polled FIFO overruns with no flag: the sign is a full one after a slice that outlasted it. */
function wasOverrun(): boolean {
  return (ports.fifoBytes > 0 && adapter.sliceUs > ports.fifoUs) || hasLostInput();
}

function hearPos(data: string): void {
  const pos = adapter.bridge.pos;
  const at = admitInput(pos, data.length, nowUs());
  if (at >= 0) storeString(pos.decoder.input, at, data);
  if (data.length >= SUSPECT_BYTES && wasOverrun()) loseInput(pos);
  wakeWithin(GATHER_US);
}

function displayListener(line: number): Listener {
  return (data) => {
    for (let i = 0; i < data.length; i++) hearDisplay(adapter, line, data.charCodeAt(i));
    wakeWithin(0);
  };
}

/** The console must already be off the data ports. */
export function start(plan: AdapterPlan, given: Ports): void {
  ports = given;
  adapter = createAdapter(plan, openPorts(ports));
  for (let line = 0; line < ports.uarts.length; line++)
    listeners.push(line === plan.posLine ? hearPos : displayListener(line));
  E.getErrorFlags();
  attachListeners();
  E.enableWatchdog(WATCHDOG_SECONDS, false);
  checkedUs = nowUs();
  timer = setTimeout(loop, 0);
}
