import { buildEspruino } from "../build/espruino";
import { buildNodemcu } from "../build/nodemcu/index";
import type { Configuration } from "../config/configuration";
import { imagesOf, type Warn } from "../store/images";
import { Bench } from "./bench";
import { CoreBench } from "./core-model";
import { EspruinoModel } from "./espruino-model";
import { startBoard } from "./nodemcu/model";

/** Builds the firmware and powers it on. Nothing has run yet, so the wires can be watched from the start. */
export async function powerOnModel(configuration: Configuration, warn?: Warn): Promise<Bench> {
  const images = await imagesOf(configuration, warn);
  if (configuration.board.platform === "host") return new CoreBench(configuration, images.catalog);
  const bench = new Bench(configuration);
  if (configuration.board.platform === "nodemcu") {
    await startBoard(bench, (await buildNodemcu(configuration, images, warn)).files);
  } else {
    const firmware = await buildEspruino(configuration, images);
    new EspruinoModel(bench, { bootCode: () => firmware });
  }
  return bench;
}
