// The interrupts of the driver and of the resident part, and the timer that raises most of them.
import { afterUs, untilUs } from "../../shared/base/arithmetic";
import { readRegister, writeRegister } from "../thumb/registers";
import { Alias, Base, Irq, M0Plus, Timer } from "./registers";

/** A timer's interrupt has the number of its alarm. Espruino takes alarm 0 when it needs one, and the SDK has 3. */
export const SENDER_IRQ = Irq.TIMER_IRQ_2;
export const RECEIVER_IRQ = Irq.TIMER_IRQ_1;
export const WORKER_IRQ = Irq.FIRST_USER_IRQ;
/** With no interpreter only: an edge on the till's line. */
export const EDGE_IRQ = Irq.IO_IRQ_BANK0;
/** The resident part's two. Under Espruino they are the SDK's. */
export const HEARTBEAT_IRQ = Irq.TIMER_IRQ_3;
export const USB_IRQ = Irq.USBCTRL_IRQ;

/** A handler is interrupted by those with a lower number. The SDK gives all of its own the priority of USB. */
export const enum Priority {
  Sender = 0x00,
  Receiver = 0x40,
  Usb = 0x80,
  Worker = 0xc0,
}

/** The vectors of the processor's own exceptions come first. */
const FIRST_IRQ_VECTOR = 16;

/** The core's time, which starts at 0. */
export interface Clock {
  originUs: number;
}

export function startClock(clock: Clock): void {
  clock.originUs = readRegister(Base.TIMER + Timer.TIMERAWL);
}

export function readClock(clock: Clock): number {
  return untilUs(readRegister(Base.TIMER + Timer.TIMERAWL), clock.originUs);
}

export function unmask(interrupt: Irq): void {
  writeRegister(Base.PPB + M0Plus.NVIC_ISER, 1 << interrupt);
}

/** If it is raised meanwhile, it runs once it is unmasked. */
export function mask(interrupt: Irq): void {
  writeRegister(Base.PPB + M0Plus.NVIC_ICER, 1 << interrupt);
}

export function setPriority(interrupt: Irq, priority: Priority): void {
  // Four priorities share a register, which takes whole words only.
  const priorities = Base.PPB + M0Plus.NVIC_IPR0 + (interrupt & ~3);
  const shift = (interrupt & 3) * 8;
  writeRegister(priorities, (readRegister(priorities) & ~(0xff << shift)) | (priority << shift));
}

/**
 * A bit lasts 8.7 µs at 115200 baud, so no other interrupt may delay an edge's. There are only four priorities:
 * the sender and the receiver each move one down. At these rates a FIFO outlasts any run of the USB interrupt.
 */
export function makeWayForEdges(): void {
  setPriority(SENDER_IRQ, Priority.Receiver);
  setPriority(RECEIVER_IRQ, Priority.Usb);
}

/** Leaves it masked. The SDK and the resident part both keep the vector table in RAM. */
export function install(interrupt: Irq, priority: Priority, handlerAddress: number): void {
  mask(interrupt);
  setPriority(interrupt, priority);
  writeRegister(readRegister(Base.PPB + M0Plus.VTOR) + (FIRST_IRQ_VECTOR + interrupt) * 4, handlerAddress);
}

function raise(interrupt: Irq): void {
  writeRegister(Base.PPB + M0Plus.NVIC_ISPR, 1 << interrupt);
}

export function wakeWorker(): void {
  raise(WORKER_IRQ);
}

/** Has the resident part look at its USB ports again. */
export function wakeUsb(): void {
  raise(USB_IRQ);
}

/** Raises its interrupt now. Reading the register back gives the interrupt time to reach the processor. */
export function ringAlarm(alarm: Irq): void {
  writeRegister(Base.TIMER + Alias.SET + Timer.INTF, 1 << alarm);
  readRegister(Base.TIMER + Timer.INTF);
}

/** Undoes `ringAlarm`. An alarm whose own time has come goes on ringing. */
export function stopRinging(alarm: Irq): void {
  writeRegister(Base.TIMER + Alias.CLR + Timer.INTF, 1 << alarm);
}

export function silenceAlarm(alarm: Irq): void {
  stopRinging(alarm);
  writeRegister(Base.TIMER + Timer.INTR, 1 << alarm);
}

export function setAlarm(alarm: Irq, clock: Clock, dueUs: number): void {
  const timerUs = readRegister(Base.TIMER + Timer.TIMERAWL);
  const alarmUs = afterUs(timerUs, untilUs(afterUs(dueUs, clock.originUs), timerUs));
  writeRegister(Base.TIMER + Timer.ALARM0 + alarm * 4, alarmUs);
  // An alarm rings when the timer equals it, so one that has just been passed would wait 71 minutes.
  if (untilUs(alarmUs, readRegister(Base.TIMER + Timer.TIMERAWL)) <= 0) ringAlarm(alarm);
}

export function enableAlarm(alarm: Irq): void {
  writeRegister(Base.TIMER + Alias.SET + Timer.INTE, 1 << alarm);
  ringAlarm(alarm);
  unmask(alarm);
}

export function disableAlarm(alarm: Irq): void {
  mask(alarm);
  writeRegister(Base.TIMER + Alias.CLR + Timer.INTE, 1 << alarm);
  silenceAlarm(alarm);
}
