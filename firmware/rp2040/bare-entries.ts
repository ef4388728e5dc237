// What the resident part may call in the compiled driver, and the interrupts that it installs for it.
// All but `receiveFromTill` and `answerTill` are called from thread mode.
import { untilUs } from "../../shared/base/arithmetic";
import type { Store } from "../../shared/base/store/store";
import { FRAME_TEXT_BYTES } from "../../shared/bridge/link/codec";
import { applySettings } from "../../shared/bridge/settings";
import { restoreFindings } from "../../shared/detect/finder";
import { EventKind } from "../../shared/diagnosis/event-log";
import { ramAddressOf } from "../thumb/processor";
import { keptByDiagnosis, noteAttached, startDiagnosis, stopDiagnosis } from "./board-diagnosis";
import type { Driver } from "./driver";
import { runEdgeTimer, stopEdgeTimer } from "./edge-timer";
import * as common from "./entries";
import {
  EDGE_IRQ,
  Priority,
  readClock,
  RECEIVER_IRQ,
  SENDER_IRQ,
  wakeWorker,
  WORKER_IRQ,
} from "./interrupts";
import { Entry, type RestartCause } from "./resident/adapter-interface";
import { runEdgeLogger, startTillLine, stopTillLine } from "./till-line";
import { isTransmitting } from "./uart";
import { fetchAnswers, offerPacket } from "./usb-till";
import { copyFromRam } from "./words";
import { isFlashReadable } from "./worker";

/** How long the paints that are on their way are waited for, before the adapter stops. */
const LONGEST_PAINT_US = 1_000_000;

/** Comes before `start`, so that the first paint has the stored gaps. It draws no page yet. */
function loadSettings(driver: Driver, store: Store, size: number): void {
  applySettings(driver.core.bridge, store, size);
}

/** `keptNumber` is the last that the function of that name gave, or 0. */
function start(driver: Driver, keptNumber: number, cause: RestartCause): void {
  startDiagnosis(driver.worker.diagnosis!, keptNumber, cause);
  driver.worker.canReadFlash = false;
  if (driver.finder !== undefined) restoreFindings(driver.finder, keptNumber);
  common.start(driver);
  if (driver.worker.tillLine === undefined) return;
  common.borrowCore();
  startTillLine(driver.worker.tillLine);
  common.returnCore(driver);
}

function isSending(driver: Driver): boolean {
  for (let i = 0; i < driver.uarts.length; i++) if (isTransmitting(driver.uarts[i])) return true;
  return false;
}

/** Half a paint could be half an amount, so those that have begun are finished. */
function stop(driver: Driver): void {
  const startUs = readClock(driver.clock);
  while (
    (common.holdPaints(driver) || isSending(driver)) &&
    untilUs(readClock(driver.clock), startUs) < LONGEST_PAINT_US
  );
  common.stop(driver);
  if (driver.worker.tillLine !== undefined) stopTillLine(driver.worker.tillLine);
  if (driver.edgeTimer !== undefined) stopEdgeTimer();
  stopDiagnosis(driver.worker.diagnosis!);
}

/** In compiled code a store is its address. */
function logAttached(
  driver: Driver,
  kind: EventKind.SettingsPushed | EventKind.PricesChanged,
  store: Store,
): void {
  common.borrowCore();
  noteAttached(driver.worker.diagnosis!, kind, store as unknown as number);
  common.returnCore(driver);
}

function attachCatalog(driver: Driver, store: Store, size: number): void {
  common.attachCatalog(driver, store, size);
  logAttached(driver, EventKind.PricesChanged, store);
}

function attachSettings(driver: Driver, store: Store, size: number): void {
  common.attachSettings(driver, store, size);
  logAttached(driver, EventKind.SettingsPushed, store);
}

function allowFlashReads(driver: Driver, isAllowed: number): void {
  driver.worker.canReadFlash = isAllowed !== 0;
  wakeWorker();
}

/** What is to outlast a power cut. Flash is written whenever it changes. */
function keptNumber(driver: Driver): number {
  return (
    keptByDiagnosis(driver.worker.diagnosis!) + (driver.finder === undefined ? 0 : driver.finder.keeper.kept)
  );
}

/** Writes the answer over the request, and returns its length. A request that is too long gets none. */
function answerHost(driver: Driver, address: number, count: number): number {
  if (count > FRAME_TEXT_BYTES) return 0;
  copyFromRam(ramAddressOf(driver.request), address, count);
  const length = common.answerHost(driver, count);
  copyFromRam(address, ramAddressOf(driver.core.link.reply.bytes), length);
  return length;
}

/** From the USB interrupt. Where the till is on a UART, the packet is dropped. */
function receiveFromTill(driver: Driver, address: number, count: number): boolean {
  return driver.worker.usbTill === undefined || offerPacket(driver.worker.usbTill, address, count);
}

/** From the USB interrupt. */
function answerTill(driver: Driver, address: number): number {
  return driver.worker.usbTill === undefined ? 0 : fetchAnswers(driver.worker.usbTill, address);
}

function handleEdge(driver: Driver): void {
  if (driver.worker.tillLine !== undefined) runEdgeLogger(driver.worker.tillLine);
  else if (driver.edgeTimer !== undefined) runEdgeTimer(driver.edgeTimer);
}

type Callable = (driver: Driver, ...values: never[]) => unknown;

/** An entry with no priority is called from thread mode. */
export const ADAPTER_ENTRIES: Record<Entry, { readonly run: Callable; readonly priority?: Priority }> = {
  [Entry.LoadSettings]: { run: loadSettings },
  [Entry.Start]: { run: start },
  [Entry.Stop]: { run: stop },
  [Entry.AttachCatalog]: { run: attachCatalog },
  [Entry.AttachSettings]: { run: attachSettings },
  [Entry.AllowFlashReads]: { run: allowFlashReads },
  [Entry.IsAlive]: { run: common.isAlive },
  [Entry.KeptNumber]: { run: keptNumber },
  [Entry.AnswerHost]: { run: answerHost },
  [Entry.ReceiveFromTill]: { run: receiveFromTill, priority: Priority.Usb },
  [Entry.AnswerTill]: { run: answerTill, priority: Priority.Usb },
};

/** Where the line is measured, `startTillLine` moves the sender and the receiver down. */
export const ADAPTER_INTERRUPTS = [
  { run: handleEdge, priority: Priority.Sender, irq: EDGE_IRQ },
  { run: common.handleSender, priority: Priority.Sender, irq: SENDER_IRQ },
  { run: common.handleReceiver, priority: Priority.Receiver, irq: RECEIVER_IRQ },
  { run: common.handleWorker, priority: Priority.Worker, irq: WORKER_IRQ },
];

/** Every way in, with those of `Entry` first and in their order. */
export const ADAPTER_ROUTINES = [...Object.values(ADAPTER_ENTRIES), ...ADAPTER_INTERRUPTS];

/** The build proves that whatever can interrupt thread mode reads flash only under the guard. */
export const ADAPTER_FLASH_RULES = {
  roots: ADAPTER_ROUTINES.filter(({ priority }) => priority !== undefined).map(({ run }) => run),
  guard: isFlashReadable,
};
