import type { Board } from "./board";
import { ESP32_PINOUT } from "./pinouts";
import { ESPRUINO_ESP32 } from "./espruino-esp32";

const [first, second] = ESPRUINO_ESP32.uarts;

/** Wired as it is under Espruino. D4 is GPIO 4. */
export const NODEMCU_ESP32: Board = {
  title: "ESP32 with NodeMCU",
  platform: "nodemcu",
  pinout: ESP32_PINOUT,
  uarts: [
    { ...first, name: "UART1" },
    { ...second, name: "UART2" },
  ],
  i2c: [{ ...ESPRUINO_ESP32.i2c[0], name: "I2C0" }],
  betterThanDefault: ESPRUINO_ESP32.betterThanDefault,
  pinCautions: ESPRUINO_ESP32.pinCautions,
  i2cBitrateHz: 100_000, // components/platform/platform.c raises an error at any other
  queueBytes: 255,
  // The driver passes input on after a pause or 120 bytes. With the hold of 100 ms, this covers those
  // bytes at 9600 baud and the clock's 10 ms steps.
  receiveLatencyUs: 50_000,
  timerLatenessUs: 0, // nothing waits on the clock: a gap is rounded up to whole ticks
  fiveVoltTolerant: false,
  storageBytes: 448 * 1024,
  pageBytes: 1,
  luaBytes: 96 * 1024,
};
