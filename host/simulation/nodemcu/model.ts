// A model of a NodeMCU board around a real Lua interpreter: the API that the firmware uses, as strict
// as the real one or more. Only tasks, reading the clock and blocking I/O take time here.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chipOf } from "../../toolchain/nodemcu/chips";
import { LOADER_FILE, type Files } from "../../toolchain/nodemcu/files";
import {
  interpreterFor,
  type Interpreter,
  type LuaMachine,
  type LuaValue,
} from "../../toolchain/nodemcu/interpreters";
import { LFS_BYTES } from "../../toolchain/nodemcu/lfs-image";
import { PACKAGE_ROOT } from "../../support/package-root";
import type { SimulatedWiring } from "../simulated-wiring";
import { busNatives } from "./bus";
import { describeCode } from "./code-size";
import { demand } from "../demand";
import type { Natives } from "./natives";
import { FileSystem } from "./file-system";
import { LfsImage, writeDump } from "./lfs";
import { Esp32Uarts, Esp8266Uarts, type Uarts } from "./uarts";

/** What NodeMCU's documentation gives as free on an ESP8266, at the least. */
export const ESP8266_HEAP_BYTES = 40 * 1024;
/** Enough for every page. The ESP32's heap is not modelled. */
export const AMPLE_HEAP_BYTES = 2 ** 20;
/** An allowance for the growth of Lua's stack, and for the files and the timer. */
const UNSEEN_BYTES = 2 * 1024;
const CLOCK_READ_US = 5;
const TASK_US = 50;
const TASK_QUEUE = 8;
const RESTART_US = 300_000;
const TICK_US = 10_000;
const LONGEST_INTERVAL_MS = 6_870_947;
const FRAME_TEXT_BYTES = 256;
const FLASH_BUTTON = 3;

/** Thrown by a function that never returns, but restarts the board. */
const HALT = Symbol("halt");

/** As `node.bootreason` gives them. */
export const enum Reset {
  PowerOn = 0,
  Software = 4,
}

export interface ModelOptions {
  /** The ESP8266's free heap. */
  heapBytes?: number;
  /** Its partition for LFS. A default build has none, and `flash` makes the one that is assumed here. */
  lfsBytes?: number;
  /** Default: the one from npm. */
  interpreter?: Interpreter;
  /** What the chip's counter reads when the simulation's clock reads 0. */
  uptimeUs?: number;
}

function readSource(name: string): string {
  return readFileSync(join(PACKAGE_ROOT, "host", "simulation", "nodemcu", name), "latin1");
}

export class NodemcuModel {
  readonly fileSystem: FileSystem;
  /** The errors that Lua code caught, and those that escaped and restarted the board. */
  readonly errors: string[] = [];
  boots = 0;
  /** How many chunks have been compiled from pieces: the pager's work. */
  loads = 0;
  lfs: LfsImage | undefined;
  lfsBytes: number;
  isButtonDown = false;
  /** As if other tasks had filled it. */
  isTaskQueueFull = false;
  onPrint: (text: string) => void = () => {};
  private readonly isEsp8266: boolean;
  private machine: LuaMachine | undefined;
  private natives: Natives = {};
  private uarts!: Uarts;
  private reset = Reset.PowerOn;
  private fault: unknown;
  private tasks = 0;
  private typed = "";
  private stopTimer = (): void => {};

  constructor(
    private readonly wiring: SimulatedWiring,
    files: Files,
    private readonly interpreter: Interpreter,
    private readonly options: ModelOptions = {},
  ) {
    const { board } = wiring.configuration;
    this.isEsp8266 = chipOf(board) === "esp8266";
    this.lfsBytes = options.lfsBytes ?? LFS_BYTES;
    this.fileSystem = new FileSystem(files, board.storageBytes);
    wiring.toBoard.forEach((wire, port) => wire.listeners.push((byte) => this.uarts.receive(port, byte)));
    this.boot(Reset.PowerOn);
  }

  get hasConsole(): boolean {
    return this.machine !== undefined && this.uarts.hasConsole;
  }

  /** On the ESP8266, by the sizes in heap.lua. */
  get usedBytes(): number {
    return Number(this.machine!.call("heapUsed")) + UNSEEN_BYTES;
  }

  powerOff(): void {
    this.stopTimer();
    this.machine?.close();
    this.machine = undefined;
  }

  boot(reset: Reset): void {
    const Driver = this.isEsp8266 ? Esp8266Uarts : Esp32Uarts;
    this.powerOff();
    this.boots++;
    this.reset = reset;
    this.tasks = 0;
    this.typed = "";
    this.fileSystem.closeAll();
    this.uarts = new Driver(this.wiring, (callback, value) => this.signal(callback, value));
    this.natives = {
      ...this.system(),
      ...this.flashStore(),
      ...this.fileSystem.natives,
      ...this.uarts.natives,
      ...busNatives(this.wiring),
    };
    this.machine = this.interpreter(readSource("heap.lua") + readSource("api.lua"), this.answerCall);
    const loader = this.fileSystem.files.get(LOADER_FILE);
    if (loader) this.evaluate(Buffer.from(loader).toString("latin1"));
  }

  /** Whether or not the console is there. */
  evaluate(source: string): void {
    this.panicOn(this.enter("runSource", source));
  }

  /** Runs a callback that the firmware has registered, such as `error1` for UART1. */
  signal(callback: string, value?: string): void {
    this.panicOn(this.enter("runCallback", callback, value));
  }

  /** Types at the console, which echoes, and loses the start of a line that is too long. */
  type(text: string): void {
    for (const character of text) {
      if (!this.hasConsole) return;
      this.onPrint(character);
      if (character === "\n") this.runLine();
      else this.typed = (this.typed.length + 1 >= FRAME_TEXT_BYTES ? "" : this.typed) + character;
    }
  }

  private runLine(): void {
    const line = this.typed;
    this.typed = "";
    const problem = this.enter("runSource", line);
    this.onPrint(`${problem ? `Lua error: ${problem}\r\n` : ""}> `);
  }

  /** A fault waits until Lua has returned, so that no `pcall` can hide it. */
  private readonly answerCall = (name: LuaValue, ...values: LuaValue[]): LuaValue => {
    try {
      return this.fault === undefined
        ? (this.natives[name as string](...(values as never[])) ?? undefined)
        : undefined;
    } catch (error) {
      this.fault = error;
      return undefined;
    }
  };

  private enter(name: string, ...values: LuaValue[]): LuaValue {
    const result = this.machine?.call(name, ...values);
    const { fault } = this;
    this.fault = undefined;
    if (fault === undefined) return result;
    if (fault !== HALT) throw fault;
    this.powerOff();
    this.restart();
    return undefined;
  }

  private panicOn(problem: LuaValue): void {
    if (!problem) return;
    this.errors.push(`PANIC: ${problem}`);
    this.restart();
  }

  private restart(): void {
    this.later(0, () => {
      this.powerOff();
      this.later(RESTART_US, () => this.boot(Reset.Software));
    });
  }

  /** Not if the board has restarted meanwhile. */
  private later(delayUs: number, action: () => void): void {
    const { boots } = this;
    this.wiring.scheduler.at(this.wiring.nowUs + delayUs, () => boots === this.boots && action());
  }

  private freeBytes(usedBytes: number): number {
    if (!this.isEsp8266) return AMPLE_HEAP_BYTES;
    return (this.options.heapBytes ?? ESP8266_HEAP_BYTES) - UNSEEN_BYTES - usedBytes;
  }

  private flashStore(): Natives {
    const { files } = this.fileSystem;
    return {
      "LFS.size": () => this.lfsBytes,
      "LFS.main": (header: string) => this.lfs && writeDump(this.lfs.main, header),
      "LFS.reload": (name: string) => {
        const image = new LfsImage(files.get(name)!);
        if (image.bytes > this.lfsBytes) return "LFS Image too big for configured LFS region";
        this.lfs = image;
        throw HALT;
      },
      "LFS.resize": (bytes: number) => {
        this.lfsBytes = bytes;
        this.lfs = undefined;
        files.clear();
        throw HALT;
      },
    };
  }

  private system(): Natives {
    return {
      print: (text: string) => void (this.hasConsole && this.onPrint(`${text}\r\n`)),
      caught: (problem: string) => void this.errors.push(problem),
      compile: (sourceBytes: number, usedBytes: number) => {
        this.loads++;
        return this.freeBytes(usedBytes) >= sourceBytes;
      },
      "node.heap": (usedBytes: number) => this.freeBytes(usedBytes),
      describeCode,
      "tmr.wdclr": () => {},
      "node.restart": () => this.restart(),
      "node.bootreason": () => this.reset,
      "node.stripdebug": (level: number) => demand(level === 3, "it kept debug information"),
      "node.setcpufreq": (megahertz: number) => demand(megahertz === 160, "it set no known frequency"),
      "wifi.setmode": (_mode: number, save: boolean) =>
        demand(save === false, "it wrote to flash at each start"),
      "gpio.mode": (pin: number) => demand(pin === FLASH_BUTTON, `it used pin ${pin}`),
      "gpio.read": (pin: number) => Number(pin !== FLASH_BUTTON || !this.isButtonDown),
      "bit.bxor": (a: number, b: number) => a ^ b,
      "tmr.now": () =>
        Math.floor((this.wiring.scheduler.nowUs += CLOCK_READ_US) + (this.options.uptimeUs ?? 0)) % 2 ** 31,
      "tmr.alarm": (intervalMs: number, mode: number) => {
        demand(mode === 1, "it set a timer that does not repeat");
        this.startTimer(intervalMs);
      },
      "tmr.interval": (intervalMs: number) => this.startTimer(intervalMs),
      "task.post": (priority: number) => this.post(priority),
    };
  }

  /** Each event that is already due comes first, and so do those that it brings about at once. */
  private post(priority: number): boolean {
    demand(priority === 0, "it posted a task that would overtake input");
    if (this.tasks === TASK_QUEUE || this.isTaskQueueFull) return false;
    this.tasks++;
    this.later(TASK_US, () => {
      this.tasks--;
      this.panicOn(this.enter("runTask"));
    });
    return true;
  }

  /** The ESP32 rounds down to whole ticks, and counts the tick that has begun as one. */
  private startTimer(intervalMs: number): void {
    demand(
      Number.isInteger(intervalMs) && intervalMs > 0 && intervalMs <= LONGEST_INTERVAL_MS,
      `it set a timer to ${intervalMs} ms`,
    );
    const { scheduler, nowUs } = this.wiring;
    const periodUs = 1000 * intervalMs - (this.isEsp8266 ? 0 : (1000 * intervalMs) % TICK_US);
    demand(periodUs > 0, "it set a timer to less than a tick");
    const arm = (atUs: number): void => {
      this.stopTimer = scheduler.at(atUs, () => {
        arm(atUs + periodUs);
        this.signal("timer");
      });
    };
    this.stopTimer();
    arm(nowUs + periodUs - (this.isEsp8266 ? 0 : (nowUs + (this.options.uptimeUs ?? 0)) % TICK_US));
  }
}

/** A board that has had its first start, in which an ESP8266 fills its LFS, and is now powered on again. */
export async function startBoard(
  wiring: SimulatedWiring,
  files: Files,
  options: ModelOptions = {},
): Promise<NodemcuModel> {
  const interpreter = options.interpreter ?? (await interpreterFor(chipOf(wiring.configuration.board)));
  const board = new NodemcuModel(wiring, files, interpreter, options);
  board.boot(Reset.PowerOn);
  return board;
}
