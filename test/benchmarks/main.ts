// `npm run bench`, or `npm run bench -- NAME...` for some sections only.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BOARDS } from "../../boards/index";
import { catalogRoom } from "../../host/toolchain/images/layout";
import { canEmulateRp2040 } from "../emulated/rp2040/chip";
import { compareRp2040s } from "./bare-rp2040";
import { measureCatalog } from "./catalog";
import { measureDecoding } from "./decoding";
import { measureDetection, measureDetectionOnChip } from "./detection";
import { measureEsp8266 } from "./esp8266";
import { measurePicoGaps, measurePicoRoom } from "./espruino-pico";
import { measureLua } from "./lua";
import { measurePage } from "./page";
import * as onRp2040 from "./rp2040";
import { measureListReading } from "./service-lists";
import { measureService } from "./service";

/** Of a product with a name of 20 letters. */
const PRODUCT_BYTES = 34;

function capacity() {
  return Object.entries(BOARDS)
    .filter(([, { platform }]) => platform !== "host")
    .map(([name, board]) => {
      const [twice, once] = Object.values(catalogRoom(board)).map((bytes) =>
        Math.floor(bytes / PRODUCT_BYTES),
      );
      return `${name}: ${twice} products with room for an update, ${once} at all`;
    });
}

const SECTIONS = {
  ...onRp2040,
  bare: () => compareRp2040s(folder),
  capacity,
  catalog: measureCatalog,
  decoding: measureDecoding,
  detection: measureDetection,
  detectionOnChip: measureDetectionOnChip,
  esp8266: measureEsp8266,
  lua: measureLua,
  page: measurePage,
  picoGaps: measurePicoGaps,
  picoRoom: measurePicoRoom,
  service: measureService,
  serviceLists: measureListReading,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const unknown = chosen.find((name) => !(name in SECTIONS));
if (unknown) throw new Error(`There is no section ${unknown}. Use: ${Object.keys(SECTIONS).join(", ")}`);

const folder = mkdtempSync(join(tmpdir(), "polebridge-"));
for (const name of chosen) {
  console.log(`\n## ${name}`);
  if (name in onRp2040 && !canEmulateRp2040)
    console.log("skipped: set ESPRUINO_RP2040_IMAGE and RP2040_BOOTROM");
  else
    for await (const line of await (name in onRp2040 ? SECTIONS[name](folder) : SECTIONS[name]()))
      console.log(line);
}
rmSync(folder, { recursive: true });
