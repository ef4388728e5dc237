import { BD202, BD202_ESCPOS } from "./bd202/facts";
import { CD109 } from "./cd109/facts";
import { CDP } from "./cdp/facts";
import { HORTER } from "./horter/facts";
import { MCRS232A } from "./mcrs232a/facts";

export const DISPLAYS = {
  cd109: CD109,
  mcrs232a: MCRS232A,
  horter: HORTER,
  cdp: CDP,
  bd202: BD202,
  "bd202-escpos": BD202_ESCPOS,
};

export type DisplayType = keyof typeof DISPLAYS;
