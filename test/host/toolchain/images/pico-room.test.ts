import { expect, test } from "vitest";
import { buildFirmware, buildLoader } from "../../../../host/toolchain/espruino/index";
import { configure } from "../../../../host/config/load";
import { hasRoomForUpdate, requireSlots } from "../../../../host/toolchain/images/layout";

const FILE_HEADER_BYTES = 32;
const PICO = configure({
  board: "espruino-pico",
  pos: {},
  displays: [{ type: "cd109" }, { type: "horter", size: "16x2", i2c: 0x62 }],
});

test("an Espruino Pico has room to update a bridge to a CD109 and a Horter", async () => {
  expect(hasRoomForUpdate(PICO.board, [(await buildFirmware(PICO)).length, 0, 0])).toBe(true);
});

test("the loader fits after the slots, with its header and the blank one that ends Storage", async () => {
  const slots = requireSlots(PICO.board, [14_000, 500, 1000]);
  const [, offset, size] = slots.at(-1);
  const loader = await buildLoader(PICO, slots);
  expect(offset + size + loader.length + 2 * FILE_HEADER_BYTES).toBeLessThanOrEqual(PICO.board.storageBytes);
});
