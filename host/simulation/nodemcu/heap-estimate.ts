import type { Files } from "../../toolchain/nodemcu/files";
import type { Configuration } from "../../config/configuration";
import { SimulatedWiring } from "../simulated-wiring";
import { settle } from "../simulation";
import { AMPLE_HEAP_BYTES, startBoard } from "./model";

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
