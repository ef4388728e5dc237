import { checkBoardLimits } from "../../config/board-limits";
import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import { imagesOf, type Images, type Warn } from "../images/images";
import { chipOf } from "./chips";
import { filesOf, requireCatalogRoom, type Files } from "./files";
import { compileFirmware } from "./firmware";
import { ESP8266_HEAP_BYTES, kilobytes, peakBytes } from "./heap";
import { imageOf } from "./image";

/** With more, a board that has less heap than usual may not start it. */
const COMFORTABLE_HEAP_BYTES = 0.9 * ESP8266_HEAP_BYTES;

export interface NodemcuBuild {
  files: Files;
  /** The image for a firmware slot, which `files` holds too. */
  firmware: Uint8Array;
  /** The free heap that it needs at its peak. */
  heapBytes: number;
}

/** A display that takes a pause for the end of a transmission cannot be given a tick after each byte. */
function checkByteGaps({ displays, board }: Configuration): void {
  const index = displays.findIndex(
    ({ address, byteGapUs, facts }) => address === undefined && byteGapUs > 0 && facts.transmissionEndUs > 0,
  );
  if (index < 0) return;
  throw new PolebridgeError(
    "BAD_CONFIGURATION",
    `displays[${index}].byteGapUs would last 20 ms or more on the ${board.title}, which ends this display's transmission. Remove it, or use another board.`,
  );
}

function checkEsp8266Heap(bytes: number, warn: Warn): void {
  const cause = `This configuration needs ${kilobytes(bytes)} of heap at its peak, and an ESP8266 has about ${kilobytes(ESP8266_HEAP_BYTES)}`;
  const remedy = "Use fewer displays, a lower `pos.baud` or a simpler dialect, or `board: nodemcu-esp32`.";
  if (bytes > ESP8266_HEAP_BYTES) throw new PolebridgeError("NO_ROOM", `${cause}. ${remedy}`);
  if (bytes > COMFORTABLE_HEAP_BYTES) warn(`${cause}, so little is spare. ${remedy}`);
}

export async function buildNodemcu(
  configuration: Configuration,
  images?: Images,
  warn: Warn = () => {},
): Promise<NodemcuBuild> {
  checkBoardLimits(configuration);
  const chip = chipOf(configuration.board);
  const stored = images ?? (await imagesOf(configuration, warn));
  requireCatalogRoom(configuration.board, stored.catalog.length);
  if (chip === "esp32") checkByteGaps(configuration);
  const program = await compileFirmware(configuration);
  const heapBytes = peakBytes(program, chip);
  if (chip === "esp8266") checkEsp8266Heap(heapBytes, warn);
  const firmware = await imageOf(program, chip);
  return { files: await filesOf(chip, firmware, stored), firmware, heapBytes };
}
