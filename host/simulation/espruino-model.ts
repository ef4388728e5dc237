// A model of an Espruino board: the API that the firmware uses, as strict as the real one or more.
// What differs by board is in espruino-targets.ts.
// Thumb code runs on an emulated core. Only reading the clock and blocking I/O take time here.
import { createContext, runInContext, type Context } from "node:vm";
import { crc32 } from "node:zlib";
import type { ConfiguredPort } from "../config/wiring";
import type { SimulatedWiring } from "./simulated-wiring";
import { demand } from "./demand";
import { Rp2040Machine } from "./rp2040/machine";
import { ESPRUINO_TARGETS, type EspruinoTarget } from "./espruino-targets";
import { Stm32Chip } from "./stm32/chip";
import { ThumbMachine } from "./thumb-machine";
import { IMAGE_START } from "./thumb-memory";

type Listener = (data: string) => void;

/** The newest that the firmware has run on. */
const VERSION = "2v29.277";
const SHORTEST_TIMER_US = 100;
const TIMER_LATENESS_US = 300;
const BOOT_US = 1000;
const MISSING_GLOBALS = ["Map", "Set", "WeakMap", "WeakSet", "Symbol", "Proxy", "Reflect", "BigInt"];

function bytesOf(data: Uint8Array | string): Uint8Array {
  return Uint8Array.from(typeof data === "string" ? Buffer.from(data, "latin1") : data);
}

/** What the board has in flash. */
export interface ModelStorage {
  /** Runs at each start. */
  bootCode(): string;
  /** May add to the globals of a board that is starting. */
  equip?(globals: Record<string, object>): void;
}

export interface EspruinoOptions {
  version?: string;
  /** Default: the most that the board can have. */
  variables?: number;
  /** -0.15 is an interpreter whose clock runs 15% slow. Default: as fast as the board's may run. */
  clockError?: number;
}

export class EspruinoModel {
  /** By port. A test can break them as the interpreter would. */
  readonly listeners: (Listener | undefined)[] = [];
  errorFlags: string[] = [];
  /** Thrown by the next so many writes. */
  failingWrites = 0;
  boots = 0;
  /** The code between two readings of the clock takes no time here, so a test of slow code raises this. */
  clockReadUs = 20;
  onPrint: (text: string) => void = () => {};
  private readonly target: EspruinoTarget;
  /** The interpreter's seconds in a true one. */
  private readonly clockRate: number;
  private readonly stm32: Stm32Chip | undefined;
  private context: Context = {};
  private readonly timers = new Map<number, () => void>();
  private lastTimer = 0;
  private machine = new ThumbMachine();
  /** Where the firmware can drive the ports itself: the same machine, with the rest of the chip. */
  rp2040: Rp2040Machine | undefined;
  /** JavaScript is waiting for machine code, so its timers have to wait too. */
  private isInCall = false;
  private killListeners: (() => void)[] = [];
  private consoleForced = false;
  private isKeptAwake = false;
  private stopWatchdog = (): void => {};

  constructor(
    private readonly wiring: SimulatedWiring,
    private readonly storage: ModelStorage,
    private readonly options: EspruinoOptions = {},
  ) {
    this.target = ESPRUINO_TARGETS[wiring.configuration.board.espruino!.id];
    this.clockRate = 1 + (options.clockError ?? this.target.clockError ?? 0);
    if (wiring.configuration.board.espruino!.isStm32)
      this.machine.memory.registers = this.stm32 = new Stm32Chip(wiring);
    wiring.toBoard.forEach((wire, port) => {
      const deliver = (data: string): void => this.listeners[port]?.(data);
      const raise = (flag: string): void => void this.errorFlags.push(flag);
      const receive = this.target.receiver(
        { deliver, raise, version: options.version ?? VERSION },
        wiring.scheduler,
      );
      wire.listeners.push((byte, startUs, endUs) => {
        if (this.listeners[port]) receive(byte, startUs, endUs);
        else this.rp2040?.receive(port, byte);
      });
    });
    this.boot();
  }

  clearTimers(): void {
    this.timers.forEach((cancel) => cancel());
    this.timers.clear();
  }

  /** As the console would. */
  evaluate(code: string): unknown {
    return runInContext(code, this.context);
  }

  /** As at power-on, or when the watchdog has run out. */
  boot(): void {
    this.rp2040?.powerOff();
    if (this.wiring.configuration.board.espruino!.hasDriver)
      this.machine = this.rp2040 = new Rp2040Machine(this.wiring);
    this.start(this.storage.bootCode());
  }

  /** As `load()` does, or with no code `reset()`: the interpreter starts afresh, and the chip goes on. */
  restart(code = this.storage.bootCode()): void {
    this.killListeners.forEach((listener) => listener());
    demand(!this.rp2040?.hasInterrupts, "it left its interrupts running while their memory was freed");
    this.start(code);
  }

  private start(code: string): void {
    this.boots++;
    this.killListeners = [];
    this.clearTimers();
    this.listeners.length = 0;
    this.consoleForced = this.isKeptAwake = false;
    this.wiring.scheduler.nowUs += BOOT_US;
    const globals = this.globals() as Record<string, object>;
    this.storage.equip?.(globals);
    this.context = createContext(globals);
    this.evaluate(
      `var global = globalThis; ${MISSING_GLOBALS.map((name) => `delete global.${name};`).join("")}`,
    );
    this.evaluate(code);
  }

  private globals(): object {
    const { configuration, scheduler } = this.wiring;
    const { board, ports, bus } = configuration;
    const pins = [
      ...board.uarts.flatMap(({ tx, rx }) => [...tx, ...rx]),
      ...board.i2c.flatMap(({ scl, sda }) => [...scl, ...sda]),
    ];
    return {
      ...Object.fromEntries(pins.map((pin) => [pin, pin])),
      ...Object.fromEntries(ports.map((port, index) => [port.name, this.serial(port, index)])),
      ...(bus && { [bus.name]: this.i2c() }),
      E: this.utilities(),
      process: this.process(),
      require: (module: string) => {
        demand(module === "Storage", `it used the module ${module}`);
        return {
          read: (name: string, at: number, length: number) =>
            name === ".bootcde" ? this.storage.bootCode().slice(at, at + length) : undefined,
        };
      },
      print: (text: string) => this.onPrint(`${text}\r\n`),
      pinMode: (pin: string) => demand(pins.includes(pin), `it set the mode of ${pin}, which no port has`),
      atob,
      btoa,
      getTime: () => ((scheduler.nowUs += this.clockReadUs) * this.clockRate) / 1e6,
      setTimeout: (action: () => void, delayMs: number) => this.setTimer(action, delayMs),
      setInterval: (action: () => void, periodMs: number) => this.repeat(action, periodMs),
      clearTimeout: (timer: number) => {
        demand(this.timers.has(timer), "it cleared a timer that is not set");
        this.timers.get(timer)!();
        this.timers.delete(timer);
      },
    };
  }

  /** Variables are not counted here, so none is in use. */
  private process(): object {
    const { espruino, storageBytes } = this.wiring.configuration.board;
    const { version = VERSION, variables = espruino!.variables } = this.options;
    const onArm = espruino!.thumb && { flash_code_start: this.target.storageAt };
    const { spareStackBytes } = this.target;
    return {
      version,
      env: { BOARD: espruino!.id, STORAGE: storageBytes },
      memory: () => ({
        usage: 0,
        total: variables,
        ...onArm,
        ...(spareStackBytes && { stackEndAddress: this.machine.scratch(spareStackBytes) }),
      }),
    };
  }

  private setTimer(action: () => void, delayMs: number): number {
    const timer = ++this.lastTimer;
    const maySleep = !this.isKeptAwake && delayMs * 1000 > SHORTEST_TIMER_US;
    const lateUs = TIMER_LATENESS_US + (maySleep ? (this.target.oversleepUs ?? 0) : 0);
    const atUs = this.wiring.nowUs + Math.max(delayMs * 1000, SHORTEST_TIMER_US) / this.clockRate + lateUs;
    const cancel = this.wiring.scheduler.at(atUs, () => {
      this.timers.delete(timer);
      if (this.isInCall) this.setTimer(action, 0);
      else action();
    });
    this.timers.set(timer, cancel);
    return timer;
  }

  private repeat(action: () => void, periodMs: number): void {
    this.isKeptAwake ||= periodMs * 1000 <= SHORTEST_TIMER_US;
    this.setTimer(() => {
      this.repeat(action, periodMs);
      action();
    }, periodMs);
  }

  private utilities(): object {
    let watchdogUs = 0;
    let image: Uint8Array = new Uint8Array(0);
    const kickWatchdog = (): void => {
      this.stopWatchdog();
      this.stopWatchdog = this.wiring.scheduler.at(this.wiring.nowUs + watchdogUs, () => this.boot());
    };
    return {
      setConsole: (device: string, { force }: { force: boolean }) => {
        this.consoleForced = force && !this.wiring.configuration.ports.some(({ name }) => name === device);
      },
      enableWatchdog: (seconds: number) => {
        watchdogUs = (seconds * 1e6 * (this.target.watchdogScale ?? 1)) / this.clockRate;
        kickWatchdog();
      },
      kickWatchdog,
      on: (_event: "kill", listener: () => void) => this.killListeners.push(listener),
      getErrorFlags: () => this.errorFlags.splice(0),
      CRC32: (text: string) => crc32(bytesOf(text)),
      toUint8Array: bytesOf,
      mapInPlace: (from: Uint8Array, to: Uint8Array, table: Uint8Array) =>
        to.set(from.map((byte) => table[byte])),
      // Espruino's string shares the array's bytes, so this stands for both.
      toString: (array: Uint8Array) => ({ array, toString: () => Buffer.from(array).toString("latin1") }),
      getAddressOf: (data: string | Uint8Array | { array: Uint8Array }) => {
        if (typeof data === "string") return this.machine.place(bytesOf(data));
        if ("array" in data) image = data.array;
        return "array" in data ? IMAGE_START : this.machine.scratch(data.length);
      },
      memoryArea: (address: number, length: number) => {
        const at = address - IMAGE_START;
        demand(at >= 0 && at + length <= image.length, "it read memory outside its image");
        return Buffer.from(image.subarray(at, at + length)).toString("latin1");
      },
      nativeCall: (address: number, _signature: string, code: { array: Uint8Array }) =>
        this.nativeFunction(address, code.array),
    };
  }

  private nativeFunction(address: number, image: Uint8Array): (...values: unknown[]) => number {
    demand(
      this.wiring.configuration.board.espruino!.thumb && address % 2 === 1,
      "it called machine code that this chip cannot run",
    );
    return (...values) => {
      this.isInCall = true;
      const result = this.machine.call(image, address - 1, values.map(Number));
      this.isInCall = false;
      return result;
    };
  }

  private serial(port: ConfiguredPort, index: number): object {
    let isSetUp = false;
    return {
      setup: (baud: number, { tx, rx, bytesize = 8, parity = "n" }: Record<string, unknown>) => {
        demand(this.consoleForced, `it set up ${port.name} before forcing the console elsewhere`);
        isSetUp =
          baud === port.baud &&
          tx === port.tx &&
          rx === port.rx &&
          bytesize === port.dataBits &&
          parity === port.parity[0];
        demand(isSetUp, `it set up ${port.name} otherwise than it is wired`);
        this.target.checkFormat?.(port);
        this.stm32?.setUp(port.name);
      },
      write: (data: Uint8Array | string) => {
        demand(isSetUp, `it wrote to ${port.name} before setting it up`);
        if (this.failingWrites > 0 && this.failingWrites--) throw new Error("Out of memory");
        this.wiring.fromBoard[index].send(bytesOf(data));
        this.awaitRoomToSend();
      },
      on: (_event: string, listener: Listener) => (this.listeners[index] = listener),
      removeAllListeners: () => (this.listeners[index] = undefined),
    };
  }

  private awaitRoomToSend(): void {
    const { fromBoard, scheduler } = this.wiring;
    const queuedBytes = (): number =>
      fromBoard.reduce((sum, { freeUs, byteUs }) => sum + Math.max(freeUs - scheduler.nowUs, 0) / byteUs, 0);
    while (queuedBytes() > (this.target.sendQueueBytes ?? Infinity)) scheduler.nowUs += this.clockReadUs;
  }

  private i2c(): object {
    const bus = this.wiring.configuration.bus!;
    return {
      setup: ({ scl, sda, bitrate }: Record<string, unknown>) => {
        demand(
          scl === bus.scl && sda === bus.sda && bitrate === bus.bitrateHz,
          `it set up ${bus.name} otherwise than it is wired`,
        );
        this.stm32?.setUp(bus.name);
      },
      writeTo: (address: number, data: Uint8Array) => {
        const taken = this.wiring.transfer(address, bytesOf(data), this.target.busTimeoutUs);
        if (taken === data.length || (taken >= 0 && this.target.ignoresDataNack)) return;
        this.wiring.scheduler.nowUs += (data.length - taken) * (this.target.unansweredByteUs ?? 0);
        throw new Error("I2C device not responding");
      },
    };
  }
}
