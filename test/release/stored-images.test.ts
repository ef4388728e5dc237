// Samples of what each release has stored on boards. They are never made again: every later release reads them.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { Header } from "../../firmware/slots";
import { SimulatedCore } from "../../host/simulation/simulated-core";
import { appearances, settle } from "../../host/simulation/simulation";
import { readSettingsSlot } from "../../host/toolchain/images/manifest";
import { recordOf } from "../../host/toolchain/images/record";
import { parseTraffic } from "../../host/capture/traffic";
import { ROOT } from "../support/cli";
import { row } from "../support/tills";

const record = readFileSync(`${ROOT}test/fixtures/stored/settings-1.record`);
const catalog = readFileSync(`${ROOT}test/fixtures/stored/catalog-1.txt`, "latin1");
const image = record.subarray(Header.Image);

function running(images) {
  const wiring = new SimulatedCore(readSettingsSlot(image).configuration);
  wiring.node.attachImages({ settings: image.toString("latin1"), catalog, ...images });
  settle(wiring, 0);
  return wiring;
}

test("a record of format 1 is written as it was", () => {
  expect(recordOf(image, 3, 7)).toEqual(record);
});

test("a manifest of version 1 opens whole", () => {
  const { release, configuration, repertoire } = readSettingsSlot(image);
  expect([release, repertoire.characters]).toEqual(["0.1.0", expect.arrayContaining(["ü", "ß"])]);
  expect(configuration.settings).toMatchObject({
    pos: { quietMs: 9 },
    idle: { messages: ["Grüße", { product: "96385074" }] },
    displays: [{ backlight: false }],
  });
});

test("a manifest of version 2 opens whole", () => {
  const slot = readFileSync(`${ROOT}test/fixtures/stored/settings-manifest-2.slot`);
  expect(readSettingsSlot(slot).configuration.settings).toMatchObject({
    board: "espruino-pico",
    pos: { dialect: "cd5220", quietMs: 9 },
    idle: { messages: ["Grüße"] },
    displays: [{ type: "horter", size: "16x2", i2c: 0x62, backlight: false }],
  });
});

test("settings and catalogue images of version 1 are read", () => {
  const wiring = running();
  expect(appearances(wiring)[0]).toEqual({ screen: [row("       Grüße"), row("")], backlight: false });
  wiring.run(5_000_000);
  expect(appearances(wiring)[0].screen).toEqual([row("Mineral water"), row("Price", "0.45")]);
});

test("a later version is refused, not misread", () => {
  const wiring = running({ catalog: `C2${catalog.slice(2)}` });
  settle(wiring, wiring.send("scanner", Buffer.from("96385074\r")));
  expect(appearances(wiring)[0].screen[0]).toBe(row("No price list"));
  const manifest = Buffer.concat([
    Buffer.from("S2\n"),
    deflateSync(JSON.stringify({ version: 3, release: "9.0.0" })),
  ]);
  expect(() => readSettingsSlot(manifest)).toThrow(/9.0.0.*Update polebridge/);
  expect(() => parseTraffic('{ "version": 2, "steps": [] }', "new.json")).toThrow(/Update polebridge/);
});

test("a catalogue of version 1 with a price per weight is read", () => {
  const wiring = running({
    catalog: readFileSync(`${ROOT}test/fixtures/stored/catalog-1-per-weight.txt`, "latin1"),
  });
  settle(wiring, wiring.send("scanner", Buffer.from("4011\r")));
  expect(appearances(wiring)[0].screen).toEqual([row("Bananas"), row("Price", "1.99/kg")]);
});
