// A process of the service's benchmark. Each lane is the whole service, with a CDP on a port that takes any bytes.
import { MockBinding } from "@serialport/binding-mock";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { hostConnector } from "../../host/service/host-connector";
import { Service } from "../../host/service/service";

const [{ folder, lanes }] = await once(process, "message");
process.env.POLEBRIDGE_RUNTIME_DIRECTORY = folder;
process.on("disconnect", () => process.exit());

let url = "";
let firstWriteNs;
const write = async () => void (firstWriteNs ??= process.hrtime.bigint());
const open = async (options) => Object.assign(await MockBinding.open(options), { write });
const log = { warn: () => {}, inform: (line) => (url = /http:\S+/.exec(line)?.[0] ?? url) };

for (const [index, settings] of lanes.entries()) {
  const [path, port] = [join(folder, `${process.pid}-${index}.yaml`), `/dev/lane${index}`];
  MockBinding.createPort(port);
  const displays = [{ type: "cdp", port, refreshSeconds: 60 }];
  writeFileSync(path, JSON.stringify({ board: "host", displays, ...settings }));
  const service = await Service.start(path, {
    connector: hostConnector({ binding: { open } }, false),
    wait: false,
    log,
  });
  void service.runUntil(new AbortController().signal);
}

const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;
const ANSWERS = {
  "forget writes": () => String((firstWriteNs = undefined)),
  "first write": () => String(firstWriteNs),
  memory: () => {
    globalThis.gc();
    const { heapUsed, rss } = process.memoryUsage();
    return `heap ${megabytes(heapUsed)}, resident ${megabytes(rss)}`;
  },
};
process.on("message", (question) => process.send(ANSWERS[question]()));
process.send(url);
