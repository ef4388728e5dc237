import { afterEach, expect, test, vi } from "vitest";
import { Guard, RateLimit } from "../../../../host/service/http/guard";
import { httpSchema } from "../../../../host/config/service-schema";
import { trimmed } from "../../devices/direct/wired";
import { lane } from "../running";

const TEXT = { lines: ["Changed"] };

afterEach(() => vi.unstubAllEnvs());

test("a foreign Host and an Origin that is not listed are refused", async () => {
  const { call, wire } = await lane({
    http: { port: 0, origins: "https://Till.example/", hosts: "lane1.lan" },
  });
  const statusWith = async (headers) => (await call("PUT", "/text", TEXT, headers)).status;
  for (const Host of ["other.example", "127.0.0.1.other.example:8330", "localhost@other.example"])
    expect(await statusWith({ Host }), Host).toBe(403);
  for (const Origin of ["https://other.example", "http://till.example", "https://till.example.other", "null"])
    expect(await statusWith({ Origin }), Origin).toBe(403);
  expect(trimmed(wire.look())).toEqual(["", ""]);
  for (const Host of ["localhost:8330", "LANE1.lan", "[::1]:8330"])
    expect(await statusWith({ Host }), Host).toBe(200);
  expect(await call("OPTIONS", "/text", undefined, { Origin: "https://till.example" })).toMatchObject({
    status: 204,
    headers: { "access-control-allow-origin": "https://till.example" },
  });
});

test("a token from the environment guards every route, and appears nowhere", async () => {
  vi.stubEnv("POLEBRIDGE_TOKEN", "s3cret-token");
  const { call, log } = await lane({ http: { port: 0 } });
  const answers = [];
  for (const Authorization of ["", "Bearer", "Bearer s3cret", "s3cret-token", "Bearer s3cret-token"])
    answers.push(await call("GET", "/status", undefined, { Authorization }));
  answers.push(await call("GET", "/hw_proxy/hello"));
  expect(answers.map(({ status }) => status)).toEqual([401, 401, 401, 401, 200, 401]);
  expect(JSON.stringify([answers, log])).not.toContain("s3cret");
});

test.each(["0.0.0.0", "::"])("the address %s needs a token", (address) => {
  vi.stubEnv("POLEBRIDGE_TOKEN", " ");
  expect(() => new Guard(httpSchema.parse({ address }))).toThrow(/needs a token/);
  expect(() => new Guard(httpSchema.parse({ address, token: "s3cret" }))).not.toThrow();
});

test("a caller gets twice its rate at once, then its rate, and takes nothing from another", () => {
  const limit = new RateLimit(10);
  const admitted = (caller, nowMs) =>
    Array.from({ length: 50 }).filter(() => {
      try {
        return (limit.admit(caller, nowMs), true);
      } catch ({ status }) {
        return status !== 429;
      }
    }).length;
  expect([admitted("a", 0), admitted("a", 1000), admitted("b", 1000)]).toEqual([20, 10, 20]);
});

test("the server holds callers to that rate", async () => {
  const { call } = await lane({ http: { port: 0, requestsPerSecond: 1 } });
  const answers = await Promise.all(Array.from({ length: 30 }, () => call("GET", "/status")));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200, 429]));
});
