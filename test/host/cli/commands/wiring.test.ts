import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { polebridge, scratch } from "../../../support/cli";

test("prints the pins and the warnings, and draws them", async () => {
  const path = scratch()("wiring.svg");
  const { status, stdout } = await polebridge(["wiring", "examples/bridge.yaml", "--svg", path]);
  expect(status).toBe(0);
  for (const text of [stdout, readFileSync(path, "utf8")])
    expect(text).toMatch(/GP1, pin 2 \(RX\).*GP9, pin 12 \(SCL\).*MAX3232/s);
});

test("does not draw over the configuration", async () => {
  const text = "board: host\ndisplays: [{ type: cdp }]\n";
  const path = scratch()("till.yaml", text);
  const { status } = await polebridge(["wiring", path, "--svg", path]);
  expect([status, readFileSync(path, "utf8")]).toEqual([2, text]);
});
