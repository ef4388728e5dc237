// Replaces ../esp8266/files.
import type { File } from "../nodemcu";

export function openFile(name: string): File | undefined {
  return io.open(name, "r");
}

export function run(source: string, handle: File, start: number): void {
  assert(load(source))(handle, start);
}
