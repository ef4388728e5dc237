// The ESP32 gets its own in place of this.
import type { File } from "../nodemcu";

export function openFile(name: string): File | undefined {
  return file.open(name, "r");
}

export function run(source: string, handle: File, start: number): void {
  assert(loadstring(source))(handle, start);
}
