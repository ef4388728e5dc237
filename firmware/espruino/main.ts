// Runs the core on Espruino: input handlers, the timer and the watchdog.
import { untilUs } from "../../shared/base/arithmetic";
import { smaller } from "../../shared/base/bounds";
import { INBOX_BYTES, LINK_PORT } from "../core";
import { nowUs, startClock } from "./clock";
import type { Serial } from "./espruino";
import { advance, attachImages, fillInbox, receive, missInput, recover } from "./interpreted-core";
import { Kind } from "../slots";
import { devices, useUarts } from "./ports";
import { keepPace, sendJob } from "./sending";

const WATCHDOG_SECONDS = 5;
const HEALTH_CHECK_US = 400_000;
/** The same when there is no pause. It goes by time, since a slice of an interpreted core can be long. */
const BUSY_HEALTH_CHECK_US = 1_000_000;
/** No further work is begun after this long, since some boards receive only between slices. */
const SLICE_US = 4000;
/** After this many exceptions between two health checks, the watchdog is left to restart the board. */
const TOLERATED_EXCEPTIONS = 3;

const listeners: ((data: string) => void)[] = [];
/** Whether the board may have dropped what followed a piece of this size, without a flag. */
let mayBeCut: (bytes: number) => boolean;
let timer: ReturnType<typeof setTimeout>;
let sleepUs = 0;
let polledUs = 0;
let checkedUs = 0;
let recentExceptions = 0;

function attachListeners(): void {
  for (let port = 0; port < listeners.length; port++) {
    devices[port].removeAllListeners("data");
    devices[port].on("data", listeners[port]);
  }
}

/** Espruino removes a handler that is interrupted, and drops what a full queue cannot take. */
function checkErrorFlags(): void {
  const flags = E.getErrorFlags();
  if (flags.indexOf("FIFO_FULL") >= 0) missInput(-1);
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

function survive(): void {
  recentExceptions++;
  recover(nowUs());
  sleepUs = 0;
}

/** The health check takes a millisecond, so it waits for a pause unless there has been none for long. */
function beforeSleep(waitUs: number): number {
  if (untilUs(polledUs, checkedUs) > (waitUs > SLICE_US ? HEALTH_CHECK_US : BUSY_HEALTH_CHECK_US))
    checkHealth();
  return smaller(waitUs, LONGEST_SLEEP_US);
}

/** Returns how long to sleep. */
function work(): number {
  let atUs = (polledUs = nowUs());
  let job;
  while ((job = advance(polledUs, atUs)) <= 0) {
    atUs = job < 0 ? sendJob(job, atUs) : nowUs();
    if (untilUs(atUs, polledUs) > SLICE_US) return beforeSleep(0);
  }
  return beforeSleep(job);
}

function loop(): void {
  try {
    sleepUs = work();
  } catch {
    survive();
  }
  keepPace();
  timer = setTimeout(loop, sleepUs / 1000);
  keepPace();
}

function receiveLargePiece(port: number, data: string): void {
  for (let at = 0; at < data.length; at += INBOX_BYTES) {
    const piece = data.substring(at, at + INBOX_BYTES);
    fillInbox(piece);
    receive(port, piece.length, nowUs());
  }
  if (mayBeCut(data.length)) missInput(port);
  checkErrorFlags();
}

function listenerFor(port: number): (data: string) => void {
  return (data) => {
    if (data.length < SUSPECT_BYTES) {
      fillInbox(data);
      receive(port, data.length, nowUs());
    } else receiveLargePiece(port, data);
    if (sleepUs > 0) {
      sleepUs = 0;
      clearTimeout(timer);
      timer = setTimeout(loop, 0);
    }
  };
}

/** The host calls it through the console: with a frame of the link, or with nothing once it has stored new data. */
function receiveFromConsole(frame?: string): void {
  if (frame === undefined) attachImages(pbImage(Kind.Settings), pbImage(Kind.Catalog));
  listenerFor(LINK_PORT)(frame === undefined ? "@" : frame + "\n");
}

/** The ports must have been set up, and the core loaded. */
export function start(uarts: readonly Serial[], testForCut: typeof mayBeCut): void {
  useUarts(uarts);
  mayBeCut = testForCut;
  startClock();
  for (let port = 0; port < uarts.length; port++) listeners.push(listenerFor(port));
  E.getErrorFlags();
  attachListeners();
  receiveFromConsole();
  E.enableWatchdog(WATCHDOG_SECONDS, false);
  timer = setTimeout(loop, 0);
  global.pb = receiveFromConsole;
}
