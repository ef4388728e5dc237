import { ESPRUINO_ESP32 } from "./espruino-esp32";
import { ESPRUINO_PICO } from "./espruino-pico";
import { ESPRUINO_RP2040 } from "./espruino-rp2040";
import { HOST } from "./host";

export const BOARDS = {
  "espruino-pico": ESPRUINO_PICO,
  "espruino-rp2040": ESPRUINO_RP2040,
  "espruino-esp32": ESPRUINO_ESP32,
  host: HOST,
};

export type BoardName = keyof typeof BOARDS;
