import { buildEspruino } from "../toolchain/espruino/index";
import { buildNodemcu } from "../toolchain/nodemcu/index";
import type { Configuration } from "../config/configuration";
import { imagesOf, type Warn } from "../toolchain/images/images";
import { SimulatedWiring } from "./simulated-wiring";
import { SimulatedCore } from "./simulated-core";
import { EspruinoModel } from "./espruino-model";
import { startBoard } from "./nodemcu/model";

/** Builds the firmware and powers it on. Nothing has run yet, so the wires can be watched from the start. */
export async function powerOnModel(configuration: Configuration, warn?: Warn): Promise<SimulatedWiring> {
  const images = await imagesOf(configuration, warn);
  if (configuration.board.platform === "host") return new SimulatedCore(configuration, images.catalog);
  const wiring = new SimulatedWiring(configuration);
  if (configuration.board.platform === "nodemcu") {
    await startBoard(wiring, (await buildNodemcu(configuration, images, warn)).files);
  } else {
    const firmware = await buildEspruino(configuration, images);
    new EspruinoModel(wiring, { bootCode: () => firmware });
  }
  return wiring;
}
