import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/cli";

const hasSystemd = spawnSync("systemd-analyze", ["--version"]).status === 0;
const page = readFileSync(`${ROOT}docs/reference/service.md`, "utf8");
const [unit, tillUnit] = Array.from(page.matchAll(/^```ini\n([^]*?)^```/gm), ([, text]) => text);

function complaintsAbout(text) {
  const path = scratch()("polebridge.service", text);
  const { status, stdout, stderr } = spawnSync("systemd-analyze", ["verify", path], { encoding: "utf8" });
  return [status, (stdout + stderr).split("\n").filter((line) => line.includes("polebridge.service"))];
}

test.skipIf(!hasSystemd)(
  "systemd has no complaint about the manual's units, as it has about a mistyped one",
  () => {
    for (const text of [unit, unit.replace("#Load", "Load"), tillUnit])
      expect(complaintsAbout(text)).toEqual([0, []]);
    expect(complaintsAbout(unit.replace("Restart=", "Restrat="))[1]).toHaveLength(1);
  },
);
