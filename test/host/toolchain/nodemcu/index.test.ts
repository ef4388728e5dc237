import luaparse from "luaparse";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkEsp8266Heap, ESP8266_HEAP_BYTES } from "../../../../host/toolchain/nodemcu/heap";
import { buildNodemcu } from "../../../../host/toolchain/nodemcu/index";
import { configure } from "../../../../host/config/load";
import { SimulatedWiring } from "../../../../host/simulation/simulated-wiring";
import { startBoard } from "../../../../host/simulation/nodemcu/model";
import { appearances, settle } from "../../../../host/simulation/simulation";
import { ON_BUS } from "../../../firmware/nodemcu/board";
import { polebridge, scratch } from "../../../support/cli";

const esp8266 = (settings) => configure({ board: "nodemcu-esp8266", displays: [ON_BUS], ...settings });
const displays = (count) =>
  Array.from({ length: count }, (_, n) => ({ type: "horter", size: "20x4", i2c: 0x60 + 2 * n }));

test("`build` writes a folder of Lua files that runs as it is", async () => {
  const file = scratch();
  const settings = { board: "nodemcu-esp8266", pos: { dialect: "text" }, displays: [ON_BUS] };
  const path = file("till.yaml", JSON.stringify(settings));
  expect(await polebridge(["build", path, "--out", file("out")])).toMatchObject({ status: 0, stderr: "" });
  const files = new Map(
    readdirSync(file("out")).map((name) => [name, readFileSync(join(file("out"), name))]),
  );
  expect([...files.keys()].sort()).toEqual(["init.lua", "pb-firmware-a.lua", "pb-settings-a.lua"]);
  for (const contents of files.values()) luaparse.parse(String(contents), { luaVersion: "5.1" });

  const wiring = new SimulatedWiring(configure(settings));
  await startBoard(wiring, files);
  settle(wiring, wiring.send("pos", Buffer.from("Tea 2.50\r\n")));
  expect(appearances(wiring)[0].screen.join()).toContain("Tea 2.50");
  expect(await polebridge(["build", path, "--out", path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Name a folder"),
  });
});

test("`simulate` runs a price checker", async () => {
  const file = scratch();
  file("prices.csv", "code,name,price\n4006381333931,Pen,1.29\n");
  const path = file(
    "checker.yaml",
    "{ board: nodemcu-esp32, scanner: {}, catalog: prices.csv, displays: [{ type: cdp }] }",
  );
  const { stdout } = await polebridge(["simulate", path, "--scan", "4006381333931", "--json"]);
  expect(JSON.parse(stdout).displays[0].screen.join()).toMatch(/Pen.*1\.29/);
});

test("a tight heap is a warning, and one that is too small an error", async () => {
  const warnings = [];
  for (const kilobytes of [36, 36.5, 40]) checkEsp8266Heap(1024 * kilobytes, (text) => warnings.push(text));
  expect(warnings).toEqual(
    [/needs 36\.5 KB .* 40\.0 KB.*lower `pos.baud`/, /needs 40\.0 KB/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  await expect(buildNodemcu(esp8266({ pos: { baud: 115200 }, displays: displays(8) }))).rejects.toMatchObject(
    {
      code: "NO_ROOM",
      message: expect.stringContaining("fewer displays"),
    },
  );
});

test("a configuration that left the first release 2 KB leaves as much now", async () => {
  const horters = [0x60, 0x62, 0x64].map((i2c) => ({ type: "horter", i2c }));
  const { heapBytes } = await buildNodemcu(esp8266({ pos: {}, displays: [{ type: "cd109" }, ...horters] }));
  expect(ESP8266_HEAP_BYTES - heapBytes).toBeGreaterThan(2048);
});

test("a catalogue beyond the file system is refused", async () => {
  const images = { settings: "", catalog: "x".repeat(3_000_000) };
  await expect(buildNodemcu(esp8266({}), images)).rejects.toThrow(/fewer products/);
});

test("the ESP32 refuses a byte gap that would end a Horter's transmission", async () => {
  const configuration = configure({ board: "nodemcu-esp32", displays: [{ type: "horter", byteGapUs: 100 }] });
  await expect(buildNodemcu(configuration)).rejects.toThrow(/byteGapUs.*Remove it/);
});

test.each([
  [{ pos: {}, displays: [{ type: "bd202" }] }, /receives only on UART0.*ack: false/],
  [{ pos: {}, scanner: {}, catalog: "prices.csv" }, /scanner.*receives only on UART0.*Leave a device out/],
])("the ESP8266's one receiver is explained for %j", (settings, explanation) => {
  expect(() => esp8266(settings)).toThrow(explanation);
});
