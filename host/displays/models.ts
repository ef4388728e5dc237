import { VirtualBd202 } from "./bd202/model";
import { VirtualCd109 } from "./cd109/model";
import { VirtualCdp } from "./cdp/model";
import { VirtualHorter } from "./horter/model";
import { VirtualMcrs232a } from "./mcrs232a/model";
import type { DisplayType } from "../../shared/displays/index";
import type { VirtualDisplay, VirtualOptions } from "./common/virtual-display";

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
