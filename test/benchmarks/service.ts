// The service on loopback: a chain of lanes, the delay of an HTTP update, and memory. Every loop has a count.
import mqtt from "mqtt";
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { realTimeUs, waitUntil } from "../../host/devices/runtime/clock";
import { checksumOf } from "../../host/service/list-file";
import { publishList } from "../../host/service/mqtt/chain";
import { hasMosquitto, mosquitto } from "../support/mosquitto";

const LANES = 200;
const PRODUCTS = 2500;
const TIMED_UPDATES = 300;
const UPDATES = 100_000;
const CALLERS = 50;
const LIMIT_US = 120_000_000;

/** A process that runs a service for each of `lanes`. */
async function startLanes(folder, lanes) {
  const child = fork(join(import.meta.dirname, "service-lanes.ts"), {
    execArgv: ["--expose-gc", "--import", "tsx"],
  });
  const ask = async (question) => (child.send(question), (await once(child, "message"))[0]);
  return { child, ask, url: await ask({ folder, lanes }) };
}

function priceList(round) {
  const row = (_, index) =>
    `A${100_000 + index},Product number ${index},${((index + round + 50) / 100).toFixed(2)}\n`;
  return Buffer.from(`code,name,price\n${Array.from({ length: PRODUCTS }, row).join("")}`);
}

/** The seconds from publishing a list until every lane has said that it uses it. */
async function spread(url, bytes) {
  const [watcher, sender] = await Promise.all(
    [0, 1].map(() => mqtt.connectAsync(url, { reconnectPeriod: 0 })),
  );
  const [reached, checksum] = [new Set(), checksumOf(bytes)];
  watcher.on(
    "message",
    (topic, status) => JSON.parse(status).catalog?.checksum === checksum && reached.add(topic),
  );
  await watcher.subscribeAsync("shop/+/status");
  const startUs = realTimeUs();
  await publishList(sender, "shop/catalog", bytes);
  await waitUntil(() => reached.size === LANES, LIMIT_US);
  const seconds = (realTimeUs() - startUs) / 1e6;
  await Promise.all([watcher, sender].map((client) => client.endAsync(true)));
  return `${reached.size} of ${LANES} lanes in ${seconds.toFixed(1)} s`;
}

async function* chain(folder) {
  const broker = await mosquitto(join(folder, "mosquitto.conf"));
  const lanes = Array.from({ length: LANES }, (_, index) => ({
    catalog: "absent.csv",
    mqtt: { url: broker.url, topic: `shop/${index}`, catalogTopic: "shop/catalog" },
  }));
  const shares = Array.from({ length: availableParallelism() }, (_, share) =>
    lanes.filter((_, index) => index % availableParallelism() === share),
  );
  const processes = await Promise.all(shares.map((share) => startLanes(folder, share)));
  try {
    for (const round of [1, 2])
      yield `list ${round}, ${PRODUCTS} products: ${await spread(broker.url, priceList(round))}`;
    await broker.stop();
    await broker.start();
    yield `a list published as the broker restarts: ${await spread(broker.url, priceList(3))}`;
  } finally {
    for (const { child } of processes) child.kill();
    await broker.stop();
  }
}

function put(url, agent, count) {
  return new Promise((resolve, reject) => {
    const answer = (response) => response.resume().on("end", response.statusCode === 200 ? resolve : reject);
    request(`${url}/text`, { method: "PUT", agent }, answer)
      .on("error", reject)
      .end(JSON.stringify({ lines: ["Tea", `Total ${count}.00`] }));
  });
}

async function* overHttp(folder) {
  const { child, ask, url } = await startLanes(folder, [{ http: { port: 0, requestsPerSecond: 100_000 } }]);
  const agent = new Agent({ keepAlive: true });
  try {
    const delaysMs = [];
    for (let count = 0; count < TIMED_UPDATES; count++) {
      await sleep(50);
      await ask("forget writes");
      const startNs = process.hrtime.bigint();
      await put(url, agent, count);
      delaysMs.push(Number(BigInt(await ask("first write")) - startNs) / 1e6);
    }
    const [first] = delaysMs;
    const at = (share) => delaysMs.sort((a, b) => a - b)[Math.ceil(share * TIMED_UPDATES) - 1].toFixed(1);
    yield `request to port: median ${at(0.5)} ms, 99% ${at(0.99)} ms, longest ${at(1)} ms, first ${first.toFixed(1)} ms`;

    for (let sent = 0; sent < UPDATES;) {
      const goal = sent + UPDATES / 5;
      const caller = async () => {
        while (sent < goal) await put(url, agent, sent++);
      };
      await Promise.all(Array.from({ length: CALLERS }, caller));
      yield `after ${sent} updates: ${await ask("memory")}`;
    }
  } finally {
    agent.destroy();
    child.kill();
  }
}

export async function* measureService() {
  const folder = mkdtempSync(join(tmpdir(), "polebridge-"));
  if (hasMosquitto) yield* chain(folder);
  else yield "the chain is skipped: install mosquitto";
  yield* overHttp(folder);
  rmSync(folder, { recursive: true });
}
