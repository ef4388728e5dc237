import { configure } from "../../host/config/load";
import { EspruinoModel } from "../../host/simulation/espruino-model";
import { SimulatedWiring } from "../../host/simulation/simulated-wiring";
import { buildEspruino } from "../../host/toolchain/espruino/index";
import { testEspruinoPico } from "./espruino-pico-cases";

testEspruinoPico(async (settings, { clockError, absent = [] }) => {
  const wiring = new SimulatedWiring(configure({ board: "espruino-pico", ...settings }));
  const firmware = await buildEspruino(wiring.configuration);
  for (const index of absent) wiring.cabledDisplays[index].plugged = false;
  const model = new EspruinoModel(wiring, { bootCode: () => firmware }, { clockError });
  wiring.run(500_000);
  const ask = (statement) => {
    let printed = "";
    model.onPrint = (text) => (printed += text);
    model.evaluate(statement);
    wiring.run(20_000);
    return printed;
  };
  return Object.defineProperty(Object.assign(wiring, { ask }), "resets", { get: () => model.boots - 1 });
});
