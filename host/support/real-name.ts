import { realpathSync } from "node:fs";
import { portKey } from "./port-name";

/** Gives the same text for every name of one port or file. */
export function keyOfFile(name: string): string {
  try {
    // The native call also gives the file's own capitals, on a disk that ignores them.
    return portKey(realpathSync.native(name));
  } catch {
    return portKey(name);
  }
}
