import { once } from "node:events";
import { cpSync, existsSync, mkdirSync } from "node:fs";
import { createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { openThroughEspruinoTools } from "../../../../host/devices/adapter/espruino-tools";
import { flash } from "../../../../host/devices/adapter/flash";
import { configure } from "../../../../host/config/load";
import { appearances, settle } from "../../../../host/simulation/simulation";
import { ROOT, scratch } from "../../../support/cli";
import { espruinoBoard } from "../../../support/espruino-board";
import { bytes } from "../../../support/traffic";
import { serveConsole } from "../../../support/served-console";

const TOOLS = `${ROOT}build/espruino-tools`;
const ALL_BYTES = Buffer.from(Array.from({ length: 2000 }, (_, index) => index % 256));

/** Stands in for noble, with one device that echoes. */
const FAKE_NOBLE = `
const { EventEmitter } = require("node:events");
const uuid = (n) => "6e40000" + n + "b5a3f393e0a9e50e24dcca9e";
const rx = Object.assign(new EventEmitter(), { uuid: uuid(3), subscribe: (done) => done() });
const tx = { uuid: uuid(2), write: (data, _, done) => setImmediate(() => (rx.emit("data", data), done())) };
const device = Object.assign(new EventEmitter(), {
  address: "aa:bb:cc:dd:ee:ff",
  advertisement: { localName: "Till 1", serviceUuids: [uuid(1)] },
  connect: (done) => done(),
  discoverAllServicesAndCharacteristics: (done) => done(null, [{ uuid: uuid(1) }], [tx, rx]),
});
const noble = (module.exports = new EventEmitter());
noble.startScanning = () => setImmediate(() => noble.emit("discover", device));
noble.stopScanning = () => {};
setImmediate(() => noble.emit("stateChange", "poweredOn"));
`;

async function listen(onSocket) {
  const server = createServer((socket) => onSocket(socket.setNoDelay().on("error", () => {}))).listen(
    0,
    "127.0.0.1",
  );
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, url: `tcp://127.0.0.1:${server.address().port}` };
}

async function open(port, options = {}) {
  const link = await openThroughEspruinoTools(port, { folders: [TOOLS], limitMs: 60_000, ...options });
  onTestFinished(() => link.close());
  return link;
}

async function echoOf(link) {
  await link.write(ALL_BYTES);
  return link.read((input) => (input.length >= ALL_BYTES.length ? input.length : 0), 60_000);
}

/** A copy of the package whose only Bluetooth is the fake. */
function withFakeBluetooth() {
  const file = scratch();
  cpSync(`${TOOLS}/node_modules/espruino`, file("node_modules/espruino"), { recursive: true });
  mkdirSync(file("node_modules/noble"));
  file("node_modules/noble/index.js", FAKE_NOBLE);
  return [file("")];
}

test.for([
  [undefined, /needs a port/],
  ["/dev/ttyACM0", /needs no --via/],
  ["ws://127.0.0.1", /tcp:\/\/HOST:PORT/],
  ["tcp://127.0.0.1:1", /npm install espruino/],
])("%s is refused before anything starts", async ([port, message]) => {
  await expect(open(port, { folders: [scratch()("")] })).rejects.toThrow(message);
});

describe.skipIf(!existsSync(`${TOOLS}/node_modules/espruino`))("through EspruinoTools", () => {
  test("every byte passes unchanged over TCP, and closing hangs up", async () => {
    let ended;
    const { url } = await listen(
      (socket) => (ended = new Promise((resolve) => socket.pipe(socket).on("close", resolve))),
    );
    const link = await open(url);
    expect(await echoOf(link)).toEqual(ALL_BYTES);
    await link.close();
    await ended;
    await expect(link.write(Buffer.from("x"))).rejects.toThrow(/closed/);
  });

  test("a refused connection and a hang-up are errors", async () => {
    const { server, url } = await listen((socket) => socket.once("data", () => socket.end()));
    const link = await open(url);
    await expect(echoOf(link)).rejects.toMatchObject({ code: "PORT_FAILED" });
    await new Promise((resolve) => server.close(resolve));
    await expect(open(url)).rejects.toThrow(/ECONNREFUSED/);
  });

  test("flash installs and verifies firmware over TCP", async () => {
    const configuration = configure({ board: "espruino-esp32", pos: {}, displays: [{ type: "cdp" }] });
    const board = espruinoBoard(configuration);
    const { url } = await listen((socket) =>
      socket.on(
        "data",
        serveConsole(board, (text) => socket.write(text)),
      ),
    );
    expect(await flash(configuration, await open(url))).toMatchObject({ board: "espruino-esp32" });
    settle(board.wiring, board.wiring.send("pos", bytes("<0C>Over TCP")));
    expect(appearances(board.wiring)[0].screen[0].trim()).toBe("Over TCP");
  });

  test("a Bluetooth device is found by name or address, and the search has a limit", async () => {
    const folders = withFakeBluetooth();
    for (const port of ["till 1", "AA:BB:CC:DD:EE:FF"])
      expect(await echoOf(await open(port, { folders }))).toEqual(ALL_BYTES);
    await expect(open("Till 2", { folders, limitMs: 500 })).rejects.toThrow(/nothing answered in 0.5 s/);
  });
});
