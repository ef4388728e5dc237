// Where Espruino differs from board to board, from its source. These figures are kept apart from those in
// boards/, so that a mistake there shows.
import { cutsInput } from "../../firmware/espruino/versions";
import type { SerialFormat } from "../config/wiring";
import type { Scheduler } from "./scheduler";
import type { ByteListener } from "./serial-wire";

interface Interpreter {
  version: string;
  /** Calls the port's listener. */
  deliver(data: string): void;
  /** For `E.getErrorFlags`. */
  raise(flag: string): void;
}

export interface EspruinoTarget {
  /** `saved_code` in its file in boards/. */
  storageAt: number;
  /** How long an I2C write waits for a bus that is stuck. */
  busTimeoutUs?: number;
  /** Takes the bytes of a wire, and gives them to the port's listener. */
  receiver(interpreter: Interpreter, scheduler: Scheduler): ByteListener;
  /** How long an I2C write spins on each byte, and on the address, where nothing answers. */
  unansweredByteUs?: number;
  /** An I2C write that is refused after its address returns as if it had worked. */
  ignoresDataNack?: boolean;
  /** All ports share a queue of this size, and a write waits for room in it. */
  sendQueueBytes?: number;
  /** `getTime`, timers and the watchdog follow an RC oscillator, which may be this far out. */
  clockError?: number;
  /** The watchdog takes this many times as long as it is asked to. */
  watchdogScale?: number;
  /** A timer can be this late, unless a very short interval keeps the interpreter from sleeping. */
  oversleepUs?: number;
  /** From `stackEndAddress` up, what start-up leaves of the stack. */
  spareStackBytes?: number;
  /** Throws where `Serial.setup` does. */
  checkFormat?(format: SerialFormat): void;
}

/** targets/esp32/jshardwareUart.c, and `IOEVENT_MAX_LEN`. */
const ESP32_INPUT = { pollUs: 100_000, pollBytes: 256, driverBytes: 1024, pieceBytes: 64 };
/** `IOBUFFERMASK` in its build, and `jshPushIOCharEvents`. */
const STM32_INPUT = { queueBytes: 1023, pieceBytes: 63, headerBytes: 2 };
/** A string this long is made flat, and appending to it does nothing (src/jsvar.c). */
const FLAT_STRING_BYTES = 20;

function byteByByte({ deliver }: Interpreter): ByteListener {
  return (byte) => deliver(String.fromCharCode(byte));
}

/** One task polls the UART driver, whose buffer overflows without a flag. */
function polledOnEsp32({ deliver, version }: Interpreter, scheduler: Scheduler): ByteListener {
  const { pollUs, pollBytes, driverBytes, pieceBytes } = ESP32_INPUT;
  let inDriver = "";
  const queued: string[] = [];
  const handOver = (): void => {
    const pieces = queued.splice(0);
    if (!cutsInput(version)) pieces.forEach((piece) => deliver(piece));
    else deliver(pieces[0].length < FLAT_STRING_BYTES ? pieces.join("") : pieces[0]);
  };
  const pollAt = (atUs: number): void =>
    void scheduler.at(atUs, () => {
      // The task has gone on polling while JavaScript ran, so the polls that are overdue come first.
      if (queued.length === 0) scheduler.at(scheduler.nowUs, handOver);
      for (let at = 0; at < Math.min(inDriver.length, pollBytes); at += pieceBytes)
        queued.push(inDriver.slice(at, at + pieceBytes));
      inDriver = inDriver.slice(pollBytes);
      if (inDriver !== "") pollAt(atUs + pollUs);
    });
  return (byte, _startUs, endUs) => {
    if (inDriver === "") pollAt(Math.ceil(endUs / pollUs) * pollUs);
    if (inDriver.length < driverBytes) inDriver += String.fromCharCode(byte);
  };
}

/** An interrupt queues each byte. The piece that is next in turn is not added to (src/jsdevices.c). */
function queuedOnStm32({ deliver, raise }: Interpreter, scheduler: Scheduler): ByteListener {
  const { queueBytes, pieceBytes, headerBytes } = STM32_INPUT;
  const pieces: string[] = [];
  return (byte) => {
    if (pieces.length === 0) scheduler.at(scheduler.nowUs, () => pieces.splice(0).forEach(deliver));
    if (pieces.reduce((sum, { length }) => sum + headerBytes + length, 0) >= queueBytes)
      return raise("FIFO_FULL");
    if (pieces.length < 2 || pieces.at(-1)!.length === pieceBytes) pieces.push("");
    pieces[pieces.length - 1] += String.fromCharCode(byte);
  };
}

/** By `process.env.BOARD`. */
export const ESPRUINO_TARGETS: Record<string, EspruinoTarget> = {
  ESPR_RP2040_PICO: { storageAt: 0x101c0000, ignoresDataNack: true, receiver: byteByByte },
  PICO_R1_3: {
    storageAt: 0x08004000,
    receiver: queuedOnStm32,
    // Each is `WAIT_UNTIL_N_CYCLES` polls, in targets/stm32/jshardware.c.
    busTimeoutUs: 1_050_000,
    unansweredByteUs: 1_050_000,
    sendQueueBytes: 127,
    clockError: 0.15,
    // `jshEnableWatchDog` takes the 32 kHz oscillator for one of 40 kHz.
    watchdogScale: 1.25,
    // A sleep that follows an interrupted one can miss its wake-up (src/jstimer.c), and lasts until SysTick.
    oversleepUs: 200_000,
    // Of 26 KB.
    spareStackBytes: 16 * 1024,
    checkFormat: ({ dataBits, parity }) => {
      if (dataBits === 7 && parity === "none") throw new Error("Unsupported serial byte size");
    },
  },
  ESP32: { storageAt: 0x320000, busTimeoutUs: 1_000_000, sendQueueBytes: 1024, receiver: polledOnEsp32 },
};
