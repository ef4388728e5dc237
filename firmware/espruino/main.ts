// Runs the core on Espruino: input handlers, the timer and the watchdog.
import { untilUs } from "../../shared/arithmetic";
import { SEND } from "../../shared/output/pacer";
import { INBOX_BYTES } from "../adapter";
import { advance, fillInbox, hear, missInput, recover } from "./core";
import { nowUs, openPorts, ports, sendJob, type Ports } from "./ports";

const WATCHDOG_SECONDS = 5;
const HEALTH_CHECK_US = 400_000;
/** No further work is begun after this long, since some boards receive only between slices. */
const SLICE_US = 4000;
/** So many exceptions between two health checks, and the watchdog is left to restart the board. */
const TOLERATED_EXCEPTIONS = 3;
/** Input in larger pieces has waited, and fills the smallest FIFO: some may have been dropped. */
const SUSPECT_BYTES = 32;

const listeners: ((data: string) => void)[] = [];
let timer: ReturnType<typeof setTimeout>;
let sleepUs = 0;
let polledUs = 0;
let checkedUs = 0;
let recentExceptions = 0;

function attachListeners(): void {
  for (let line = 0; line < listeners.length; line++) {
    ports.uarts[line].device.removeAllListeners("data");
    ports.uarts[line].device.on("data", listeners[line]);
  }
}

/** Espruino removes a handler that is interrupted, and drops what a full queue cannot take. */
function checkErrorFlags(): void {
  const flags = E.getErrorFlags();
  if (flags.indexOf("FIFO_FULL") >= 0) missInput();
  if (flags.indexOf("CALLBACK") < 0) return;
  recover(nowUs());
  attachListeners();
}

function checkHealth(): void {
  checkedUs = polledUs;
  checkErrorFlags();
  if (recentExceptions >= TOLERATED_EXCEPTIONS) return;
  recentExceptions = 0;
  E.kickWatchdog();
}

/** Returns how long to sleep. */
function work(): number {
  let atUs = polledUs;
  let waitUs;
  while ((waitUs = advance(polledUs, atUs)) <= 0) {
    if (waitUs === SEND) sendJob();
    atUs = nowUs();
    if (untilUs(atUs, polledUs) > SLICE_US) return 0;
  }
  return waitUs;
}

function loop(): void {
  polledUs = nowUs();
  try {
    if (untilUs(polledUs, checkedUs) > HEALTH_CHECK_US) checkHealth();
    sleepUs = work();
  } catch {
    recentExceptions++;
    recover(nowUs());
    sleepUs = 0;
  }
  timer = setTimeout(loop, sleepUs / 1000);
}

/** A polled FIFO overruns with no flag: the sign is a full one, left alone for longer than it lasts. */
function hearMuch(line: number, data: string): void {
  const wasOverrun = ports.fifoUs > 0 && sleepUs === 0 && untilUs(nowUs(), polledUs) > ports.fifoUs;
  for (let at = 0; at < data.length; at += INBOX_BYTES) {
    const piece = data.substring(at, at + INBOX_BYTES);
    fillInbox(piece);
    hear(line, piece.length, nowUs());
  }
  if (wasOverrun) missInput();
  checkErrorFlags();
}

function listenerFor(line: number): (data: string) => void {
  return (data) => {
    if (data.length < SUSPECT_BYTES) {
      fillInbox(data);
      hear(line, data.length, nowUs());
    } else hearMuch(line, data);
    if (sleepUs > 0) {
      sleepUs = 0;
      clearTimeout(timer);
      timer = setTimeout(loop, 0);
    }
  };
}

/** The console must already be off the data ports, and the core loaded. */
export function start(given: Ports): void {
  openPorts(given);
  for (let line = 0; line < ports.uarts.length; line++) listeners.push(listenerFor(line));
  E.getErrorFlags();
  attachListeners();
  E.enableWatchdog(WATCHDOG_SECONDS, false);
  timer = setTimeout(loop, 0);
}
