import { writeFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { loadTraffic } from "../../../../host/capture/traffic";
import { polebridge, scratch, start } from "../../../support/cli";
import { cable, hasSocat } from "../../../support/pty";
import { row } from "../../../support/tills";
import { bytes, traffic, trafficPath } from "../../../support/traffic";

const ACCENTS = "escpos-php-aures-accents";
const json = async (args, input) => JSON.parse((await polebridge([...args, "--json"], { input })).stdout);

test("decode gives each step's exact screen", async () => {
  const { commands, screen, unknownBytes } = await json(["decode", trafficPath(ACCENTS)]);
  const screens = traffic(ACCENTS).steps.map(({ screen }) => screen);
  expect([0, 1].map((index) => commands.findLast(({ step }) => step === index).screen)).toEqual(screens);
  expect({ screen, unknownBytes }).toEqual({ screen: screens[1], unknownBytes: 0 });
});

test("decode takes a configuration's rules for amounts", async () => {
  const { commands } = await json(["decode", "--config", "examples/rules.yaml", "examples/checkout.json"]);
  expect(commands.findLast(({ amount }) => amount?.outcome === "shown").amount).toEqual({
    outcome: "shown",
    digits: "4.91",
    lamp: "change",
    why: "amounts.rules[0] finds it",
  });
});

test("decode lists standard input as a table", async () => {
  const { stdout } = await polebridge(["decode", "--from", "bd202", "-"], {
    input: bytes("Hi<04 01>C1<17>"),
  });
  expect(stdout).toMatch(
    / 2 {2}04 01 43 31 17 +\|Hi {18}\| {20}\| {2}Malformed frame; answers 15\n5 unknown bytes/,
  );
});

test("detect names the dialect first", async () => {
  const { stdout, status } = await polebridge(["detect", trafficPath("lcdproc-cd5220-checkout")]);
  expect([status, stdout.split(".")[0]]).toEqual([0, "Dialect: cd5220"]);
});

test("detect ranks no dialects when the baud rate is wrong", async () => {
  const input = Buffer.from("0080f878e01e98fe6686".repeat(60), "hex");
  expect((await polebridge(["detect", "-"], { input })).stdout).toMatch(/^[^\n]*wrong baud rate[^\n]*\n$/);
});

test("translate gives frames by step, the screen and the answers", async () => {
  const result = await json(
    ["translate", "--from", "bd202", "--to", "cdp", "-"],
    bytes("<04 01>C1<17 04 01>PE<17>B<04 01>"),
  );
  expect(result).toMatchObject({ screen: [row(""), row("B")], replies: "150615" });
  expect(new Set(result.frames.map(({ step }) => step))).toEqual(new Set([-1, 0]));
});

test.each([
  [["decode", "-"], "Give --from"],
  [["decode", "--from", "text", "missing.bin"], "there is no such file"],
  [["detect"], "either a file or --port"],
  [["record", "--port", "none", "--out", "till.bin"], "End its name in .json"],
  [["record", "--port", "none", "--out", trafficPath(ACCENTS)], "add --force"],
])("%j is refused with a remedy", async (args, remedy) => {
  expect(await polebridge(args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(remedy),
  });
});

describe.skipIf(!hasSocat)("on a port", () => {
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const STEPS = ["<1B>QAMilk<0D 00 FF>", "<1B>QBTotal 1.29<0D>"].map(bytes);

  async function listen(...args) {
    const { near, far, unplug } = await cable();
    const run = start([...args, "--port", near]);
    await vi.waitUntil(() => run.stderr().includes("Ctrl-C"), { timeout: 30_000 });
    for (const step of STEPS) {
      writeFileSync(far, step);
      await pause(700);
    }
    return { ...run, unplug };
  }

  test("record keeps everything on Ctrl-C", async () => {
    const out = scratch()("till.json");
    const { child, done } = await listen("record", "--out", out, "--from", "cd5220");
    child.kill("SIGINT");
    expect((await done).status).toBe(0);
    expect(loadTraffic(out)).toMatchObject({ dialect: "cd5220", steps: STEPS.map((bytes) => ({ bytes })) });
  });

  test("record keeps everything when the port goes away, and fails", async () => {
    const out = scratch()("till.json");
    const { unplug, done } = await listen("record", "--out", out);
    await unplug();
    expect(await done).toMatchObject({ status: 1, stderr: expect.stringContaining("went away") });
    expect(loadTraffic(out).steps.map(({ bytes }) => bytes)).toEqual(STEPS);
  });

  test("detect judges what it received", async () => {
    const { child, done } = await listen("detect", "--json");
    child.kill("SIGINT");
    expect(JSON.parse((await done).stdout)).toMatchObject({
      dialect: "cd5220",
      bytes: Buffer.concat(STEPS).length,
    });
  });
});
