// The plan of the core on an Espruino Pico.
import { BASES } from "../../../firmware/stm32/registers";
import type { Stm32Plan } from "../../../firmware/stm32/stm32-core";
import type { Configuration } from "../../config/configuration";
import { planCore } from "./core";

export function planStm32(configuration: Configuration): Stm32Plan {
  const { ports, bus, displays } = configuration;
  const hasSerialDisplay = displays.some(({ address }) => address === undefined);
  return {
    core: planCore(configuration),
    usartBases: hasSerialDisplay ? ports.map(({ name }) => BASES[name]) : [],
    i2cBase: bus ? BASES[bus.name] : 0,
  };
}
