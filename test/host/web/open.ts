import { join } from "node:path";
import { onTestFinished } from "vitest";
import { configure } from "../../../host/config/load";
import { serveWorkbench } from "../../../host/web/server";
import { Workbench } from "../../../host/web/workbench";
import { ROOT } from "../../support/cli";

export const SCANNER = { scanner: { showSeconds: 240 }, catalog: join(ROOT, "examples/prices.csv") };

export function openWorkbench(settings = {}) {
  return Workbench.open(configure({ board: "host", pos: {}, displays: [{ type: "cdp" }], ...settings }));
}

/** Served until the test ends. */
export async function openServer(settings = {}) {
  const workbench = await openWorkbench(settings);
  const server = await serveWorkbench(workbench);
  onTestFinished(server.close);
  return { workbench, ...server };
}
