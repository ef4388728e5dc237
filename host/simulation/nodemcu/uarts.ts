// The UARTs of both chips, with their drivers' ways of passing input on.
import { numberOf } from "../../build/nodemcu/chips";
import type { Line } from "../../config/wiring";
import type { Bench } from "../bench";
import { demand } from "../demand";
import { isByte, type Natives } from "./natives";
import type { LuaValue } from "../../build/nodemcu/interpreters";

export type Deliver = (callback: string, value: string) => void;

export interface Uarts {
  readonly natives: Natives;
  /** Whether the interpreter hears the host, and the host it. */
  readonly hasConsole: boolean;
  /** A byte has arrived on a line. */
  receive(line: number, byte: number): void;
}

const CONSOLE_BAUD = 115_200;
const PARITIES = ["none", "even", "odd"];
const TRANSMIT_FIFO_BYTES = 126;
/** The ESP32's driver passes input on at this many bytes, or after a pause of so many byte times. */
const BATCH = { bytes: 120, pauseBytes: 10 };

function isFormatOf({ baud, dataBits, parity }: Line, format: number[]): boolean {
  return [baud, dataBits, PARITIES.indexOf(parity), 1].every((value, index) => value === format[index]);
}

function lineOf(bench: Bench, id: number): number {
  const line = bench.configuration.lines.findIndex(({ port }) => numberOf(port) === id);
  demand(line >= 0, `it used UART${id}, to which nothing is wired`);
  return line;
}

/** Blocks until no more than `queueBytes` are left to send. */
function transmit(bench: Bench, line: number, data: LuaValue, queueBytes: number): void {
  demand(isByte(data) || typeof data === "string", `it wrote ${data} to a UART`);
  const wire = bench.fromBoard[line];
  wire.send(typeof data === "string" ? Buffer.from(data, "latin1") : Uint8Array.of(data));
  bench.scheduler.nowUs = Math.max(bench.nowUs, wire.freeUs - queueBytes * wire.byteUs);
}

export class Esp8266Uarts implements Uarts {
  private readonly formats = [[CONSOLE_BAUD], [0]];
  private isSwapped = false;
  private isTaken = false;

  constructor(
    private readonly bench: Bench,
    private readonly deliver: Deliver,
  ) {}

  get hasConsole(): boolean {
    return !this.isSwapped && !this.isTaken && this.formats[0][0] === CONSOLE_BAUD;
  }

  readonly natives: Natives = {
    "uart.setup": (id: number, ...format: number[]) => void (this.formats[id] = format),
    "uart.alt": (pins: number) => void (this.isSwapped = pins === 1),
    "uart.on": (_id: number, event: string, count: number, listens: boolean, runInput: number) => {
      demand(event === "data" && (!listens || count === 0), "it waited for more than one byte");
      this.isTaken = listens && runInput === 0;
    },
    "uart.write": (id: number, data: LuaValue) => {
      demand(id === 1 || this.isSwapped, "it wrote data to the console");
      transmit(this.bench, this.checked(lineOf(this.bench, id)), data, TRANSMIT_FIFO_BYTES);
    },
  };

  receive(line: number, byte: number): void {
    if (!this.isSwapped || this.bench.configuration.lines[line].port !== "UART0") return;
    demand(this.isTaken, "it let data reach the interpreter");
    this.checked(line);
    this.deliver("data0", String.fromCharCode(byte));
  }

  private checked(index: number): number {
    const line = this.bench.configuration.lines[index];
    demand(
      isFormatOf(line, this.formats[numberOf(line.port)]),
      `it set up ${line.port} otherwise than it is wired`,
    );
    return index;
  }
}

export class Esp32Uarts implements Uarts {
  readonly hasConsole = true;
  private readonly setUp = new Set<number>();
  /** By line, once it has been started. */
  private readonly batches: { bytes: number[]; cancel: () => void }[] = [];

  constructor(
    private readonly bench: Bench,
    private readonly deliver: Deliver,
  ) {}

  readonly natives: Natives = {
    "uart.setup": (id: number, ...format: number[]) => {
      const line = this.bench.configuration.lines[lineOf(this.bench, id)];
      const hasPins = format[4] === numberOf(line.tx) && format[5] === numberOf(line.rx);
      demand(isFormatOf(line, format) && hasPins, `it set up ${line.port} otherwise than it is wired`);
      this.setUp.add(id);
    },
    "uart.on": (_id: number, event: string, count: number) =>
      demand(event === "error" || (event === "data" && count === 0), "it waited for more than one byte"),
    "uart.start": (id: number) => {
      demand(this.setUp.has(id), `it started UART${id} before setting it up`);
      this.batches[lineOf(this.bench, id)] = { bytes: [], cancel: () => {} };
    },
    // The write flushes the transmitter, at worst to its last byte.
    "uart.write": (id: number, data: LuaValue) => {
      demand(lineOf(this.bench, id) in this.batches, `it wrote to UART${id} before starting it`);
      transmit(this.bench, lineOf(this.bench, id), data, 0);
    },
  };

  receive(line: number, byte: number): void {
    const batch = this.batches[line];
    if (!batch) return;
    const id = numberOf(this.bench.configuration.lines[line].port);
    const pauseUs = BATCH.pauseBytes * this.bench.toBoard[line].byteUs;
    const pass = (): void =>
      batch.bytes.splice(0).forEach((each) => this.deliver(`data${id}`, String.fromCharCode(each)));
    batch.cancel();
    if (batch.bytes.push(byte) === BATCH.bytes) pass();
    else batch.cancel = this.bench.scheduler.at(this.bench.nowUs + pauseUs, pass);
  }
}
