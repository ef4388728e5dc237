import type { Board } from "./board";
import { RASPBERRY_PI_PICO_PINOUT } from "./pinouts";

const pins = (...numbers: number[]): string[] => numbers.map((number) => `GP${number}`);

/** The ports and pins are those of espruino-rp2040, in the same order, so that a wired board can move. */
export const RP2040: Board = {
  title: "Raspberry Pi Pico (RP2040)",
  platform: "rp2040",
  pinout: {
    ...RASPBERRY_PI_PICO_PINOUT,
    namesOf: (pin) => [pin, pin.replace("GP", "GPIO"), pin.replace("GP", "D")],
  },
  uarts: [
    { name: "UART0", alias: "Serial1", tx: pins(0, 12, 16), rx: pins(1, 13, 17) },
    { name: "UART1", alias: "Serial2", tx: pins(4, 8, 20), rx: pins(5, 9, 21) },
  ],
  // Espruino counts its buses from 1, and the chip from 0. The names stay Espruino's, so that `bus: I2C1` keeps its pins.
  i2c: [
    { name: "I2C1", alias: "I2C0", scl: pins(9, 1, 5, 13, 17, 21), sda: pins(8, 0, 4, 12, 16, 20) },
    { name: "I2C2", scl: pins(11, 3, 7, 15, 19, 27), sda: pins(10, 2, 6, 14, 18, 26) },
  ],
  queueBytes: 32,
  receiveLatencyUs: 0,
  timerLatenessUs: 6, // the sender's LEAD_US
  fiveVoltTolerant: false,
  storageBytes: 2 * 1024 * 1024,
  pageBytes: 4096,
  tapBytes: 4096,
};
