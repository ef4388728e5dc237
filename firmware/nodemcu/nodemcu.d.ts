// As much of NodeMCU's API as the firmware uses, and the few operations that the build provides.

export interface File {
  read(count: number): string | undefined;
  seek(origin: "set" | "end", offset: number): number;
  close(): void;
}

export interface Timer {
  alarm(intervalMs: number, mode: number, action: () => void): void;
  /** Also starts the interval afresh. */
  interval(intervalMs: number): void;
}

/** Compiled source. The firmware's first chunk takes its file, and where in that its image starts. */
export type Chunk = (file: File, start: number) => void;

export interface UartModule {
  readonly PARITY_NONE: number;
  readonly PARITY_EVEN: number;
  readonly PARITY_ODD: number;
  readonly STOPBITS_1: number;
  /** The last is 1 or 0 for the console's echo on the ESP8266, and the pins on the ESP32. */
  setup(
    id: number,
    baud: number,
    bits: number,
    parity: number,
    stopBits: number,
    more?: number | object,
  ): void;
  write(id: number, data: number | string): void;
  /** ESP8266. Without a listener, input goes to the console again. */
  on(event: "data", count?: 0, listener?: (byte: string) => void, runInput?: 0): void;
  /** ESP8266: 1 moves UART0 from the USB bridge to D7 and D8. */
  alt(pins: 0 | 1): void;
  /** ESP32. */
  on(id: number, event: "data", count: 0, listener: (byte: string) => void): void;
  on(id: number, event: "error", listener: () => void): void;
  start(id: number): boolean;
}

export interface I2cModule {
  readonly TRANSMITTER: number;
  setup(id: number, sda: number, scl: number, bitrateHz: number): void;
  start(id: number): void;
  address(id: number, address: number, direction: number): boolean;
  /** Returns how many bytes were acknowledged. */
  write(id: number, byte: number): number;
  stop(id: number): void;
}

export interface Globals {
  /** typescript-to-lua refuses the bare name. */
  readonly bit: { bxor(a: number, b: number): number };
  /** What the host calls through the console: with a frame of the link, or with nothing to keep the console. */
  pb: ((frame: string | undefined) => void) | undefined;
  /** Why the firmware failed to start, for the host. */
  pbFailure: unknown;
  /** Takes the files of the settings and the catalogue, with their images' lengths. A length of 0 is none. */
  pbAttach: (settings: string, settingsLength: number, catalog: string, catalogLength: number) => void;
}

declare global {
  const uart: UartModule;
  const i2c: I2cModule;
  const tmr: { readonly ALARM_AUTO: number; create(): Timer; now(): number; wdclr(): void };
  const gpio: {
    readonly INPUT: number;
    readonly PULLUP: number;
    /** ESP8266. */
    mode(pin: number, mode: number, pull: number): void;
    readonly IN: number;
    readonly PULL_UP: number;
    /** ESP32. */
    config(options: { gpio: number; dir: number; pull: number }): void;
    read(pin: number): number;
  };
  const node: {
    readonly CPU160MHZ: number;
    readonly task: { readonly LOW_PRIORITY: number; post(priority: number, task: () => void): void };
    setcpufreq(frequency: number): void;
    bootreason(): unknown;
  };
  const wifi: { readonly NULLMODE: number; setmode(mode: number, save: boolean): void } | undefined;
  const file: { open(name: string, mode: "r"): File | undefined };
  const io: typeof file;
  const string: {
    byte(text: string, position: number): number;
    char(byte: number): string;
    len(text: string): number;
  };
  const _G: Globals;
  function error(message: string): never;
  function print(text: string): void;
  function tonumber(text: string, base: 16): number | undefined;
  function select(index: number, values: unknown): unknown;
  function load(source: string): Chunk | undefined;
  function loadstring(source: string): Chunk | undefined;
  function assert(chunk: Chunk | undefined): Chunk;
  function assert(succeeded: boolean): void;
  function pcall<Values extends unknown[]>(action: (...values: Values) => void, ...values: Values): boolean;
  /** `pcall` for the core, with at most four values. It cannot be nested. See esp8266/fixed-stack.lua. */
  const pbCall: typeof pcall;

  /** Lua's `handle:method(...)`. */
  function invoke<Handle extends File | Timer, Method extends keyof Handle>(
    handle: Handle,
    method: Method,
    ...values: Handle[Method] extends (...values: infer Values) => unknown ? Values : never
  ): Handle[Method] extends (...values: never) => infer Result ? Result : never;
  /** Lua 5.3's `//`. */
  function floorDivide(value: number, divisor: number): number;
  /** Reads a table that the build has made a string of. */
  function constantByte(table: object, at: number): number | undefined;
  function constantSize(table: object): number;
}
