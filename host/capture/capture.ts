// A till's bytes from a traffic file, a raw file or standard input.
import { createReadStream, openSync, statSync } from "node:fs";
import { fileError } from "../support/files";
import { isTrafficPath, loadTraffic, type Traffic } from "./traffic";

const CHUNK_BYTES = 4096;

export interface Capture extends Omit<Traffic, "steps"> {
  /** Raw bytes are one step of any length, read a piece at a time. */
  steps: (AsyncIterable<Uint8Array> | Iterable<Uint8Array>)[];
}

export function openCapture(path: string): Capture {
  if (path === "-") return { steps: [process.stdin] };
  if (isTrafficPath(path)) {
    const traffic = loadTraffic(path);
    return { ...traffic, steps: traffic.steps.map(({ bytes }) => [bytes]) };
  }
  try {
    if (statSync(path).isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    return { steps: [createReadStream(path, { fd: openSync(path, "r"), highWaterMark: CHUNK_BYTES })] };
  } catch (error) {
    throw fileError("read", path, error);
  }
}
