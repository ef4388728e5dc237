import type { Files } from "../../toolchain/nodemcu/files";
import type { Configuration } from "../../config/configuration";
import { SimulatedWiring } from "../simulated-wiring";
import { settle } from "../simulation";
import { AMPLE_HEAP_BYTES, startBoard, ESP8266_HEAP_BYTES } from "./model";
import { RESERVE_BYTES } from "../../toolchain/nodemcu/image";
import type { Warn } from "../../toolchain/images/images";
import { PolebridgeError } from "../../support/errors";

/** Each dialect makes something of this, and a scanner a code. */
const SAMPLE = Buffer.from("4006381333931\rMilk 1.00\r\n");

/** The heap that an ESP8266 uses once it has painted some input, with its code in LFS. */
export async function estimateHeap(configuration: Configuration, files: Files): Promise<number> {
  const wiring = new SimulatedWiring(configuration);
  const board = await startBoard(wiring, new Map(files), { heapBytes: AMPLE_HEAP_BYTES });
  settle(wiring, wiring.nowUs);
  for (const role of ["pos", "scanner"] as const)
    if (wiring.portOf(role) >= 0) settle(wiring, wiring.send(role, SAMPLE));
  const { usedBytes } = board;
  board.powerOff();
  return usedBytes;
}

/** With more, less than a quarter of the heap is spare. */
export const COMFORTABLE_HEAP_BYTES = 0.75 * ESP8266_HEAP_BYTES;

export async function checkHeap(configuration: Configuration, files: Files, warn: Warn): Promise<void> {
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
