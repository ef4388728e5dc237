// Runs a configuration's core against virtual displays, to show what a shopper would see.
import { fixedPos } from "../../config/auto";
import type { Configuration } from "../../config/configuration";
import { follows, pagesOf } from "../../config/contents";
import { titleOf } from "../../displays/common/record";
import type { Appearance } from "../../displays/common/virtual-display";
import { sampleSale } from "../../simulation/samples";
import { scanBytes } from "../../simulation/scan";
import { SimulatedCore } from "../../simulation/simulated-core";
import { appearances, play, settle } from "../../simulation/simulation";
import type { DisplayLook } from "../../web/page/protocol";

export interface DisplayFace extends DisplayLook {
  title: string;
}

/** Each frame has an appearance for each of the displays. */
export interface Sample {
  faces: DisplayFace[];
  frames: Appearance[][];
}

export function facesOf({ displays }: Configuration): DisplayFace[] {
  return displays.map((display) => ({
    title: titleOf(display),
    style: display.record.look(display),
    columns: display.columns,
    rows: display.rows,
  }));
}

/** The sample's till has known settings, and the adapter is past its start-up screen. */
function powerOn(configuration: Configuration, catalogImage: string): SimulatedCore {
  const { pos } = configuration.settings;
  const settings = { ...configuration.settings, pos: pos && fixedPos(pos) };
  const core = new SimulatedCore({ ...configuration, settings }, catalogImage);
  settle(core, core.nowUs);
  return core;
}

function saleFrames(core: SimulatedCore): Appearance[][] {
  const sale = sampleSale(fixedPos(core.configuration.settings.pos!));
  return Array.from(play(core, sale), () => appearances(core));
}

function scanFrame(core: SimulatedCore, code: string): Appearance[] {
  settle(core, core.send("scanner", scanBytes(code, core.configuration)));
  return appearances(core);
}

function idleFrames(core: SimulatedCore): Appearance[][] {
  const { displays, settings } = core.configuration;
  const count = Math.max(1, ...displays.map((display) => pagesOf(display, settings).length));
  return Array.from({ length: count }, (_, page) => {
    if (page > 0) core.run(settings.idle.pageSeconds * 1e6);
    return appearances(core);
  });
}

/** A sale for a till, else the idle pages. A price checker then scans `code`. */
export function sampleOf(configuration: Configuration, catalogImage: string, code?: string): Sample {
  const { pos, scanner } = configuration.settings;
  const core = powerOn(configuration, catalogImage);
  const frames = pos ? saleFrames(core) : idleFrames(core);
  if (scanner && code !== undefined) frames.push(scanFrame(core, code));
  return { faces: facesOf(configuration), frames };
}

/** What the displays that answer scans would show for this one. */
export function trialScan(configuration: Configuration, catalogImage: string, code: string): Sample {
  const answers = (_: unknown, index: number): boolean => follows(configuration.displays[index], "scans");
  const frame = scanFrame(powerOn(configuration, catalogImage), code);
  return { faces: facesOf(configuration).filter(answers), frames: [frame.filter(answers)] };
}
