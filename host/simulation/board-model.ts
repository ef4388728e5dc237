import { buildEspruino } from "../build/espruino";
import type { Configuration } from "../config/configuration";
import { Bench } from "./bench";
import { CoreBench } from "./core-model";
import { EspruinoModel } from "./espruino-model";

/** Builds the firmware and powers it on. Nothing has run yet, so the wires can be watched from the start. */
export async function powerOnModel(configuration: Configuration): Promise<Bench> {
  if (configuration.board.platform === "host") return new CoreBench(configuration);
  const bench = new Bench(configuration);
  new EspruinoModel(bench, await buildEspruino(configuration));
  return bench;
}
