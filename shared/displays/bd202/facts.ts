import type { DisplayFacts } from "../common/facts";
import { BD202_ESCPOS_PROTOCOL, BD202_PROTOCOL } from "./painter";

export const BD202: DisplayFacts = {
  title: "BD-202",
  sizes: ["20x2"],
  bauds: [9600, 300, 600, 1200, 2400, 4800, 19200],
  parities: ["none"],
  acknowledges: true,
  byteGapUs: 0, // manual: no timing given; it answers each frame instead
  frameGapUs: 0,
  transmissionEndUs: 0,
  unitBytes: 0,
  text: { protocol: BD202_PROTOCOL, wraps: true, frameBytes: 64, paintsAtOnce: false },
};

export const BD202_ESCPOS: DisplayFacts = {
  ...BD202,
  title: "BD-202 in ESC/POS mode",
  acknowledges: false,
  text: { protocol: BD202_ESCPOS_PROTOCOL, wraps: true, frameBytes: 64, paintsAtOnce: false },
};

/** In ESC/POS mode `ESC R` reaches only so many of the character sets. */
export const ESCPOS_SETS = 16;

/** In the order of their codes, from 0x30. */
export const CHARACTER_SETS = [
  "usa",
  "france",
  "germany",
  "uk",
  "denmark-1",
  "sweden",
  "italy",
  "spain",
  "japan",
  "norway",
  "denmark-2",
  "slavonic",
  "russia",
  "europe",
  "multilingual",
  "portuguese",
  "canadian-french",
  "nordic",
  "cyrillic",
  "slavonic-page",
  "katakana",
] as const;
