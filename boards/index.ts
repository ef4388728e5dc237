import { ESPRUINO_ESP32 } from "./espruino-esp32";
import { ESPRUINO_PICO } from "./espruino-pico";
import { ESPRUINO_RP2040 } from "./espruino-rp2040";
import { HOST } from "./host";
import { NODEMCU_ESP32 } from "./nodemcu-esp32";
import { NODEMCU_ESP8266 } from "./nodemcu-esp8266";
import { RP2040 } from "./rp2040";

/** In the order in which `init` offers them: the best tested first. */
export const BOARDS = {
  rp2040: RP2040,
  "espruino-rp2040": ESPRUINO_RP2040,
  "espruino-pico": ESPRUINO_PICO,
  "espruino-esp32": ESPRUINO_ESP32,
  "nodemcu-esp8266": NODEMCU_ESP8266,
  "nodemcu-esp32": NODEMCU_ESP32,
  host: HOST,
};

export type BoardName = keyof typeof BOARDS;
