// The ESP8266's build on NodeMCU's own Lua, in an emulated processor. No figure depends on this computer.
import { ESP8266_HEAP_BYTES, kilobytes } from "../../host/toolchain/nodemcu/heap";
import { Esp8266, NODEMCU_ESP8266 } from "../emulated/esp8266/chip";
import { built, ON_BUS } from "../firmware/nodemcu/board";
import { saleScreen, tillBytes } from "../support/tills";

const SALES = 5;
const CASES = {
  "text to horter": { pos: { dialect: "text" }, displays: [ON_BUS] },
  "escpos to horter": { pos: { dialect: "escpos" }, displays: [ON_BUS] },
  "escpos to cd109 and horter": { pos: { dialect: "escpos" }, displays: [{ type: "cd109" }, ON_BUS] },
};

async function measure(settings) {
  const { configuration, files, heapBytes } = await built({ board: "nodemcu-esp8266", ...settings });
  const chip = new Esp8266(configuration);
  await chip.powerOn(ESP8266_HEAP_BYTES);
  await chip.makeLfsPartition();
  chip.store(files);
  await chip.powerOn(ESP8266_HEAP_BYTES);
  await chip.run(30e6);
  const { instructions } = chip;
  for (let n = 0; n < SALES; n++)
    await chip.run(chip.send(tillBytes(settings.pos.dialect, saleScreen(n))) + 1e6);
  chip.switchOff();
  const millions = (chip.instructions - instructions) / SALES / 1e6;
  return `the build counts ${kilobytes(heapBytes)}; ${kilobytes(ESP8266_HEAP_BYTES - chip.freeBytes)} in use; ${millions.toFixed(0)} million instructions an update`;
}

export async function* measureEsp8266() {
  if (!NODEMCU_ESP8266) return yield "skipped: set NODEMCU_ESP8266";
  for (const [name, settings] of Object.entries(CASES)) yield `${name}: ${await measure(settings)}`;
}
