import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/cli";

const hasSystemd = spawnSync("systemd-analyze", ["--version"]).status === 0;
const [, unit] = /^```ini\n([^]*?)^```/m.exec(readFileSync(`${ROOT}docs/service.md`, "utf8"));

function complaintsAbout(text) {
  const path = scratch()("polebridge.service", text);
  const { status, stdout, stderr } = spawnSync("systemd-analyze", ["verify", path], { encoding: "utf8" });
  return [status, (stdout + stderr).split("\n").filter((line) => line.includes("polebridge.service"))];
}

test.skipIf(!hasSystemd)(
  "systemd has no complaint about the manual's unit, as it has about a mistyped one",
  () => {
    expect(complaintsAbout(unit)).toEqual([0, []]);
    expect(complaintsAbout(unit.replace("Restart=", "Restrat="))[1]).toHaveLength(1);
  },
);
