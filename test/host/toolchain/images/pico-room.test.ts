import { expect, test } from "vitest";
import { Kind } from "../../../../firmware/slots";
import { buildFirmware, buildLoader } from "../../../../host/toolchain/espruino/index";
import { configure } from "../../../../host/config/load";
import { hasRoomForUpdate, requireSlots } from "../../../../host/toolchain/images/layout";
import { manifestOf, readSettingsSlot, writeSettingsSlot } from "../../../../host/toolchain/images/manifest";
import { NEARLY_FULL } from "../../../support/espruino-pico-room";

const FILE_HEADER_BYTES = 32;
const RELEASED_PRICE_CHECKER_BYTES = 13_236;
/** What the first release's `flash` stored beside a till, a scanner and a 16x2 display. */
const RELEASED_CATALOG_BYTES = 25_728;
const PICO = configure({
  board: "espruino-pico",
  pos: {},
  displays: [{ type: "cd109" }, { type: "horter", size: "16x2", i2c: 0x62 }],
});

const settingsBytes = (configuration) => writeSettingsSlot(manifestOf(configuration)).length;

test("an Espruino Pico has room to update a bridge to a CD109 and a Horter", async () => {
  expect(hasRoomForUpdate(PICO.board, [(await buildFirmware(PICO)).length, settingsBytes(PICO), 0])).toBe(
    true,
  );
});

test("a display that is larger than the till's screen needs no reader of amounts, and leaves that room", async () => {
  const displays = [{ type: "horter", size: "20x4", i2c: 0x60 }];
  const settings = { pos: {}, scanner: {}, catalog: "examples/prices.csv", displays };
  const { length } = await buildFirmware(configure({ board: "espruino-pico", ...settings }));
  expect(hasRoomForUpdate(PICO.board, [length, 500, 3000])).toBe(true);
});

test.each(Object.entries(NEARLY_FULL))("it still holds %s, with a small catalogue", async (_, settings) => {
  const { length } = await buildFirmware(configure({ board: "espruino-pico", ...settings }));
  expect(() => requireSlots(PICO.board, [length, 500, 10_000])).not.toThrow();
});

test("a price checker leaves room for as many products as ever", async () => {
  const settings = { scanner: {}, catalog: "examples/prices.csv", displays: [{ type: "cdp" }] };
  const { length } = await buildFirmware(configure({ board: "espruino-pico", ...settings }));
  expect(length).toBeLessThanOrEqual(RELEASED_PRICE_CHECKER_BYTES);
});

test("beside a till and a narrow display, flash stores as large a catalogue as ever", async () => {
  const displays = [{ type: "horter", size: "16x2", i2c: 0x60 }];
  const configuration = configure({
    board: "espruino-pico",
    pos: {},
    scanner: {},
    catalog: "examples/prices.csv",
    displays,
  });
  const lengths = [
    (await buildFirmware(configuration)).length,
    settingsBytes(configuration),
    RELEASED_CATALOG_BYTES,
  ];
  const slots = requireSlots(PICO.board, lengths);
  const [, offset, size] = slots.at(-1);
  const loader = await buildLoader(configuration, slots);
  expect(offset + size + loader.length + 2 * FILE_HEADER_BYTES).toBeLessThanOrEqual(PICO.board.storageBytes);
});

test("the loader also fits after two banks that leave nothing spare", async () => {
  const slots = requireSlots(PICO.board, [22_700, 120, 900]);
  const [, offset, size] = slots.at(-1);
  expect(slots).toHaveLength(6);
  const loader = await buildLoader(PICO, slots);
  expect(offset + size + loader.length + 2 * FILE_HEADER_BYTES).toBeLessThanOrEqual(PICO.board.storageBytes);
});

test("its compact manifest is read back whole", () => {
  const manifest = manifestOf(PICO);
  const read = readSettingsSlot(writeSettingsSlot(manifest));
  expect(read.configuration.settings).toEqual(PICO.settings);
  expect(read.repertoire.characters).toEqual(manifest.repertoire.characters);
});

test("firmware that fits only once leaves two slots for settings", () => {
  const kinds = requireSlots(PICO.board, [30_000, 500, 0]).map(([kind]) => kind);
  expect(kinds).toEqual([Kind.Firmware, Kind.Settings, Kind.Settings]);
});

test("the loader fits after the slots, with its header and the blank one that ends Storage", async () => {
  const slots = requireSlots(PICO.board, [14_000, 500, 1000]);
  const [, offset, size] = slots.at(-1);
  const loader = await buildLoader(PICO, slots);
  expect(offset + size + loader.length + 2 * FILE_HEADER_BYTES).toBeLessThanOrEqual(PICO.board.storageBytes);
});
