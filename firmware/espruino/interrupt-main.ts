// Espruino's part where the core runs from interrupts: it starts and stops them, passes the host's
// requests on, and feeds the watchdog.
import { FRAME_TEXT_BYTES } from "../../shared/bridge/link/codec";
import { Kind } from "../slots";
import { attachImages, bind, image, imageAddress } from "./compiled-image";

const WATCHDOG_SECONDS = 5;
const HEALTH_CHECK_MS = 1000;
/** While a timer is pending, Espruino on the RP2040 sleeps through USB input. So one is never far off. */
const USB_POLL_MS = 10;
/** How long the paints that are on their way are waited for. */
const LONGEST_PAINT_SECONDS = 1;

const isAlive = bind(ENTRIES.isAlive);
const answerHost = bind<(count: number) => number>(ENTRIES.answerHost);
let requestAt = 0;
let replyAt = 0;

/** A timer runs only while the interpreter is alive, so it takes both to feed the watchdog. */
function feedWatchdog(): void {
  if (isAlive() !== 0) E.kickWatchdog();
}

/** For whatever keeps the interrupts from running: half a paint could be half an amount. */
function betweenPaints(action: () => void): void {
  const holdPaints = bind(ENTRIES.holdPaints);
  const limitSeconds = getTime() + LONGEST_PAINT_SECONDS;
  try {
    while (holdPaints() !== 0 && getTime() < limitSeconds);
    action();
  } finally {
    bind(ENTRIES.resumePaints)();
  }
}

/** Espruino calls this before `reset()` or `load()` frees the image. */
function stop(): void {
  betweenPaints(bind(ENTRIES.stop));
}

/** The host calls it through the console: with a frame of the link, or with nothing once it has stored new data. */
function receiveFromConsole(frame?: string): void {
  if (frame === undefined) return attachImages(pbImage(Kind.Settings), pbImage(Kind.Catalog));
  // What is cut off here was too long for a frame, and is answered as garbled.
  const request = frame.substring(0, FRAME_TEXT_BYTES - 1) + "\n";
  image.set(E.toUint8Array(request), requestAt);
  const length = answerHost(request.length);
  print(E.toString(new Uint8Array(image.buffer, replyAt, length)));
}

/** The image must have been unpacked. */
export function start(): void {
  // The 1 selects Thumb state.
  const thumbAt = imageAddress() + 1;
  requestAt = bind(ENTRIES.requestOffset)();
  replyAt = bind(ENTRIES.replyOffset)();
  receiveFromConsole();
  E.on("kill", stop);
  E.enableWatchdog(WATCHDOG_SECONDS, false);
  bind<(sender: number, receiver: number, worker: number) => void>(ENTRIES.start)(
    thumbAt + ENTRIES.handleSender,
    thumbAt + ENTRIES.handleReceiver,
    thumbAt + ENTRIES.handleWorker,
  );
  setInterval(feedWatchdog, HEALTH_CHECK_MS);
  setInterval(function () {}, USB_POLL_MS);
  global.pbBetweenPaints = betweenPaints;
  global.pb = receiveFromConsole;
}
