import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import { estimateHeap } from "../../simulation/nodemcu/heap-estimate";
import { ESP8266_HEAP_BYTES } from "../../simulation/nodemcu/model";
import { imagesOf, type Images, type Warn } from "../images/images";
import { chipOf } from "./chips";
import { filesOf, requireCatalogRoom, type Files } from "./files";
import { compileFirmware } from "./firmware";
import { imageOf, RESERVE_BYTES } from "./image";

/** With more, less than a quarter of the heap is spare. */
export const COMFORTABLE_HEAP_BYTES = 0.75 * ESP8266_HEAP_BYTES;

export interface NodemcuBuild {
  files: Files;
  /** The image for a firmware slot, which `files` holds too. */
  firmware: Uint8Array;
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

async function checkHeap(configuration: Configuration, files: Files, warn: Warn): Promise<void> {
  const bytes = await estimateHeap(configuration, files);
  const kilobytes = (count: number): string => `${Math.ceil(count / 1024)} KB`;
  const cause = `This configuration needs about ${kilobytes(bytes)} of the ESP8266's ${kilobytes(ESP8266_HEAP_BYTES)} of heap`;
  const remedy = "Use fewer displays, a lower `pos.baud` or a simpler dialect, or `board: nodemcu-esp32`.";
  if (bytes > ESP8266_HEAP_BYTES - RESERVE_BYTES)
    throw new PolebridgeError(
      "NO_ROOM",
      `${cause}, and the system needs ${kilobytes(RESERVE_BYTES)}. ${remedy}`,
    );
  if (bytes > COMFORTABLE_HEAP_BYTES) warn(`${cause}, so less than a quarter is spare. ${remedy}`);
}

export async function buildNodemcu(
  configuration: Configuration,
  images?: Images,
  warn: Warn = () => {},
): Promise<NodemcuBuild> {
  const chip = chipOf(configuration.board);
  const stored = images ?? (await imagesOf(configuration, warn));
  requireCatalogRoom(configuration.board, stored.catalog.length);
  if (chip === "esp32") checkByteGaps(configuration);
  const firmware = await imageOf(await compileFirmware(configuration), chip);
  const files = await filesOf(chip, firmware, stored);
  if (chip === "esp8266") await checkHeap(configuration, files, warn);
  return { files, firmware };
}
