// The ESP32's clock and UARTs. Its uptime is a 32-bit float, which after a month moves in steps of a
// quarter of a second, so the clock here counts the ticks of a timer: it may be behind, but never ahead.
import { afterUs, untilUs } from "../../../shared/base/arithmetic";
import type { Job } from "../../core";
import { receiveByte, miss, portPlan, wake, type Chip } from "../main";
import { parityOf, textOf } from "../ports";

const TICK_MS = 10;
const TICK_US = 1000 * TICK_MS;
/** The clock can be two ticks behind: the current one, and one that the timer task has not delivered. */
const CLOCK_LAG_US = 2 * TICK_US;

let clockUs = 0;
let dueUs = 0;

function nowUs(): number {
  return clockUs;
}

function tick(): void {
  clockUs = afterUs(clockUs, TICK_US);
  if (untilUs(dueUs, clockUs) > 0) return;
  dueUs = clockUs;
  wake();
}

function sleep(forUs: number): void {
  dueUs = afterUs(clockUs, forUs);
}

/** Writes all bytes in one call, since every call waits until the transmitter is empty. */
function write(job: Job): void {
  uart.write(portPlan.uarts[job.route].id, textOf(job.bytes, job.from, job.count));
}

function receiveOnFirst(byte: string): void {
  receiveByte(0, string.byte(byte, 1));
}

function receiveOnSecond(byte: string): void {
  receiveByte(1, string.byte(byte, 1));
}

function missFirst(): void {
  miss(0);
}

function missSecond(): void {
  miss(1);
}

function attachHandlers(port: number, id: number): void {
  if (port === 0) {
    uart.on(id, "data", 0, receiveOnFirst);
    uart.on(id, "error", missFirst);
  } else {
    uart.on(id, "data", 0, receiveOnSecond);
    uart.on(id, "error", missSecond);
  }
}

function pullUp(pin: number): void {
  gpio.config({ gpio: pin, dir: gpio.IN, pull: gpio.PULL_UP });
}

function open(): void {
  for (let port = 0; port < portPlan.uarts.length; port++) {
    const plan = portPlan.uarts[port];
    uart.setup(plan.id, plan.baud, plan.dataBits, parityOf(plan), uart.STOPBITS_1, {
      tx: plan.tx,
      rx: plan.rx,
    });
    attachHandlers(port, plan.id);
    if (!uart.start(plan.id)) error("a UART's driver did not start");
  }
  const timer = tmr.create();
  invoke(timer, "alarm", TICK_MS, tmr.ALARM_AUTO, tick);
}

/** The console has a UART of its own. */
function keepConsole(): void {}

export const CHIP: Chip = { open, pullUp, nowUs, clockLagUs: CLOCK_LAG_US, sleep, write, keepConsole };
