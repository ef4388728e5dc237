import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { UPLOAD_LIMIT_BYTES } from "../../../host/web/page/protocol";
import { MOST_VIEWERS, serveWorkbench } from "../../../host/web/server";
import { Viewer } from "../../../host/web/viewer";
import { openServer, openWorkbench } from "./open";

async function open(url, path, { body, headers } = {}) {
  const method = body === undefined ? "GET" : "POST";
  const [response] = await once(request(url, { path, method, headers, agent: false }).end(body), "response");
  return response.on("error", () => {});
}

async function ask(url, path, options) {
  const response = await open(url, path, options);
  return [response.statusCode, await text(response)];
}

test("the page comes with a policy that allows only its own address", async () => {
  const { url } = await openServer();
  const policy = (await open(url, "/")).headers["content-security-policy"];
  expect(policy).toMatch(/^default-src 'none'/);
  expect(policy).not.toMatch(/unsafe|\*|http|data:/);
});

test("another Host or Origin is refused, and changes nothing", async () => {
  const { url, workbench } = await openServer();
  const { port } = new URL(url);
  const foreign = [{ host: `other.invalid:${port}` }, { origin: "http://other.invalid" }, { origin: "null" }];
  for (const headers of foreign) {
    expect((await ask(url, "/unplug", { body: "0", headers }))[0]).toBe(403);
    expect((await ask(url, "/events", { headers }))[0]).toBe(403);
  }
  expect(workbench.state().displays[0].plugged).toBe(true);
  const headers = { host: `localhost:${port}`, origin: `http://localhost:${port}` };
  expect((await ask(url, "/unplug", { body: "0", headers }))[0]).toBe(204);
  expect(workbench.state().displays[0].plugged).toBe(false);
});

test("a bad request is told its cause", async () => {
  const { url } = await openServer();
  for (const [path, body, status, cause] of [
    ["/../../package.json", undefined, 404, "no such page"],
    ["/unplug", undefined, 404, "no such page"],
    ["/unplug", "length", 400, "no such display"],
    ["/scan", "1", 400, "needs a scanner"],
    ["/type", "", 400, "no bytes"],
    ["/type", "x".repeat(20_000), 413, "16 KB"],
    ["/capture", Buffer.alloc(UPLOAD_LIMIT_BYTES + 1), 413, "1024 KB"],
    ["/capture?name=till.json", "{", 400, "till.json is not valid JSON"],
  ])
    expect(await ask(url, path, { body })).toEqual([status, expect.stringContaining(cause)]);
});

test("only so many pages are fed, and one that closes makes room", async () => {
  const { url } = await openServer();
  const streams = await Promise.all(Array.from({ length: MOST_VIEWERS }, () => open(url, "/events")));
  expect((await ask(url, "/events"))[0]).toBe(503);
  streams[0].destroy();
  await vi.waitUntil(async () => (await open(url, "/events")).statusCode === 200, { timeout: 60_000 });
});

test("a page that does not read is sent nothing, and then catches up", async () => {
  const workbench = await openWorkbench();
  const response = { writableNeedDrain: false, writeHead() {}, write: vi.fn() };
  const viewer = new Viewer({ workbench }, response);
  response.write.mockClear();
  viewer.update();
  response.writableNeedDrain = true;
  await workbench.type("Tea");
  workbench.advance(1e6);
  viewer.update();
  expect(response.write).not.toHaveBeenCalled();
  response.writableNeedDrain = false;
  viewer.update();
  expect(response.write.mock.calls).toEqual([[expect.stringContaining('"text":"Tea"')]]);
});

test("a port that is in use is named", async () => {
  const { url, live } = await openServer();
  await expect(serveWorkbench(live, Number(new URL(url).port))).rejects.toThrow("it is in use");
});
