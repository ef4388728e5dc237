import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { onTestFinished, vi } from "vitest";
import { scratch } from "./cli";

export const hasSocat = spawnSync("socat", ["-V"]).status === 0;

/** Two pseudo-terminals joined like a null-modem cable. Give the same paths to plug it in again. */
export async function cable(paths = undefined) {
  const file = scratch();
  const [near, far] = paths ?? [file("near"), file("far")];
  const socat = spawn(
    "socat",
    [near, far].map((path) => `pty,raw,echo=0,link=${path}`),
  );
  const gone = new Promise((resolve) => socat.on("close", resolve));
  const unplug = async () => {
    socat.kill();
    await gone;
  };
  onTestFinished(unplug);
  await vi.waitUntil(() => existsSync(near) && existsSync(far), { timeout: 20_000 });
  return { near, far, unplug };
}
