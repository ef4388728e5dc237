// What is printed on each board, for `wiring`. The firmware has its own names for some pins.
export interface Pinout {
  /** The other names of a pin, any of which a configuration may use. The first is the printed one. */
  namesOf(pin: string): string[];
  /** The printed names from pin 1 on, where the maker numbers the pins. Else empty. */
  readonly header: readonly string[];
  readonly threeVolts: string;
  /** The pin that passes the USB supply on. */
  readonly fiveVolts: string;
  readonly usb: string;
}

export const RASPBERRY_PI_PICO_PINOUT: Pinout = {
  namesOf: (pin) => [pin.replace("D", "GP"), pin.replace("D", "GPIO")],
  header: [
    ..."GP0 GP1 GND GP2 GP3 GP4 GP5 GND GP6 GP7 GP8 GP9 GND GP10 GP11 GP12 GP13 GND GP14 GP15".split(" "),
    ..."GP16 GP17 GND GP18 GP19 GP20 GP21 GND GP22 RUN GP26 GP27 AGND GP28 ADC_VREF 3V3".split(" "),
    ..."3V3_EN GND VSYS VBUS".split(" "),
  ],
  threeVolts: "3V3",
  fiveVolts: "VBUS",
  usb: "Micro-USB socket",
};

export const ESPRUINO_PICO_PINOUT: Pinout = {
  namesOf: (pin) => [pin],
  header: [],
  threeVolts: "3.3V",
  // Printed VCC, and called VBAT in Espruino's diagram. The pin printed "Bat" is another one.
  fiveVolts: "VCC (VBAT)",
  usb: "USB plug",
};

/** Makers print GPIO 4 as D4, IO4, G4 or 4, and place it as they like. */
export const ESP32_PINOUT: Pinout = {
  namesOf: (pin) => ["GPIO", "IO", "G"].map((prefix) => pin.replace("D", prefix)),
  header: [],
  threeVolts: "3V3",
  fiveVolts: "5V or VIN",
  usb: "USB socket",
};

/** By the number after D. */
const ESP8266_GPIOS = [16, 5, 4, 0, 2, 14, 12, 13, 15];

export const ESP8266_PINOUT: Pinout = {
  namesOf: (pin) => [pin, `GPIO${ESP8266_GPIOS[Number(pin.slice(1))]}`],
  header: [],
  threeVolts: "3V3",
  fiveVolts: "VU, else 5V or VIN",
  usb: "USB socket",
};
