// The sender interrupt: writes each frame's bytes at their time, and is the worker's alarm clock. It
// interrupts everything else, and so does little. A pacer is its own for as long as that has a frame.
import { afterUs, untilUs } from "../../shared/base/arithmetic";
import { smaller } from "../../shared/base/bounds";
import { LONGEST_WAIT_US } from "../../shared/base/waiting";
import { serveBus, type Bus } from "./bus";
import {
  readClock,
  ringAlarm,
  SENDER_IRQ,
  setAlarm,
  silenceAlarm,
  wakeWorker,
  type Clock,
} from "./interrupts";
import { serveUartDisplay, type UartDisplay } from "./uart-display";

export interface Sender {
  /** When it runs next. */
  alarmUs: number;
  workerDueUs: number;
  hasRun: boolean;
  readonly uartDisplays: readonly UartDisplay[];
  readonly bus: Bus | undefined;
  readonly clock: Clock;
}

export function runSender(sender: Sender): void {
  silenceAlarm(SENDER_IRQ);
  const nowUs = readClock(sender.clock);
  let waitUs = LONGEST_WAIT_US;
  for (let i = 0; i < sender.uartDisplays.length; i++)
    waitUs = smaller(waitUs, serveUartDisplay(sender.uartDisplays[i], nowUs));
  if (sender.bus !== undefined) waitUs = smaller(waitUs, serveBus(sender.bus, nowUs, waitUs));
  if (untilUs(sender.workerDueUs, nowUs) <= 0) {
    sender.workerDueUs = afterUs(nowUs, LONGEST_WAIT_US);
    wakeWorker();
  }
  sender.hasRun = true;
  sender.alarmUs = afterUs(nowUs, smaller(waitUs, untilUs(sender.workerDueUs, nowUs)));
  setAlarm(SENDER_IRQ, sender.clock, sender.alarmUs);
}

/** For the worker, once it has loaded a frame. */
export function wakeSender(): void {
  ringAlarm(SENDER_IRQ);
}

export function wakeWorkerAt(sender: Sender, dueUs: number): void {
  sender.workerDueUs = dueUs;
  if (untilUs(dueUs, sender.alarmUs) < 0) wakeSender();
}
