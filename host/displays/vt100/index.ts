import * as encoder from "../../../shared/displays/vt100/encoder";
import { VT100 } from "../../../shared/displays/vt100/facts";
import * as painter from "../../../shared/displays/vt100/painter";
import { poleRemedies } from "../common/pole";
import { POLE_RECORD } from "../common/pole-record";
import type { DisplayRecord } from "../common/record";
import { textSteps } from "../common/selftest";
import { vt100Commands } from "./commands";
import { VirtualVt100 } from "./model";
import { PAGE_SETTINGS, pageNumbersOf, type PageSettings } from "../common/extra-glyphs";
import { WINCOR_PAGES } from "../../text/characters/page-numbers";

export const vt100: DisplayRecord<PageSettings> = {
  ...POLE_RECORD,
  facts: VT100,
  aliases: ["wincor", "nixdorf", "ba63", "ba66"],
  settings: PAGE_SETTINGS,
  extraGlyphs: ({ settings }) => ({
    alphabet: settings.alphabet,
    pages: { numbers: pageNumbersOf(settings, WINCOR_PAGES), select: encoder.selectCharacterSet },
  }),
  parts: { "shared/displays/vt100/encoder": encoder, "shared/displays/vt100/painter": painter },
  model: (options) => new VirtualVt100(options),
  commands: vt100Commands,
  selftest: (display) =>
    textSteps(display, {
      ...poleRemedies("VT100"),
      line: ["It comes set to odd parity: if yours is not, set `parity`."],
    }),
};
