// The ESP8266's clock and UARTs. UART0 is the only receiver and also the console. For data it moves to
// D7 and D8, so that the till's bytes never reach the interpreter, and the FLASH button brings it back.
import { afterUs, CLOCK_WRAP_US, quotient, untilUs } from "../../../shared/base/arithmetic";
import { byteAt } from "../../../shared/base/bytes/index";
import type { Job } from "../../core";
import { bytesInARow, receiveByte, miss, portPlan, wake, type Chip } from "../main";
import type { Timer } from "../nodemcu";
import type { UartPlan } from "../port-plan";
import { parityOf } from "../ports";
import { Reset } from "./resets";

/** The console stays this long after the button, the host's last command, or a restart by software. */
export const CONSOLE_US = 15_000_000;
const CONSOLE_BAUD = 115_200;
const FLASH_BUTTON = 3;
/** The driver drops bytes without a sign once it holds this many. */
const RING_BYTES = 255;

let timer: Timer | undefined;
let startUs = 0;
/** The port that shares UART0 with the console, or -1. */
let sharedPort = -1;
let hasConsole = true;
let consoleEndUs = 0;

/** The chip's counter wraps at 31 bits, a multiple of the core's 29-bit period, so there is no jump. */
function nowUs(): number {
  return afterUs(tmr.now() % CLOCK_WRAP_US, -startUs);
}

function setUp(plan: UartPlan): void {
  uart.setup(plan.id, plan.baud, plan.dataBits, parityOf(plan), uart.STOPBITS_1);
}

/** The driver calls this until its ring is empty, which a fast till can put off for longer than the watchdog waits. */
function receiveFromUart(byte: string): void {
  receiveByte(sharedPort, string.byte(byte, 1));
  if (bytesInARow < RING_BYTES) return;
  miss(sharedPort);
  tmr.wdclr();
}

function takeConsole(): void {
  uart.on("data", 0, receiveFromUart, 0);
  setUp(portPlan.uarts[sharedPort]);
  uart.alt(1);
  hasConsole = false;
}

function keepConsole(): void {
  consoleEndUs = afterUs(nowUs(), CONSOLE_US);
  if (hasConsole) return;
  uart.alt(0);
  uart.setup(0, CONSOLE_BAUD, 8, uart.PARITY_NONE, uart.STOPBITS_1);
  uart.on("data");
  hasConsole = true;
}

function sleep(forUs: number): void {
  invoke(timer!, "interval", quotient(forUs + 999, 1000));
  if (gpio.read(FLASH_BUTTON) === 0) keepConsole();
  else if (hasConsole && sharedPort >= 0 && untilUs(consoleEndUs, nowUs()) <= 0) takeConsole();
}

function write(job: Job): void {
  if (hasConsole && job.route === sharedPort) return;
  const id = portPlan.uarts[job.route].id;
  for (let i = 0; i < job.count; i++) uart.write(id, byteAt(job.bytes, job.from + i));
}

function pullUp(pin: number): void {
  gpio.mode(pin, gpio.INPUT, gpio.PULLUP);
}

function open(): void {
  node.setcpufreq(node.CPU160MHZ);
  // A new board opens an access point.
  if (wifi !== undefined) wifi.setmode(wifi.NULLMODE, false);
  pullUp(FLASH_BUTTON);
  for (let port = 0; port < portPlan.uarts.length; port++) {
    if (portPlan.uarts[port].id === 0) sharedPort = port;
    else setUp(portPlan.uarts[port]);
  }
  startUs = tmr.now() % CLOCK_WRAP_US;
  timer = tmr.create();
  invoke(timer, "alarm", 1, tmr.ALARM_AUTO, wake);
  const reset = select(2, node.bootreason());
  if (reset !== Reset.PowerOn && reset !== Reset.Pin) keepConsole();
  else if (sharedPort >= 0) takeConsole();
}

export const CHIP: Chip = { open, pullUp, nowUs, clockLagUs: 0, sleep, write, keepConsole };
