import type { Files } from "../../build/nodemcu/files";
import type { Configuration } from "../../config/configuration";
import { Bench } from "../bench";
import { settle } from "../testbed";
import { AMPLE_HEAP_BYTES, startBoard } from "./model";

/** Each dialect makes something of this, and a scanner a code. */
const SAMPLE = Buffer.from("4006381333931\rMilk 1.00\r\n");

/** The heap that an ESP8266 uses once it has painted some input, with its code in LFS. */
export async function estimateHeap(configuration: Configuration, files: Files): Promise<number> {
  const bench = new Bench(configuration);
  const board = await startBoard(bench, new Map(files), { heapBytes: AMPLE_HEAP_BYTES });
  settle(bench, bench.nowUs);
  for (const role of ["pos", "scanner"] as const)
    if (bench.lineOf(role) >= 0) settle(bench, bench.send(role, SAMPLE));
  const { usedBytes } = board;
  board.powerOff();
  return usedBytes;
}
