import type { Board } from "./board";
import { ESP8266_PINOUT } from "./pinouts";

// D3 is the FLASH button, D0 cannot be SDA, and the UARTs take the rest.
const BUS_PINS = ["D1", "D2", "D5", "D6"];

export const NODEMCU_ESP8266: Board = {
  title: "ESP8266 with NodeMCU",
  platform: "nodemcu",
  pinout: ESP8266_PINOUT,
  uarts: [
    { name: "UART0", tx: ["D8"], rx: ["D7"] },
    { name: "UART1", tx: ["D4"], rx: [] },
  ],
  i2c: [{ name: "I2C0", scl: ["D1", ...BUS_PINS], sda: ["D2", ...BUS_PINS] }],
  pinCautions: [
    {
      pins: ["D8"],
      when: "wired",
      text: "is a boot-strap pin (GPIO 15): the ESP8266 does not start if it is high at power-on. Use a level shifter whose input has no pull-up resistor.",
    },
    {
      pins: ["D4"],
      when: "wired",
      text: "is a boot-strap pin (GPIO 2): the ESP8266 does not start if it is low at power-on. It also carries the boot ROM's messages, which a display receives as noise.",
    },
  ],
  // app/platform/platform.c turns any other rate into 9600, and its I2C driver ignores the rate.
  bauds: [300, 600, 1200, 2400, 4800, 9600, 19_200, 31_250, 38_400, 57_600, 74_880, 115_200],
  i2cBitrateHz: 100_000,
  queueBytes: 126,
  receiveLatencyUs: 0,
  timerLatenessUs: 0, // nothing waits on the clock: a gap is rounded up to the timer's milliseconds
  fiveVoltTolerant: false,
  storageBytes: 3 * 1024 * 1024, // of the usual 4 MB of flash
  pageBytes: 1,
  luaBytes: 192 * 1024,
};
