// Samples of what each release has stored on boards. They are never made again: every later release reads them.
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { Header } from "../../firmware/slots";
import { CoreBench } from "../../host/simulation/core-model";
import { appearances, settle } from "../../host/simulation/testbed";
import { readSettingsSlot } from "../../host/store/manifest";
import { recordOf } from "../../host/store/record";
import { parseTraffic } from "../../host/traffic";
import { ROOT } from "../support/cli";
import { row } from "../support/tills";

const record = readFileSync(`${ROOT}test/fixtures/stored/settings-1.record`);
const catalog = readFileSync(`${ROOT}test/fixtures/stored/catalog-1.txt`, "latin1");
const image = record.subarray(Header.Image);

function running(images) {
  const bench = new CoreBench(readSettingsSlot(image).configuration);
  bench.node.attachImages({ settings: image.toString("latin1"), catalog, ...images });
  settle(bench, 0);
  return bench;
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

test("settings and catalogue images of version 1 are read", () => {
  const bench = running();
  expect(appearances(bench)[0]).toEqual({ screen: [row("       Grüße"), row("")], backlight: false });
  bench.run(5_000_000);
  expect(appearances(bench)[0].screen).toEqual([row("Mineral water"), row("Price", "0.45")]);
});

test("a later version is refused, not misread", () => {
  const bench = running({ catalog: `C2${catalog.slice(2)}` });
  settle(bench, bench.send("scanner", Buffer.from("96385074\r")));
  expect(appearances(bench)[0].screen[0]).toBe(row("No price list"));
  const manifest = Buffer.concat([
    Buffer.from("S2\n"),
    deflateSync(JSON.stringify({ version: 2, release: "9.0.0" })),
  ]);
  expect(() => readSettingsSlot(manifest)).toThrow(/9.0.0.*Update polebridge/);
  expect(() => parseTraffic('{ "version": 2, "steps": [] }', "new.json")).toThrow(/Update polebridge/);
});
