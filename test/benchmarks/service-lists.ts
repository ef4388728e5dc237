// How long a till's screen waits while the service reads a price list. It runs the compiled command on pseudo-terminals.
import { execFileSync, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { waitUntil } from "../../host/devices/runtime/clock";
import { Port } from "../../host/devices/serial/port";
import { PACKAGE_ROOT } from "../../host/support/package-root";

const SIZES = [2500, 150_000];
const LEAST_SCREENS = 100;
/** The display has finished one screen before the next is sent. */
const SCREEN_EVERY_MS = 40;
const LIMIT_US = 120_000_000;
const STALL_METER = join(import.meta.dirname, "main-thread-stalls.cjs");
const CLI = join(PACKAGE_ROOT, "dist/cli.js");

function priceList(products, round) {
  const row = (_, index) =>
    `A${100_000 + index},Product number ${index},${((index + round + 50) / 100).toFixed(2)}\n`;
  return `code,name,price\n${Array.from({ length: products }, row).join("")}`;
}

/** Each screen must differ from the one before, or the display is sent nothing. */
let screensSent = 0;

/** Sends screens until `isDone`. Gives the time from each to the first byte that the display is sent for it. */
async function timeScreens(till, display, isDone) {
  const waitsMs = [];
  while (!isDone() || waitsMs.length < LEAST_SCREENS) {
    display.discardInput();
    const startMs = performance.now();
    await till.write(Buffer.from(`\x0c${"Tea".padEnd(20)}${`TOTAL 9.9${screensSent++ % 2}`.padStart(20)}`));
    await display.read((input) => input.length, LIMIT_US / 1000);
    waitsMs.push(performance.now() - startMs);
    await sleep(SCREEN_EVERY_MS);
  }
  waitsMs.sort((a, b) => a - b);
  return `median ${waitsMs[waitsMs.length >> 1].toFixed(1)} ms, longest ${waitsMs.at(-1).toFixed(1)} ms, of ${waitsMs.length} screens`;
}

export async function* measureListReading() {
  execFileSync("npm", ["run", "--silent", "compile"], { cwd: PACKAGE_ROOT });
  const folder = mkdtempSync(join(tmpdir(), "polebridge-"));
  const at = (name) => join(folder, name);
  const env = { ...process.env, POLEBRIDGE_RUNTIME_DIRECTORY: folder };
  const cable = (name) =>
    spawn(
      "socat",
      [name, `${name}-far`].map((end) => `pty,raw,echo=0,link=${at(end)}`),
    );
  const children = [cable("till"), cable("display")];
  const ports = [];
  try {
    await waitUntil(() => existsSync(at("till-far")) && existsSync(at("display-far")), LIMIT_US);
    for (const name of ["till-far", "display-far"]) ports.push(await Port.open(at(name), { baud: 9600 }));
    const displays = [{ type: "cdp", port: at("display"), refreshSeconds: 60 }];
    const settings = { board: "host", pos: { port: at("till") }, catalog: "prices.csv", displays };
    writeFileSync(at("lane.yaml"), JSON.stringify(settings));
    writeFileSync(at("prices.csv"), priceList(10, 0));
    const service = fork(CLI, ["run", at("lane.yaml")], {
      env,
      silent: true,
      execArgv: ["--require", STALL_METER],
    });
    children.unshift(service);
    let log = "";
    service.stderr.on("data", (chunk) => (log += chunk));
    await waitUntil(() => log.includes("Running"), LIMIT_US);
    await sleep(1000);
    const longestStallMs = async () => (service.send("ask"), (await once(service, "message"))[0]);
    const measure = async (isDone) => {
      await longestStallMs();
      const waits = await timeScreens(...ports, isDone);
      return `${waits}; main thread busy for ${(await longestStallMs()).toFixed(1)} ms of CPU at most`;
    };
    yield `with no list being read: ${await measure(() => true)}`;

    const routes = {
      saved: () => renameSync(at("new.csv"), at("prices.csv")),
      pushed: () =>
        spawn(process.execPath, [CLI, "push", "--port", at("lane.yaml"), "--catalog", at("new.csv")], {
          env,
        }),
    };
    for (const products of SIZES)
      for (const [round, [route, deliver]] of Object.entries(routes).entries()) {
        writeFileSync(at("new.csv"), priceList(products, round));
        log = "";
        deliver();
        yield `${products} products, ${route}: ${await measure(() => /is in use|warning/.test(log))}`;
        if (!log.includes("is in use")) throw new Error(log);
      }
  } finally {
    for (const child of children) if (child.kill()) await once(child, "exit");
    await Promise.all(ports.map((port) => port.close()));
    rmSync(folder, { recursive: true });
  }
}
