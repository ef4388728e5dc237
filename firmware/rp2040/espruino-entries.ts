// What Espruino's JavaScript may call in the compiled driver.
import type { Bytes } from "../../shared/base/bytes/index";
import type { Driver } from "./driver";
import { start as startDriver } from "./entries";
import { install, Priority, RECEIVER_IRQ, SENDER_IRQ, WORKER_IRQ } from "./interrupts";

export {
  answerHost,
  attachCatalog,
  attachSettings,
  handleReceiver,
  handleSender,
  handleWorker,
  holdPaints,
  isAlive,
  resumePaints,
  stop,
} from "./entries";

/** Where a buffer's bytes lie in the image. The compiler supplies it. */
declare function offsetOf(bytes: Bytes): number;

/** Takes the addresses of the three handlers. */
export function start(
  driver: Driver,
  senderAddress: number,
  receiverAddress: number,
  workerAddress: number,
): void {
  install(SENDER_IRQ, Priority.Sender, senderAddress);
  install(RECEIVER_IRQ, Priority.Receiver, receiverAddress);
  install(WORKER_IRQ, Priority.Worker, workerAddress);
  startDriver(driver);
}

export function requestOffset(driver: Driver): number {
  return offsetOf(driver.request);
}

export function replyOffset(driver: Driver): number {
  return offsetOf(driver.core.link.reply.bytes);
}
