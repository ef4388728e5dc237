// Replaces shared/bytes/routines on the ARM boards with the Thumb code of routines.s. On any other
// interpreter the same file still runs, on the portable routines.
import * as portable from "../../shared/bytes/routines";
import { isThumbBoard } from "./board";
import { memory, tableOf } from "./memory";

export { EncodeError, GRAMMAR_FLAG, SPAN, TOKEN_LIMIT } from "../../shared/bytes/routines";

// The code must be the first thing in memory: it finds every buffer from its own address.
tableOf(THUMB_CODE);

function routine<Routine>(entry: number, otherwise: Routine): Routine {
  if (!isThumbBoard) return otherwise;
  // For a whole array `E.toString` gives the very same bytes, not a copy. The 1 selects Thumb state.
  return E.nativeCall!(entry + 1, "int(int,int,int,int)", E.toString(memory));
}

export const matchToken = /* @__PURE__ */ routine(THUMB_ENTRIES.matchToken, portable.matchToken);
export const copySpan = /* @__PURE__ */ routine(THUMB_ENTRIES.copySpan, portable.copySpan);
export const putPacked = /* @__PURE__ */ routine(THUMB_ENTRIES.putPacked, portable.putPacked);
export const findRange = /* @__PURE__ */ routine(THUMB_ENTRIES.findRange, portable.findRange);
export const translateSpan = /* @__PURE__ */ routine(THUMB_ENTRIES.translateSpan, portable.translateSpan);
export const findDifference = /* @__PURE__ */ routine(THUMB_ENTRIES.findDifference, portable.findDifference);
export const runEndOfSpan = /* @__PURE__ */ routine(THUMB_ENTRIES.runEndOfSpan, portable.runEndOfSpan);
export const costOfSpan = /* @__PURE__ */ routine(THUMB_ENTRIES.costOfSpan, portable.costOfSpan);
export const fillBytes = /* @__PURE__ */ routine(THUMB_ENTRIES.fillBytes, portable.fillBytes);
export const frameSpan = /* @__PURE__ */ routine(THUMB_ENTRIES.frameSpan, portable.frameSpan);
