import { ASCII } from "../../text/characters/roms";
import { UNNUMBERED } from "./connector";
import { refuseMakers, type PageSettings } from "./extra-glyphs";
import { textPainter } from "./painting";
import { POLE_WARNING } from "./pole";
import type { DisplayRecord } from "./record";

/** What the record of every pole display says: it is a VFD on a serial line, and it never answers. */
export const POLE_RECORD = {
  check: refuseMakers,
  bus: undefined,
  glyphs: () => ASCII,
  painter: (_, planner) => textPainter(planner),
  probe: undefined,
  silenceRemedy: undefined,
  connector: UNNUMBERED,
  notes: () => [],
  warnings: () => [POLE_WARNING],
  look: () => "vfd",
} satisfies Partial<DisplayRecord<PageSettings>>;
