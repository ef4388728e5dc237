// A model of a NodeMCU board around a real Lua interpreter: the API that the firmware uses, as strict
// as the real one or more. Only tasks, reading the clock, blocking I/O and the ESP8266's received
// bytes take time here.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Reset } from "../../../firmware/nodemcu/esp8266/resets";
import { chipOf, numberOf } from "../../toolchain/nodemcu/chips";
import { LOADER_FILE, type Files } from "../../toolchain/nodemcu/files";
import { BARE_LUA_BYTES, ESP8266_HEAP_BYTES } from "../../toolchain/nodemcu/heap";
import {
  interpreterFor,
  type Interpreter,
  type LuaMachine,
  type LuaValue,
} from "../../toolchain/nodemcu/interpreters";
import { LFS_BYTES } from "../../toolchain/nodemcu/lfs-image";
import { PACKAGE_ROOT } from "../../support/package-root";
import type { SimulatedWiring } from "../simulated-wiring";
import { busLevelOf, busNatives } from "./bus";
import { describeCode, listStrings } from "./code-size";
import { demand } from "../demand";
import { Hang, type Natives } from "./natives";
import { FileSystem } from "./file-system";
import { FlashStore } from "./flash-store";
import { Esp32Uarts, Esp8266Uarts, type Uarts } from "./uarts";

/** What an ESP32 says that it has free. Nothing is counted against it. */
const ESP32_HEAP_BYTES = 200 * 1024;
/** An allowance for the core's stack, the files and the timer. */
const UNSEEN_BYTES = 5 * 1024;
const CLOCK_READ_US = 5;
const TASK_US = 50;
const TASK_QUEUE = 8;
const RESTART_US = 300_000;
const WATCHDOG_US = 3_200_000;
/** From an error that no one catches to the restart: `default_onerror` in node.c. */
const PANIC_US = 2_000_000;
/** 40,000 instructions, at two cycles each and 160 MHz. With a full collection for its string, 95,000. */
const RECEIVED_BYTE_US = 500;
const COLLECTED_BYTE_US = 1190;
/** `node.egc.ALWAYS`, the highest bit of a mode, and the default. */
const COLLECT_ALWAYS = 4;
const TICK_US = 10_000;
const LONGEST_INTERVAL_MS = 6_870_947;
const LINE_BYTES = 256;
const FLASH_BUTTON = 3;

export interface ModelOptions {
  /** Free at a bare prompt. */
  heapBytes?: number;
  /** The size of the file system. */
  fileBytes?: number;
  /** The ESP8266's partition for LFS. A default build has none, and `flash` makes the one that is assumed here. */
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
  readonly flashStore: FlashStore;
  isButtonDown = false;
  /** As if other tasks had filled it. */
  isTaskQueueFull = false;
  onPrint: (text: string) => void = () => {};
  private readonly isEsp8266: boolean;
  private readonly heapBytes: number;
  private collectsAlways = true;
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
    this.heapBytes = options.heapBytes ?? (this.isEsp8266 ? ESP8266_HEAP_BYTES : ESP32_HEAP_BYTES);
    this.fileSystem = new FileSystem(files, options.fileBytes ?? board.storageBytes);
    this.flashStore = new FlashStore(options.lfsBytes ?? LFS_BYTES, this.fileSystem);
    wiring.toBoard.forEach((wire, port) =>
      wire.listeners.push((byte, _startUs, endUs) => this.machine && this.uarts.receive(port, byte, endUs)),
    );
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
    const toHost = (text: string): void => this.onPrint(text);
    this.powerOff();
    this.boots++;
    this.reset = reset;
    this.tasks = 0;
    this.typed = "";
    this.collectsAlways = true;
    this.fileSystem.closeAll();
    this.uarts = this.isEsp8266
      ? new Esp8266Uarts(this.wiring, (callback, byte) => this.receiveOnEsp8266(callback, byte), toHost)
      : new Esp32Uarts(this.wiring, (callback, value) => this.signal(callback, value), toHost);
    this.natives = {
      ...this.system(),
      ...this.pins(),
      ...this.flashStore.natives,
      ...this.fileSystem.natives,
      ...this.uarts.natives,
      ...busNatives(this.wiring),
    };
    this.machine = this.interpreter(readSource("heap.lua") + readSource("api.lua"), this.answerCall);
    // The task that prints the first prompt is posted before init.lua runs.
    this.later(TASK_US, () => this.uarts.print("> "));
    const loader = this.fileSystem.files.get(LOADER_FILE);
    if (loader) this.evaluate(Buffer.from(loader).toString("latin1"));
  }

  /** Runs the task in which an ESP8266 fills its LFS, without letting time pass. */
  finishInstalling(): void {
    if (this.isEsp8266 && this.tasks > 0) this.enter("runTask");
  }

  /** As the console does, whether or not it is there. An error is printed, and restarts nothing. */
  evaluate(source: string): void {
    const problem = this.enter("runSource", source);
    if (problem) this.uarts.print(`Lua error: ${problem}\r\n`);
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
      else this.typed = (this.typed.length + 1 >= LINE_BYTES ? "" : this.typed) + character;
    }
  }

  private runLine(): void {
    const line = this.typed;
    this.typed = "";
    this.evaluate(line);
    this.uarts.print("> ");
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
    if (!(fault instanceof Hang)) throw fault;
    this.powerOff();
    this.restart(WATCHDOG_US, Reset.Watchdog);
    return undefined;
  }

  private panicOn(problem: LuaValue): void {
    if (!problem) return;
    this.errors.push(`PANIC: ${problem}`);
    this.restart(PANIC_US, Reset.Software);
  }

  private restart(delayUs: number, reset: Reset): void {
    this.later(delayUs, () => {
      this.powerOff();
      this.later(RESTART_US, () => this.boot(reset));
    });
  }

  /** Not if the board has restarted meanwhile. */
  private later(delayUs: number, action: () => void): void {
    const { boots } = this;
    this.wiring.scheduler.at(this.wiring.nowUs + delayUs, () => boots === this.boots && action());
  }

  /** The callback runs for one byte after another, in one task, for as long as any is waiting. */
  private receiveOnEsp8266(callback: string, byte: string): void {
    const allocates = !this.flashStore.image?.has(byte);
    this.wiring.scheduler.nowUs += this.collectsAlways && allocates ? COLLECTED_BYTE_US : RECEIVED_BYTE_US;
    this.signal(callback, byte);
  }

  private pins(): Natives {
    const inputs = new Set<number>();
    return {
      "gpio.input": (pin: number) => void inputs.add(pin),
      "gpio.read": (pin: number) => {
        const { bus } = this.wiring.configuration;
        demand(inputs.has(pin) || pin === numberOf(bus?.sda), `it read pin ${pin}, which is no input`);
        const level = busLevelOf(this.wiring, pin);
        demand(level !== undefined || (this.isEsp8266 && pin === FLASH_BUTTON), `it used pin ${pin}`);
        return level ?? Number(!this.isButtonDown);
      },
    };
  }

  private system(): Natives {
    return {
      print: (text: string) => this.uarts.print(`${text}\r\n`),
      caught: (problem: string) => void this.errors.push(problem),
      describeCode,
      listStrings,
      "node.heap": (usedBytes: number) => this.heapBytes - UNSEEN_BYTES - usedBytes,
      "lua.bytes": (usedBytes: number) => BARE_LUA_BYTES + UNSEEN_BYTES + usedBytes,
      "node.egc.setmode": (mode: number) => void (this.collectsAlways = mode >= COLLECT_ALWAYS),
      "tmr.wdclr": () => {},
      "node.restart": () => this.restart(0, Reset.Software),
      "node.bootreason": () => this.reset,
      "node.stripdebug": (level: number) => demand(level === 3, "it kept debug information"),
      "node.setcpufreq": (megahertz: number) => demand(megahertz === 160, "it set no known frequency"),
      "wifi.setmode": (_mode: number, save: boolean) =>
        demand(save === false, "it wrote to flash at each start"),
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
  board.finishInstalling();
  board.boot(Reset.PowerOn);
  return board;
}
