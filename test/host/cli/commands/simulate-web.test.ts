import { expect, test, vi } from "vitest";
import { polebridge, start } from "../../../support/cli";

test("serves the workbench, plays the traffic into it, and ends at Ctrl-C with a page still open", async () => {
  const { child, done, stdout } = start([
    "simulate",
    "examples/bridge.yaml",
    "--web",
    "--traffic",
    "examples/checkout.json",
  ]);
  const [url] = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(stdout()), { timeout: 100_000 });
  const reader = (await fetch(`${url}events`)).body.pipeThrough(new TextDecoderStream()).getReader();
  let events = "";
  while (!events.includes("Lane 3 is open")) {
    const { done: ended, value } = await reader.read();
    expect(ended).toBe(false);
    events += value;
  }
  reader.closed.catch(() => {});
  child.kill("SIGINT");
  expect(await done).toMatchObject({ status: 0, stderr: "" });
});

test("--web-port implies --web, which has no JSON to write", async () => {
  const { status, stderr } = await polebridge([
    "simulate",
    "examples/bridge.yaml",
    "--web-port",
    "0",
    "--json",
  ]);
  expect(status).toBe(2);
  expect(stderr).toContain("cannot be used with");
});
