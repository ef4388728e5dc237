import type { Board } from "./board";
import { RASPBERRY_PI_PICO_PINOUT } from "./pinouts";

export const ESPRUINO_RP2040: Board = {
  title: "Raspberry Pi Pico (RP2040) with Espruino",
  platform: "espruino",
  pinout: RASPBERRY_PI_PICO_PINOUT,
  uarts: [
    { name: "Serial1", tx: ["D0", "D12", "D16"], rx: ["D1", "D13", "D17"] },
    { name: "Serial2", tx: ["D4", "D8", "D20"], rx: ["D5", "D9", "D21"] },
  ],
  i2c: [
    {
      name: "I2C1",
      scl: ["D9", "D1", "D5", "D13", "D17", "D21"],
      sda: ["D8", "D0", "D4", "D12", "D16", "D20"],
    },
    {
      name: "I2C2",
      scl: ["D11", "D3", "D7", "D15", "D19", "D27"],
      sda: ["D10", "D2", "D6", "D14", "D18", "D26"],
    },
  ],
  queueBytes: 32,
  receiveLatencyUs: 0, // polled, but always just before a timer runs
  timerLatenessUs: 3000,
  fiveVoltTolerant: false,
  storageBytes: 256 * 1024,
  pageBytes: 4096,
  tapBytes: 4096,
  uf2: { flashAt: 0x1000_0000, storageAt: 0x101c_0000 }, // Espruino's boards/RP2040_PICO.py
  espruino: {
    id: "ESPR_RP2040_PICO",
    console: "USB",
    consoleBaud: 9600,
    thumb: true,
    variables: 12000,
    variableBytes: 14,
    polledFifoBytes: 32,
    hasDriver: true,
    silentDataNack: true,
  },
};
