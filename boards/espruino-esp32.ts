import type { Board } from "./board";
import { ESP32_PINOUT } from "./pinouts";

// Any of these can be routed to a UART or an I2C bus. The rest are taken by flash, booting or the console.
const PINS = [
  "D4",
  "D5",
  "D13",
  "D14",
  "D16",
  "D17",
  "D18",
  "D19",
  "D21",
  "D22",
  "D23",
  "D25",
  "D26",
  "D27",
  "D32",
  "D33",
];

export const ESPRUINO_ESP32: Board = {
  title: "ESP32 with Espruino",
  platform: "espruino",
  pinout: ESP32_PINOUT,
  uarts: [
    { name: "Serial2", tx: ["D4", ...PINS], rx: ["D5", ...PINS] },
    { name: "Serial3", tx: ["D17", ...PINS], rx: ["D16", ...PINS] },
  ],
  i2c: [{ name: "I2C1", scl: ["D22", ...PINS], sda: ["D21", ...PINS] }],
  betterThanDefault: { D5: "D18", D16: "D26", D17: "D25" },
  pinCautions: [
    {
      pins: ["D16", "D17"],
      when: "set up",
      text: "belongs to the PSRAM on a WROVER module, which crashes if a port takes it. On a WROOM it is free.",
    },
    {
      pins: ["D5"],
      when: "wired",
      text: "is a boot-strap pin: the ESP32 reads it at each reset, and may pulse it while it starts.",
    },
  ],
  queueBytes: 128,
  receiveLatencyUs: 100_000, // one task waits on the console, then polls the other UARTs
  timerLatenessUs: 3000,
  fiveVoltTolerant: false,
  storageBytes: 896 * 1024,
  pageBytes: 4096,
  espruino: {
    id: "ESP32",
    console: "Serial1",
    consoleBaud: 115200,
    thumb: false,
    variables: 16_383,
    leastVariables: 2300,
    storageAt: 0x320000, // boards/ESP32.py
    variableBytes: 14,
    polledFifoBytes: 0,
    silentDataNack: false,
  },
};
