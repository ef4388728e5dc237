import type { Pinout } from "./pinouts";

/** In each list of pins the first is the default. */
export interface BoardUart {
  readonly name: string;
  /** Another name that a configuration may use. */
  readonly alias?: string;
  readonly tx: readonly string[];
  /** Empty for a port that only transmits. */
  readonly rx: readonly string[];
  /** Below this rate the divider overflows, and the port runs at another one without an error. */
  readonly leastBaud?: number;
}

export interface BoardI2c {
  readonly name: string;
  readonly alias?: string;
  readonly scl: readonly string[];
  readonly sda: readonly string[];
}

export interface PinCaution {
  readonly pins: readonly string[];
  /** `wired`: only what is connected to the pin does harm. `set up`: giving it to a port already does. */
  readonly when: "wired" | "set up";
  /** Follows the pin's name. */
  readonly text: string;
}

export interface Board {
  readonly title: string;
  readonly platform: "rp2040" | "espruino" | "nodemcu" | "host";
  /** Absent for a computer. */
  readonly pinout?: Pinout;
  /** The ports that are free for data, in the order in which they are given out. */
  readonly uarts: readonly BoardUart[];
  readonly i2c: readonly BoardI2c[];
  /** What `init` writes in place of a default pin or bus. The defaults themselves can never change. */
  readonly betterThanDefault?: Readonly<Record<string, string>>;
  readonly pinCautions?: readonly PinCaution[];
  /** The only rates that its UARTs take, if they do not take all. */
  readonly bauds?: readonly number[];
  /** Its UARTs send at least 8 bits, so 7 data bits need a parity bit. */
  readonly sevenBitsNeedParity?: boolean;
  /** The only rate of its I2C bus, if that is fixed. */
  readonly i2cBitrateHz?: number;
  /** How many bytes a UART write takes without blocking. */
  readonly queueBytes: number;
  /** The longest delay before an idle firmware is given the bytes that a till is sending. */
  readonly receiveLatencyUs: number;
  /** How late a timer may be. */
  readonly timerLatenessUs: number;
  readonly fiveVoltTolerant: boolean;
  readonly storageBytes: number;
  /** The least flash that can be erased. */
  readonly pageBytes: number;
  /** The memory that it can spare for the till's bytes, on their way to `record` and `detect`. */
  readonly tapBytes?: number;
  /** A lower limit than usual on the till's input that can wait. */
  readonly mostBacklogBytes?: number;
  /** For a board that takes UF2 files: the addresses of its flash, and of Espruino's Storage in it. */
  readonly uf2?: { readonly flashAt: number; readonly storageAt: number };
  /** NodeMCU: what to allow for one copy of the firmware. */
  readonly luaBytes?: number;
  readonly espruino?: {
    /** `process.env.BOARD`. */
    readonly id: string;
    readonly console: string;
    readonly consoleBaud: number;
    readonly thumb: boolean;
    /** The most that it can have. */
    readonly variables: number;
    /** The fewest that it can have, if the number is set from the free heap at each start. */
    readonly leastVariables?: number;
    /** Where Storage starts, if `process.memory()` does not tell, as it does on ARM. */
    readonly storageAt?: number;
    readonly variableBytes: number;
    /** The size of the hardware FIFO if the UARTs are polled, else 0. It overflows without a flag. */
    readonly polledFifoBytes: number;
    /** The core can run from interrupts, with our own driver for the ports. The other figures are for the main loop. */
    readonly hasDriver?: boolean;
    /** The compiled core keeps the time, and writes to displays by register, with the code in firmware/stm32. */
    readonly isStm32?: boolean;
    /** A write that the device cuts short by a NACK returns as if it had worked. */
    readonly silentDataNack: boolean;
  };
}
