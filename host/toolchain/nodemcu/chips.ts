import type { Board } from "../../../boards/board";
import { NODEMCU_ESP8266 } from "../../../boards/nodemcu-esp8266";

export type ChipName = "esp8266" | "esp32";

export function chipOf(board: Board): ChipName {
  return board === NODEMCU_ESP8266 ? "esp8266" : "esp32";
}

/** NodeMCU knows ports and pins by the numbers that end their names. */
export function numberOf(name: string | undefined): number {
  return name === undefined ? -1 : Number(/\d+$/.exec(name)![0]);
}
