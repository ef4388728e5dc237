// The child process of espruino-tools.ts: bytes between its parent and EspruinoTools' serial layer.
// The package's own start-up loads plug-ins that fetch from the web, and a relay driver that turns
// certificate checks off. So only the serial layer and one driver are loaded.
/* global Buffer, console, Espruino, process */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { runInThisContext } from "node:vm";

const SCAN_MS = 500;
const SOCKET_CHUNK_BYTES = 512;
const [entry, driver, port] = process.argv.slice(2);

function fail(reason) {
  if (!process.connected) process.exit(1);
  process.send({ failure: String(reason) }, () => process.exit(1));
}

function loadSerialLayer() {
  const require = (globalThis.require = createRequire(entry));
  globalThis.navigator ??= { userAgent: "node" };
  for (const name of ["espruino", "core/config", "core/utils", "core/serial", `core/${driver}`]) {
    const filename = require.resolve(`./${name}.js`);
    runInThisContext(readFileSync(filename, "utf8"), { filename });
  }
  Espruino.init();
  return Espruino.Core.Serial;
}

async function findPath(serial) {
  const isWanted = (name) => name?.toLowerCase() === port.toLowerCase();
  // The parent ends the search when its time is up.
  for (;;) {
    const ports = await new Promise((resolve) => serial.getPorts(resolve));
    const found = ports.find(({ path, description }) => isWanted(path) || isWanted(description));
    if (found) return found.path;
    await sleep(SCAN_MS);
  }
}

function pipe(serial, path) {
  serial.startListening((data) => process.send({ bytes: Buffer.from(data).toString("latin1") }));
  // Serial.write pauses after what looks like an upload, and does not call back after a short one.
  process.on("message", (bytes) =>
    serial.connection.write(bytes).then(() => process.send({ written: true })),
  );
  serial.open(
    path,
    (status) => (status ? process.send({ opened: true }) : fail("the connection was refused")),
    () => fail("the other end hung up"),
  );
}

// The drivers tell of some failures in no other way.
console.error = (...words) => fail(words.join(" ").match(/"code":"(\w+)"/)?.[1] ?? words.join(" "));
process.on("uncaughtException", fail);

const serial = loadSerialLayer();
process.on("disconnect", () => (serial.isConnected() ? serial.close() : process.exit(0)));
const [device] = serial.devices;
serial.connection.chunkSize = device.maxWriteLength ?? SOCKET_CHUNK_BYTES;
if (port.startsWith("tcp://")) {
  Espruino.Config.SERIAL_TCPIP = [port];
  // Given a string, the socket driver would send UTF-8.
  const { write } = device;
  device.write = (text, done) => write(Buffer.from(text, "latin1"), done);
}
pipe(serial, await findPath(serial));
