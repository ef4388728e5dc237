import type { Bytes } from "../../base/bytes/index";
import { ABSOLUTE_MOVE_BYTES, clearCells, moveCheaply } from "../common/escpos-painter";
import { settlePole, writeWithGlyphs, type PoleProtocol } from "../common/pole-painter";
import {
  Device,
  initialize,
  ScrollMode,
  selectDevice,
  selectNationalSet,
  setBrightness,
  setScrollMode,
  showCursor,
} from "./encoder";

const USA = 0;

/** A display that is not selected would pass the reset on to its printer. */
function reset(out: Bytes): number {
  return initialize(out, selectDevice(out, 0, Device.Display));
}

/** Its switches choose the device and the national set that it starts with. */
function setModes(out: Bytes, at: number): number {
  at = selectDevice(out, at, Device.Display);
  return selectNationalSet(out, setScrollMode(out, at, ScrollMode.Overwrite), USA);
}

export const ESCPOS_PROTOCOL: PoleProtocol = {
  move: moveCheaply,
  write: writeWithGlyphs,
  moveCost: ABSOLUTE_MOVE_BYTES,
  homeCost: 1,
  settle: settlePole,
  reset,
  setModes,
  showCursor,
  setBrightness,
  clear: clearCells,
  close: undefined,
  clearCost: 1,
  rowClearCost: 3,
  clearHomes: false,
  rowClearHomes: true,
  keepsCursor: true,
  showsCursor: true,
};
