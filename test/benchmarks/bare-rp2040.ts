// The board `rp2040` beside `espruino-rp2040`, in emulated time. The second needs its image and the boot ROM.
import { writeFileSync } from "node:fs";
import { BOARDS } from "../../boards/index";
import { configure } from "../../host/config/load";
import { openSession } from "../../host/devices/adapter/open-session";
import { scanBytes } from "../../host/simulation/scan";
import { appearances, settle } from "../../host/simulation/simulation";
import { catalogImage } from "../../host/toolchain/images/images";
import { catalogRoom } from "../../host/toolchain/images/layout";
import { canEmulateRp2040, MISS_CYCLES } from "../emulated/rp2040/chip";
import { EVERY_DISPLAY, priceList, saturate } from "../emulated/rp2040/measures";
import { bootRp2040 } from "../emulated/rp2040/simulation";
import { picoAdapter, PicoLink, REAL_ROM, WORST_TIMES } from "../support/pico";
import { describe, describeLateness } from "./describe";

const FASTEST_BAUD = 921_600;
const PRODUCTS = 24_000;
/** Espruino is slow to emulate while a host is at work, so it gets only the first of these. */
const GAPS = [
  { type: "cdp", byteGapUs: 50 },
  { type: "cdp", byteGapUs: 500 },
  { type: "horter", baud: 57_600, byteGapUs: 50 },
  { type: "mcrs232a", frameGapUs: 50 },
];
const MEASURED_BOARDS = canEmulateRp2040 ? ["rp2040", "espruino-rp2040"] : ["rp2040"];

async function firstByte(settings) {
  const { log } = await bootRp2040(configure({ displays: [{ type: "cdp" }], ...settings }), {
    missCycles: MISS_CYCLES,
  });
  return `${(log[0].startUs / 1000).toFixed(0)} ms`;
}

/** The settings of a price checker with so many products, whose prices all end in `lastDigit`. */
function priceChecker(folder, lastDigit) {
  const { rows, csv } = priceList(PRODUCTS);
  const catalog = `${folder}/prices-${lastDigit}.csv`;
  writeFileSync(catalog, csv.replace(/\d$/gm, lastDigit));
  return {
    rows,
    settings: { board: "rp2040", scanner: {}, catalog, displays: [EVERY_DISPLAY["horter-i2c"]] },
  };
}

async function replacement(folder, times = undefined) {
  const [old, { rows, settings }] = ["1", "2"].map((lastDigit) => priceChecker(folder, lastDigit));
  const image = Buffer.from(await catalogImage(configure(settings), {}), "latin1");
  const wiring = await picoAdapter(old.settings);
  const { board, configuration } = wiring;
  board.flash.times = times ?? board.flash.times;
  // A board that has been updated before has an older list where the new one goes.
  const session = await openSession(new PicoLink(board));
  await session.restoreCatalog(
    Buffer.from(await catalogImage(configure(priceChecker(folder, "3").settings), {}), "latin1"),
  );
  const startUs = board.nowUs;
  let reports = 0;
  await session.restoreCatalog(image, { onProgress: () => reports++ });
  const seconds = (board.nowUs - startUs) / 1e6;
  settle(wiring, wiring.send("scanner", scanBytes(rows.at(-1).code, configuration)));
  const isNew = appearances(wiring)[0].screen[1].endsWith(`${rows.at(-1).price.slice(0, -1)}2`);
  return `${seconds.toFixed(1)} s for ${image.length} bytes, ${reports} reports of progress, ${isNew ? "new" : "WRONG"} price`;
}

export async function* compareRp2040s(folder) {
  if (!canEmulateRp2040) yield "espruino-rp2040 is skipped: set ESPRUINO_RP2040_IMAGE and RP2040_BOOTROM";
  yield `From power to the display's first byte (rp2040 starts in ${REAL_ROM ? "the boot ROM" : "the ROM's stand-in"}, and Espruino after it)`;
  for (const board of MEASURED_BOARDS) yield `  ${board}: ${await firstByte({ board, pos: {} })}`;
  yield `  rp2040 with ${PRODUCTS} products: ${await firstByte(priceChecker(folder, "1").settings)}`;

  yield `Gaps, with the till at ${FASTEST_BAUD} baud and a host at work`;
  for (const display of GAPS)
    for (const board of display === GAPS[0] ? MEASURED_BOARDS : ["rp2040"]) {
      const run = await saturate({
        displays: [display],
        baud: FASTEST_BAUD,
        seconds: 2,
        host: true,
        more: { board },
      });
      yield `  ${board}, ${JSON.stringify(display)}: ${describeLateness(run.gapsInPaints, display)}; ${run.lost} lost`;
    }

  yield `A saturated line at ${FASTEST_BAUD} baud`;
  for (const board of MEASURED_BOARDS) {
    const displays = [EVERY_DISPLAY["horter-i2c"]];
    yield `  ${board}: ${describe(await saturate({ displays, baud: FASTEST_BAUD, seconds: 2, more: { board } }))}`;
  }

  yield `Replacing ${PRODUCTS} products`;
  yield `  rp2040: ${await replacement(folder)}`;
  yield `  rp2040, if every erase and page takes the longest that the flash may: ${await replacement(folder, WORST_TIMES)}`;
  yield `  espruino-rp2040: does not fit, with room for ${catalogRoom(BOARDS["espruino-rp2040"]).atAll} bytes`;
}
