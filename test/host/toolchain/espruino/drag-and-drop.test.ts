import { expect, test } from "vitest";
import { configure } from "../../../../host/config/load";
import { flash } from "../../../../host/devices/adapter/flash";
import { buildUf2 } from "../../../../host/toolchain/espruino/drag-and-drop";
import { pagesOf, writeUf2 } from "../../../../host/toolchain/images/uf2";
import { dropOnDrive } from "../../../support/boot-drive";
import { ROOT, scratch } from "../../../support/cli";
import { espruinoBoard } from "../../../support/espruino-board";

const STORAGE_AT = 0x1c0000;
const SETTINGS = { board: "espruino-rp2040", pos: {}, displays: [{ type: "cdp" }] };
const configuration = configure({ ...SETTINGS, catalog: `${ROOT}examples/prices.csv` });
const usedFlash = () => Buffer.alloc(2 << 20, 0x55);
const ignore = () => {};

/** Three pages, so that it ends in mid-sector as Espruino's own file does. */
function baseFile(text = "ESPR_RP2040_PICO\0", change = ignore) {
  const program = Buffer.from(text.padStart(260, "a").padEnd(768, "z"), "latin1");
  const file = writeUf2(pagesOf(program, 0x10000000)).subarray(0, 3 * 512);
  for (let at = 0; at < file.length; at += 512) file.writeUInt32LE(3, at + 24);
  return { program, path: scratch()("espruino.uf2", change(file) ?? file) };
}

test("on a used board it leaves what flash leaves on a new one, and touches nothing else", async () => {
  const board = espruinoBoard(configuration);
  await flash(configuration, board.link);
  const contents = dropOnDrive(usedFlash(), await buildUf2(configuration, undefined, ignore));
  expect(contents.equals(Buffer.concat([usedFlash().subarray(0, STORAGE_AT), board.flash.bytes]))).toBe(true);
});

test("a base that ends in mid-sector arrives whole, and so does Storage after it", async () => {
  const { program, path } = baseFile();
  const [alone, merged] = await Promise.all(
    [undefined, path].map(async (base) =>
      dropOnDrive(usedFlash(), await buildUf2(configuration, base, ignore)),
    ),
  );
  expect(merged.subarray(0, program.length)).toEqual(program);
  expect(merged.subarray(STORAGE_AT).equals(alone.subarray(STORAGE_AT))).toBe(true);
});

test("Espruino's USB version becomes 2.0, also across two pages, and no other byte changes", async () => {
  const withVersion = (minor) =>
    `${"ESPR_RP2040_PICO\0".padEnd(510, "a")}\x12\x01${minor}\x02\xef\x02\x01\x40\x8a\x2e\x0a\x00`;
  const merged = await buildUf2(configuration, baseFile(withVersion("\x10")).path, ignore);
  expect(dropOnDrive(usedFlash(), merged).subarray(0, 768)).toEqual(baseFile(withVersion("\x00")).program);
});

test("an earlier merged file can be the base, with a warning", async () => {
  const merged = await buildUf2(configuration, baseFile().path, ignore);
  const warnings = [];
  const again = await buildUf2(configuration, scratch()("old.uf2", merged), (text) => warnings.push(text));
  expect([again.equals(merged), warnings]).toEqual([true, [expect.stringContaining("has stored files")]]);
});

test.each([
  ["is not a UF2 file", undefined, () => Buffer.alloc(0)],
  ["is not a UF2 file", undefined, (file) => file.subarray(32)],
  ["is cut short", undefined, (file) => file.subarray(0, 1024)],
  ["is cut short", undefined, (file) => file.subarray(0, 1500)],
  [
    "is for another chip",
    undefined,
    (file) => [28, 540, 1052].forEach((at) => file.writeUInt32LE(0xe48bff59, at)),
  ],
  ["is not Espruino", "MicroPython", undefined],
])("a base that %s is refused", async (cause, text, change) => {
  await expect(buildUf2(configuration, baseFile(text, change).path, ignore)).rejects.toThrow(cause);
});

test("another board is refused", async () => {
  await expect(
    buildUf2(configure({ ...SETTINGS, board: "espruino-pico" }), undefined, ignore),
  ).rejects.toMatchObject({
    code: "BAD_USAGE",
  });
});
