import { VirtualBd202 } from "./bd202";
import { VirtualCd109 } from "./cd109";
import { VirtualCdp } from "./cdp";
import { VirtualHorter } from "./horter";
import { VirtualMcrs232a } from "./mcrs232a";
import type { DisplayType } from "../../shared/displays/index";
import type { VirtualDisplay, VirtualOptions } from "./virtual-display";

const MODELS: Readonly<Record<DisplayType, new (options: VirtualOptions) => VirtualDisplay>> = {
  cd109: VirtualCd109,
  mcrs232a: VirtualMcrs232a,
  horter: VirtualHorter,
  cdp: VirtualCdp,
  bd202: VirtualBd202,
  "bd202-escpos": VirtualBd202,
};

/** A display that has just been powered on. */
export function createVirtualDisplay(options: VirtualOptions): VirtualDisplay {
  return new MODELS[options.type](options);
}
