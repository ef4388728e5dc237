// The list of displays. Generic code reaches a display through here alone.
import { keysOf } from "../support/fields";
import { bd202, bd202Escpos } from "./bd202/index";
import { cd109 } from "./cd109/index";
import { cdp } from "./cdp/index";
import type { DisplayRecord } from "./common/record";
import { horter } from "./horter/index";
import { mcrs232a } from "./mcrs232a/index";
import { aedex } from "./aedex/index";
import { cd5220 } from "./cd5220/index";
import { escpos } from "./escpos/index";
import { hd44780 } from "./hd44780/index";
import { logicControls } from "./logic-controls/index";
import { vt100 } from "./vt100/index";
import { led8 } from "./led8/index";

/** `probe` asks in this order. */
const RECORDS = {
  cd109,
  mcrs232a,
  horter,
  cdp,
  bd202,
  "bd202-escpos": bd202Escpos,
  escpos,
  cd5220,
  "logic-controls": logicControls,
  aedex,
  vt100,
  led8,
  hd44780,
};

export type DisplayType = keyof typeof RECORDS;

export const DISPLAYS: Readonly<Record<DisplayType, DisplayRecord>> = RECORDS;
export const DISPLAY_TYPES = keysOf(DISPLAYS);

export function typesWhere(test: (record: DisplayRecord) => unknown): DisplayType[] {
  return DISPLAY_TYPES.filter((type) => test(DISPLAYS[type]));
}
