import type { Board } from "./board";
import { ESPRUINO_PICO_PINOUT } from "./pinouts";

export const ESPRUINO_PICO: Board = {
  title: "Espruino Pico",
  platform: "espruino",
  pinout: ESPRUINO_PICO_PINOUT,
  uarts: [
    // A 16-bit divider of the 21 MHz and 42 MHz that targets/stm32/jshardware.c gives their buses.
    { name: "Serial1", tx: ["B6"], rx: ["B7"], leastBaud: 321 },
    { name: "Serial2", tx: ["A2"], rx: ["A3"], leastBaud: 641 },
  ],
  i2c: [
    { name: "I2C1", scl: ["B8", "B6"], sda: ["B9", "B7"] },
    { name: "I2C2", scl: ["B10"], sda: ["B3"] },
    { name: "I2C3", scl: ["A8"], sda: ["B4"] },
  ],
  betterThanDefault: { I2C1: "I2C2" }, // on the 0.1 inch headers, not the 0.05 inch end row
  sevenBitsNeedParity: true,
  queueBytes: 64, // half of the 128 that all ports share
  receiveLatencyUs: 0,
  timerLatenessUs: 3000,
  fiveVoltTolerant: true,
  storageBytes: 48 * 1024,
  pageBytes: 16 * 1024,
  espruino: {
    id: "PICO_R1_3",
    console: "USB",
    consoleBaud: 9600,
    thumb: true,
    isStm32: true,
    variables: 5100,
    variableBytes: 13,
    polledFifoBytes: 0,
    silentDataNack: false,
  },
};
