import fc from "fast-check";
import { readdirSync, readFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { Header } from "../../../firmware/slots";
import { configure, loadConfiguration } from "../../../host/config/load";
import { backupOf, storedProducts, upgradeOf } from "../../../host/devices/adapter/backup";
import { filesOf } from "../../../host/setup/backup-files";
import { catalogImage } from "../../../host/toolchain/images/images";
import { manifestOf, writeSettingsSlot } from "../../../host/toolchain/images/manifest";
import { settingsImage } from "../../../host/toolchain/images/settings-image";
import { ROOT, scratch } from "../../support/cli";

const BRIDGE = { board: "rp2040", pos: {}, displays: [{ type: "cdp" }] };

/** What a board stores once it is flashed. */
async function imagesOf(configuration) {
  const catalog = Buffer.from(await catalogImage(configuration, {}), "latin1");
  return { settings: writeSettingsSlot(manifestOf(configuration)), catalog };
}

async function pulled(images) {
  const [file, warnings] = [scratch(), []];
  const files = await filesOf(backupOf(images), (text) => warnings.push(text));
  const [path] = files.map(({ name, text }) => file(name, text));
  return { files, warnings, configuration: loadConfiguration(path) };
}

const withoutCatalog = ({ settings: { catalog: _catalog, ...settings } }) => settings;

test.each(readdirSync(`${ROOT}examples`).filter((name) => /(?<!host)\.yaml$/.test(name)))(
  "the files that are pulled from %s flash the same adapter",
  async (name) => {
    const original = loadConfiguration(`${ROOT}examples/${name}`);
    const images = await imagesOf(original);
    const { configuration, warnings } = await pulled(images);
    expect(withoutCatalog(configuration)).toEqual(withoutCatalog(original));
    expect([(await imagesOf(configuration)).catalog, warnings]).toEqual([images.catalog, []]);
  },
);

test("only what differs from the defaults is written, with the settings that a reader looks for", async () => {
  const settings = {
    board: "rp2040",
    usb: { vendorId: 0x1209 },
    pos: { quietMs: 9, strictWrap: false, parity: "even" },
    scanner: {},
    catalog: {
      file: `${ROOT}examples/prices.csv`,
      columns: { code: 1, name: 2, price: 3 },
      shrink: "refuse",
    },
    displays: [{ type: "horter", i2c: 0x62, brightness: 8, backlight: false }],
  };
  const { files } = await pulled(await imagesOf(configure(settings)));
  expect(files.map(({ name }) => name)).toEqual(["polebridge.yaml", "prices.csv"]);
  expect(parse(files[0].text)).toEqual({
    version: 1,
    board: "rp2040",
    usb: { vendorId: 0x1209 },
    pos: { dialect: "escpos", size: "20x2", baud: 9600, parity: "even", quietMs: 9 },
    scanner: { baud: 9600 },
    catalog: { file: "prices.csv", decimal: "point", checkDigits: "listed", shrink: "refuse" },
    displays: [{ type: "horter", i2c: 0x62, backlight: false }],
  });
  expect(files[0].text).toMatch(/vendorId: 0x1209[^]*i2c: 0x62/);
});

test("any text reads back as it was pushed", async () => {
  const awkward = [
    "5\u00a0€",
    "a: b #c",
    "007",
    "~",
    "no",
    "*x",
    " x ",
    "a\nb",
    "\\u00a0",
    "'\"",
    "\u2028",
    "\x1a",
  ];
  const random = fc.sample(fc.string({ unit: "grapheme", minLength: 1, maxLength: 6 }), {
    numRuns: 4,
    seed: 1,
  });
  const original = configure({ ...BRIDGE, idle: { messages: [...awkward, ...random] } });
  const { configuration } = await pulled(await imagesOf(original));
  expect(configuration.settings.idle.messages).toEqual(original.settings.idle.messages);
});

test("no password is stored on a board", async () => {
  const mqtt = { url: "mqtt://anna:hunter1@127.0.0.1", topic: "lane", password: "hunter2" };
  const { settings } = await imagesOf(
    configure({ ...BRIDGE, mqtt, http: { token: "hunter3-hunter3-hunter3" } }),
  );
  const manifest = String(inflateSync(settings.subarray(settings.indexOf(0x0a) + 1)));
  expect(manifest).toContain('"board":"rp2040"');
  expect(manifest + settings).not.toContain("hunter");
});

const RELEASED = {
  settings: readFileSync(`${ROOT}test/fixtures/stored/settings-1.record`).subarray(Header.Image),
  catalog: readFileSync(`${ROOT}test/fixtures/stored/catalog-1.txt`),
};

test("what release 0.1.0 stored is pulled whole", async () => {
  const { configuration, files } = await pulled(RELEASED);
  expect(files[0].text).toContain("with polebridge 0.1.0");
  expect(files[1].text).toContain("96385074,Mineral water,0.45");
  const { manifest } = backupOf(RELEASED);
  expect(RELEASED.settings.toString("latin1").split("\n")[0]).toBe(
    settingsImage(configuration, manifest.repertoire),
  );
});

test("an upgrade keeps each name, where the new firmware numbers its characters otherwise", async () => {
  const catalog = scratch()("prices.csv", "code,name,price\n96385074,Süße Äpfel,1.50\n");
  const checker = (message) =>
    configure({
      ...BRIDGE,
      pos: undefined,
      displays: [{ type: "escpos" }],
      scanner: {},
      catalog,
      idle: { messages: [message] },
    });
  const old = backupOf(await imagesOf(checker("Hello")));
  // An idle message that is pushed later gets its characters with the next firmware.
  const pushed = { ...old, manifest: { ...old.manifest, configuration: checker("Ωμέγα Ψ ЖЩЮ ░▒▓") } };
  const { configuration, catalogImage: image } = upgradeOf(pushed);
  expect(image).not.toBe(old.catalogImage);
  expect(storedProducts({ manifest: manifestOf(configuration), catalogImage: image }).products).toEqual([
    { code: "96385074", name: "Süße Äpfel", price: 150 },
  ]);
});

test("firmware that is newer than the command is not replaced by upgrade", async () => {
  const backup = backupOf(await imagesOf(configure(BRIDGE)));
  expect(() => upgradeOf({ ...backup, manifest: { ...backup.manifest, release: "9.0.0" } })).toThrow(
    /9\.0\.0, which is newer.*Update polebridge/,
  );
});
