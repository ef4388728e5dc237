// What the bridge makes of each command, for listings and for the manual.
import { acceptFrame } from "../../shared/till/actions/bd202";
import type { Action } from "../../shared/till/decoder-state";
import {
  ignore,
  passOver,
  skipBytes,
  skipGlyph,
  skipGlyphs,
  skipLogicGlyph,
  skipLongCounted,
  skipPayload,
  skipRaster,
  skipShortCounted,
  toPrinter,
} from "../../shared/till/actions/flow";
import { lcdDefineGlyphs } from "../../shared/till/actions/mcrs232a";
import type { Command } from "./dialect";
import { isEffect } from "./features";

export type Support = "done" | "emulated" | "skipped" | "forwarded" | "unknown";

const SKIPPING: Action[] = [
  ...[ignore, passOver, acceptFrame, lcdDefineGlyphs],
  ...[skipBytes, skipGlyph, skipGlyphs, skipLogicGlyph, skipPayload],
  ...[skipLongCounted, skipShortCounted, skipRaster],
];

export function supportOf({ action, stray }: Command): Support {
  if (stray) return "unknown";
  if (action === toPrinter) return "forwarded";
  if (SKIPPING.includes(action)) return "skipped";
  return isEffect(action) ? "emulated" : "done";
}
