// The ways into the compiled driver: its three interrupt handlers, and what the platform under it may call from
// thread mode. Each takes the driver, which the runtime supplies, and up to three numbers.
import { byteAt, setByte } from "../../shared/base/bytes/index";
import type { Store } from "../../shared/base/store/store";
import * as portable from "../core";
import { releaseOtherPins } from "./chip";
import type { Driver } from "./driver";
import { closeI2c } from "./i2c";
import {
  disableAlarm,
  enableAlarm,
  mask,
  readClock,
  RECEIVER_IRQ,
  SENDER_IRQ,
  startClock,
  unmask,
  wakeWorker,
  WORKER_IRQ,
} from "./interrupts";
import { runReceiver } from "./receiver";
import { runSender } from "./sender";
import { openUart } from "./uart";
import { runWorker } from "./worker";

export function handleSender(driver: Driver): void {
  runSender(driver.sender);
}

export function handleReceiver(driver: Driver): void {
  runReceiver(driver.receiver);
}

export function handleWorker(driver: Driver): void {
  runWorker(driver.worker);
}

/** The core is the worker's. Code outside the interrupts borrows it between these two, and briefly. */
export function borrowCore(): void {
  mask(WORKER_IRQ);
}

export function returnCore(driver: Driver): void {
  if (driver.running) unmask(WORKER_IRQ);
}

/** The handlers must have been installed. */
export function start(driver: Driver): void {
  releaseOtherPins(driver.pinsInUse);
  for (let i = 0; i < driver.uarts.length; i++) openUart(driver.uarts[i]);
  if (driver.sender.bus !== undefined) closeI2c(driver.sender.bus.i2c);
  startClock(driver.clock);
  enableAlarm(SENDER_IRQ);
  enableAlarm(RECEIVER_IRQ);
  driver.running = true;
  returnCore(driver);
}

/** Lets no further paint begin. Returns whether one is still on its way. */
export function holdPaints(driver: Driver): boolean {
  const outputs = driver.worker.outputs;
  let isPainting = false;
  driver.worker.holding = true;
  borrowCore();
  for (let i = 0; i < outputs.length; i++)
    if (outputs[i].pacer.length > 0 || !(outputs[i].painter.done || outputs[i].pacer.failed))
      isPainting = true;
  returnCore(driver);
  return isPainting;
}

export function resumePaints(driver: Driver): void {
  driver.worker.holding = false;
  wakeWorker();
}

/** After this, the image may be freed. The UARTs stay on, so that their lines rest high. */
export function stop(driver: Driver): void {
  driver.running = false;
  mask(WORKER_IRQ);
  disableAlarm(RECEIVER_IRQ);
  disableAlarm(SENDER_IRQ);
  if (driver.sender.bus !== undefined) closeI2c(driver.sender.bus.i2c);
}

/** Whether all three handlers have run since the last call that found so. */
export function isAlive(driver: Driver): boolean {
  if (!(driver.sender.hasRun && driver.receiver.hasRun && driver.worker.hasRun)) return false;
  driver.sender.hasRun = driver.receiver.hasRun = driver.worker.hasRun = false;
  return true;
}

export function attachCatalog(driver: Driver, store: Store | undefined, size: number): void {
  borrowCore();
  portable.attachCatalog(driver.core, store, size);
  returnCore(driver);
}

export function attachSettings(driver: Driver, store: Store | undefined, size: number): void {
  borrowCore();
  portable.attachSettings(driver.core, store, size);
  wakeWorker();
  returnCore(driver);
}

/** Takes so many bytes of a request, one at a time so as not to hold the worker up. Returns the length of the reply. */
export function answerHost(driver: Driver, count: number): number {
  const core = driver.core;
  core.link.reply.length = 0;
  for (let i = 0; i < count; i++) {
    borrowCore();
    setByte(core.inbox, 0, byteAt(driver.request, i));
    portable.receive(core, portable.LINK_PORT, 1, readClock(driver.clock));
    returnCore(driver);
  }
  wakeWorker();
  return core.link.reply.length;
}
