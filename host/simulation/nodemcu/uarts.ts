// The UARTs of both chips, with their drivers' ways of passing input on.
import { numberOf } from "../../toolchain/nodemcu/chips";
import type { ConfiguredPort } from "../../config/wiring";
import type { SimulatedWiring } from "../simulated-wiring";
import { demand } from "../demand";
import { isByte, type Natives } from "./natives";
import type { LuaValue } from "../../toolchain/nodemcu/interpreters";

export type RunCallback = (callback: string, value: string) => void;

export interface Uarts {
  readonly natives: Natives;
  /** Whether the interpreter's console is connected to the host. */
  readonly hasConsole: boolean;
  /** A byte has arrived on a port. */
  receive(port: number, byte: number, arrivedUs: number): void;
  /** The interpreter has printed this. */
  print(text: string): void;
}

const CONSOLE_BAUD = 115_200;
/** app/platform/platform.c turns any other into 9600. */
const ESP8266_BAUDS = [300, 600, 1200, 2400, 4800, 9600, 19_200, 31_250, 38_400, 57_600, 74_880, 115_200];
/** The ESP8266's driver keeps so many bytes, and drops the oldest without a flag. */
const RING_BYTES = 256;
const PARITIES = ["none", "even", "odd"];
const TRANSMIT_FIFO_BYTES = 126;
/** The ESP32's driver passes input on at this many bytes, or after a pause of so many byte times. */
const BATCH = { bytes: 120, pauseBytes: 10 };

function isFormatOf({ baud, dataBits, parity }: ConfiguredPort, format: number[]): boolean {
  return [baud, dataBits, PARITIES.indexOf(parity), 1].every((value, index) => value === format[index]);
}

function portOf(wiring: SimulatedWiring, id: number): number {
  const port = wiring.configuration.ports.findIndex(({ name }) => numberOf(name) === id);
  demand(port >= 0, `it used UART${id}, to which nothing is wired`);
  return port;
}

/** Blocks until no more than `queueBytes` are left to send. */
function transmit(wiring: SimulatedWiring, port: number, data: LuaValue, queueBytes: number): void {
  demand(isByte(data) || typeof data === "string", `it wrote ${data} to a UART`);
  const wire = wiring.fromBoard[port];
  wire.send(typeof data === "string" ? Buffer.from(data, "latin1") : Uint8Array.of(data));
  wiring.scheduler.nowUs = Math.max(wiring.nowUs, wire.freeUs - queueBytes * wire.byteUs);
}

export class Esp8266Uarts implements Uarts {
  private readonly formats = [[CONSOLE_BAUD], [0]];
  private isSwapped = false;
  private isTaken = false;

  constructor(
    private readonly wiring: SimulatedWiring,
    private readonly deliver: RunCallback,
    private readonly toHost: (text: string) => void,
  ) {}

  get hasConsole(): boolean {
    return !this.isSwapped && !this.isTaken && this.formats[0][0] === CONSOLE_BAUD;
  }

  readonly natives: Natives = {
    "uart.setup": (id: number, baud: number, ...format: number[]) =>
      void (this.formats[id] = [ESP8266_BAUDS.includes(baud) ? baud : 9600, ...format]),
    "uart.alt": (pins: number) => void (this.isSwapped = pins === 1),
    "uart.on": (_id: number, event: string, count: number, listens: boolean, runInput: number) => {
      demand(event === "data" && (!listens || count === 0), "it waited for more than one byte");
      this.isTaken = listens && runInput === 0;
    },
    "uart.write": (id: number, data: LuaValue) => {
      demand(id === 1 || this.isSwapped, "it wrote data to the console");
      transmit(this.wiring, this.checked(portOf(this.wiring, id)), data, TRANSMIT_FIFO_BYTES);
    },
  };

  /** It goes wherever UART0 is. */
  print(text: string): void {
    if (this.isSwapped) transmit(this.wiring, portOf(this.wiring, 0), text, TRANSMIT_FIFO_BYTES);
    else if (this.hasConsole) this.toHost(text);
  }

  receive(port: number, byte: number, arrivedUs: number): void {
    if (!this.isSwapped || this.wiring.configuration.ports[port].name !== "UART0") return;
    demand(this.isTaken, "it let data reach the interpreter");
    this.checked(port);
    if (this.wiring.nowUs - arrivedUs > RING_BYTES * this.wiring.toBoard[port].byteUs) return;
    this.deliver("data0", String.fromCharCode(byte));
  }

  private checked(index: number): number {
    const port = this.wiring.configuration.ports[index];
    demand(
      isFormatOf(port, this.formats[numberOf(port.name)]),
      `it set up ${port.name} otherwise than it is wired`,
    );
    return index;
  }
}

export class Esp32Uarts implements Uarts {
  readonly hasConsole = true;
  private readonly setUp = new Set<number>();
  /** By port, once it has been started. */
  private readonly batches: { bytes: number[]; cancel: () => void }[] = [];

  constructor(
    private readonly wiring: SimulatedWiring,
    private readonly deliver: RunCallback,
    readonly print: (text: string) => void,
  ) {}

  readonly natives: Natives = {
    "uart.setup": (id: number, ...format: number[]) => {
      const port = this.wiring.configuration.ports[portOf(this.wiring, id)];
      const hasPins = format[4] === numberOf(port.tx) && format[5] === numberOf(port.rx);
      demand(isFormatOf(port, format) && hasPins, `it set up ${port.name} otherwise than it is wired`);
      this.setUp.add(id);
    },
    "uart.on": (_id: number, event: string, count: number) =>
      demand(event === "error" || (event === "data" && count === 0), "it waited for more than one byte"),
    "uart.start": (id: number) => {
      demand(this.setUp.has(id), `it started UART${id} before setting it up`);
      this.batches[portOf(this.wiring, id)] = { bytes: [], cancel: () => {} };
      return true;
    },
    // The write flushes the transmitter, at worst to its last byte.
    "uart.write": (id: number, data: LuaValue) => {
      demand(portOf(this.wiring, id) in this.batches, `it wrote to UART${id} before starting it`);
      transmit(this.wiring, portOf(this.wiring, id), data, 0);
    },
  };

  receive(port: number, byte: number): void {
    const batch = this.batches[port];
    if (!batch) return;
    const id = numberOf(this.wiring.configuration.ports[port].name);
    const pauseUs = BATCH.pauseBytes * this.wiring.toBoard[port].byteUs;
    const pass = (): void =>
      batch.bytes.splice(0).forEach((each) => this.deliver(`data${id}`, String.fromCharCode(each)));
    batch.cancel();
    if (batch.bytes.push(byte) === BATCH.bytes) pass();
    else batch.cancel = this.wiring.scheduler.at(this.wiring.nowUs + pauseUs, pass);
  }
}
