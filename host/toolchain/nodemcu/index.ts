import { checkBoardLimits } from "../../config/board-limits";
import type { Configuration } from "../../config/configuration";
import { PolebridgeError } from "../../support/errors";
import { imagesOf, type Images, type Warn } from "../images/images";
import { chipOf } from "./chips";
import { filesOf, requireCatalogRoom, type Files } from "./files";
import { compileFirmware } from "./firmware";
import { imageOf } from "./image";

/** Throws or warns if the files need too much heap. It runs them on a model, so the caller supplies it. */
export type HeapCheck = (configuration: Configuration, files: Files, warn: Warn) => Promise<void>;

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

export async function buildNodemcu(
  configuration: Configuration,
  checkHeap: HeapCheck,
  images?: Images,
  warn: Warn = () => {},
): Promise<NodemcuBuild> {
  checkBoardLimits(configuration);
  const chip = chipOf(configuration.board);
  const stored = images ?? (await imagesOf(configuration, warn));
  requireCatalogRoom(configuration.board, stored.catalog.length);
  if (chip === "esp32") checkByteGaps(configuration);
  const firmware = await imageOf(await compileFirmware(configuration), chip);
  const files = await filesOf(chip, firmware, stored);
  if (chip === "esp8266") await checkHeap(configuration, files, warn);
  return { files, firmware };
}
