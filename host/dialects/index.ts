import { ADM787 } from "./adm787";
import { AEDEX, UTC } from "./attention";
import { BD202, BD202_ESCPOS } from "./bd202";
import { CD109 } from "./cd109";
import { CD5220, CDP, ESCPOS } from "./escpos";
import { HORTER } from "./horter";
import { LOGIC_CONTROLS } from "./logic-controls";
import { MCRS232A } from "./mcrs232a";
import { PLAIN_TEXT } from "./plain-text";
import { VT100 } from "./vt100";

export const DIALECTS = {
  escpos: ESCPOS,
  cd5220: CD5220,
  "logic-controls": LOGIC_CONTROLS,
  aedex: AEDEX,
  utc: UTC,
  text: PLAIN_TEXT,
  cd109: CD109,
  mcrs232a: MCRS232A,
  horter: HORTER,
  cdp: CDP,
  bd202: BD202,
  "bd202-escpos": BD202_ESCPOS,
  vt100: VT100,
  adm787: ADM787,
};

export type DialectName = keyof typeof DIALECTS;
