import { buildEspruino } from "../../host/build/espruino";
import { configure } from "../../host/config/load";
import { Bench } from "../../host/simulation/bench";
import { CoreBench } from "../../host/simulation/core-model";
import { EspruinoModel } from "../../host/simulation/espruino-model";
import { settle } from "../../host/simulation/testbed";
import { bytes } from "./traffic";

/** The core in Node with one display, started. `show` plays one step and returns what the display shows. */
export function bridge(pos = {}, display = { type: "cdp" }, more = {}) {
  const bench = new CoreBench(configure({ board: "host", pos, displays: [display], ...more }));
  bench.runUntilQuiet();
  const look = () => bench.stations[0].look(bench.nowUs);
  const show = (input) => {
    bench.send("pos", typeof input === "string" ? bytes(input) : input);
    bench.runUntilQuiet();
    return look();
  };
  return { bench, look, show, core: bench.node.adapter.bridge };
}

/** The built firmware on the model of its board, started. */
export async function firmware(settings) {
  const configuration = configure({ board: "espruino-rp2040", pos: {}, ...settings });
  const bench = new Bench(configuration);
  const code = await buildEspruino(configuration);
  const board = new EspruinoModel(bench, { bootCode: () => code });
  settle(bench, bench.nowUs);
  return { bench, board };
}
