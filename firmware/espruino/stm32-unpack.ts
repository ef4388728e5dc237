// In place of unpack.ts on the Espruino Pico, which has no variables to spare. The odds go to the far end
// of its 26 KB of stack, which Espruino offers for such use (src/jswrap_process.c).
import { bind } from "./compiled-image";

declare const process: { memory(): { stackEndAddress: number } };

export function unpackImage(text: number): void {
  bind<(text: number, end: number, odds: number) => void>(ENTRIES.unpack)(
    text,
    UNPACKED_BYTES,
    process.memory().stackEndAddress,
  );
}
