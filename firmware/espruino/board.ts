import type { Process } from "./espruino";

/** False on another interpreter, where the board's machine code and quirks do not apply. */
export const isThumbBoard =
  (process as unknown as Process).env.BOARD === THUMB_BOARD && E.nativeCall !== undefined;
