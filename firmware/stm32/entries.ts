// What the JavaScript may call on an Espruino Pico: the entries of firmware/thumb, but with a clock of their
// own, and an `advance` that writes to the displays itself wherever the time matters.
import { shiftRight, untilUs } from "../../shared/base/arithmetic";
import { smaller } from "../../shared/base/bounds";
import { pace, SEND } from "../../shared/output/pacer";
import * as portable from "../core";
import * as compiled from "../thumb/entries";
import { packJob } from "../thumb/job";
import { isBefore, LONGEST_UNREAD_US, readClock } from "./clock";
import { writeOnBus } from "./i2c";
import type { Stm32Core } from "./stm32-core";
import { noteNextByte, writeHead } from "./usart";

export {
  attachCatalog,
  attachSettings,
  inboxOffset,
  jobReadyUs,
  missInput,
  receive,
  recover,
} from "../thumb/entries";

/** After this long the interpreter gets a turn, to hand input over. */
const SLICE_US = 4000;
const SHORTEST_SLEEP_US = 1;

export function nowUs(core: Stm32Core): number {
  return readClock(core.clock);
}

/** For what JavaScript has written, which is never on the bus. */
export function finishJob(core: Stm32Core, writtenUs: number): void {
  const head = core.head;
  if (head.count > 0) noteNextByte(head);
  portable.finishJob(core, head.count > 0 ? head.startUs : writtenUs, true);
}

/** Returns whether that was all of the job. */
function writeByRegister(core: Stm32Core): boolean {
  const job = core.job;
  const pacer = job.pacer;
  core.head.count = 0;
  if (pacer === undefined) return false;
  while (isBefore(core.clock, job.readyUs));
  if (core.bus !== undefined && job.route >= portable.FIRST_ADDRESS) {
    const acknowledged = writeOnBus(core.bus, job);
    portable.finishJob(core, readClock(core.clock), acknowledged);
    return true;
  }
  if (core.usartBases.length === 0 || pacer.timing.frameGapUs === 0) return false;
  writeHead(core.head, core.usartBases[job.route], job, pacer.timing.byteUs);
  if (job.count > 0) return false;
  portable.finishJob(core, core.head.startUs, true);
  return true;
}

/**
 * A turn of the interpreter outlasts a byte at 9600 baud, so JavaScript calls this twice within
 * it. If the last job was one of a frame with byte gaps, it writes the next byte when that is due.
 */
export function keepPace(core: Stm32Core): void {
  const job = core.job;
  const pacer = job.pacer;
  if (core.usartBases.length === 0 || pacer === undefined || pacer.timing.byteGapUs === 0) return;
  if (pacer.length === 0 || pacer.sent === 0 || pace(pacer, readClock(core.clock)) !== SEND) return;
  job.from = pacer.sent;
  job.count = pacer.count;
  job.readyUs = pacer.readyUs;
  writeByRegister(core);
}

/** Espruino's timers follow the RC oscillator, so it is asked for a quarter less, and then for the rest. */
function sleepFor(waitUs: number): number {
  const sleepUs = smaller(waitUs, LONGEST_UNREAD_US);
  return sleepUs - shiftRight(sleepUs, 2);
}

export function advance(core: Stm32Core, polledUs: number): number {
  // A turn of the interpreter fits best just after a write, while the byte is on the wire.
  do {
    const result = compiled.advance(core, polledUs, readClock(core.clock));
    if (result > 0) return sleepFor(result);
    if (!writeByRegister(core)) return packJob(core.job);
  } while (untilUs(readClock(core.clock), polledUs) < SLICE_US);
  return SHORTEST_SLEEP_US;
}
