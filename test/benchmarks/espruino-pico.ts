import { configure } from "../../host/config/load";
import { buildFirmware } from "../../host/toolchain/espruino/index";
import { hasRoomForUpdate } from "../../host/toolchain/images/layout";
import { bootPico, canEmulateStm32 } from "../emulated/stm32/board";
import { gapsOfSales, horters } from "../firmware/espruino-pico-measures";
import { LARGEST } from "../support/espruino-pico-room";

const GAPS = [
  { type: "cdp", byteGapUs: 100 },
  { type: "cdp", byteGapUs: 5000 },
  { type: "mcrs232a", frameGapUs: 2000 },
  { type: "bd202-escpos", baud: 19_200, byteGapUs: 100 },
];
const SCANNER = { scanner: {}, catalog: "examples/prices.csv" };
const ROOM = {
  "Scanner, CDP": { ...SCANNER, displays: [{ type: "cdp" }] },
  "Till, CDP": { pos: {}, displays: [{ type: "cdp" }] },
  "Till, scanner, eight Horters": { pos: {}, ...SCANNER, displays: horters(8) },
  "Till, CD109": { pos: {}, displays: [{ type: "cd109" }] },
  "BD-202 till, catalogue, CD109, eight Horters": LARGEST,
};

export async function* measurePicoGaps() {
  if (!canEmulateStm32) return yield "skipped: set ESPRUINO_PICO_ELF";
  for (const display of GAPS) {
    const pico = await bootPico({ pos: {}, displays: [display] }, { clockError: 0.15 });
    const lateUs = gapsOfSales(pico, 2).map((gapUs) => gapUs - (display.byteGapUs ?? display.frameGapUs));
    const [least, most] = [Math.min(...lateUs), Math.max(...lateUs)].map(Math.round);
    yield `${JSON.stringify(display)}: ${lateUs.length} gaps, late by ${least} to ${most} us`;
  }
}

export async function* measurePicoRoom() {
  for (const [name, settings] of Object.entries(ROOM)) {
    const configuration = configure({ board: "espruino-pico", ...settings });
    let variables;
    const { length } = await buildFirmware(configuration, (needed) => (variables = needed));
    const hasRoom = hasRoomForUpdate(configuration.board, [length, 0, 0]);
    yield `${name}: ${variables} variables, ${length} bytes, ${hasRoom ? "" : "no "}room for an update`;
  }
}
