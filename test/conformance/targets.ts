// Every way of running the firmware. Each gives a running simulation for the same settings.
import { configure } from "../../host/config/load";
import { SimulatedCore } from "../../host/simulation/simulated-core";
import { imagesOf } from "../../host/toolchain/images/images";
import { nodemcu } from "../firmware/nodemcu/board";
import { firmware } from "../support/bridge";
import { picoAdapter } from "../support/pico";
import { narrowLua } from "./narrow-lua";
import { isInstalled, stockLua } from "./stock-lua";

/** A 32-bit build of the Lua in NodeMCU's ESP32 port, which takes a script and its arguments as `lua` does. */
const { NODEMCU_LUA53 } = process.env;

export async function inNode(settings) {
  const configuration = configure({ ...settings, board: "host" });
  return { wiring: new SimulatedCore(configuration, (await imagesOf(configuration)).catalog) };
}

const espruino = (board) => async (settings) => ({ wiring: (await firmware({ ...settings, board })).wiring });
const lua = (chip, interpreter) => (settings) => nodemcu(chip, settings, { interpreter });

export const TARGETS = [
  { name: "Thumb code", start: espruino("espruino-rp2040") },
  {
    // Its core is the Thumb code above, and each of its builds takes seconds.
    name: "the UF2 for rp2040",
    start: async (settings) => ({ wiring: await picoAdapter({ ...settings, signs: false }) }),
    skip: !process.env.EVERY_DIALECT,
  },
  { name: "Espruino's JavaScript", start: espruino("espruino-esp32") },
  { name: "Lua 5.1", start: lua("esp8266") },
  { name: "Lua 5.3 with 32-bit integers", start: lua("esp32") },
  { name: "the installed lua5.1", start: lua("esp8266", stockLua("lua5.1")), skip: !isInstalled("lua5.1") },
  {
    name: "the installed lua5.3, held to 31 bits",
    start: lua("esp32", narrowLua(stockLua("lua5.3"))),
    skip: !isInstalled("lua5.3"),
  },
  { name: "NodeMCU's own Lua 5.3", start: lua("esp32", stockLua(NODEMCU_LUA53)), skip: !NODEMCU_LUA53 },
];
