import { join } from "node:path";
import { onTestFinished } from "vitest";
import { configure } from "../../../host/config/load";
import { wiringDiagram } from "../../../host/setup/diagram";
import { LiveWorkbench } from "../../../host/web/live-workbench";
import { serveWorkbench } from "../../../host/web/server";
import { Workbench } from "../../../host/web/workbench";
import { ROOT, scratch } from "../../support/cli";

const USUAL = { board: "host", pos: {}, displays: [{ type: "cdp" }] };
export const SCANNER = { scanner: { showSeconds: 240 }, catalog: join(ROOT, "examples/prices.csv") };
const NO_SAMPLE = { traffic: { steps: [] } };

export function openWorkbench(settings = {}) {
  return Workbench.open(configure({ ...USUAL, ...settings }));
}

/** Served from a file until the test ends. `save` writes that file again, with other settings. */
export async function openServer(settings = {}, options = NO_SAMPLE) {
  const file = scratch();
  const save = (changed) => file("till.yaml", JSON.stringify({ ...USUAL, ...changed }, undefined, 1));
  const live = await LiveWorkbench.open(save(settings), { drawWiring: wiringDiagram, ...options });
  const server = await serveWorkbench(live);
  onTestFinished(() => Promise.all([server.close(), live.close()]));
  return { live, workbench: live.workbench, save, ...server };
}
